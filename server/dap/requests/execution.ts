import type { DebugProtocol } from '@vscode/debugprotocol';
import { forever, type Goal } from '../../goals';
import { type AtBoundary, stepIn, stepOut, stepOver } from '../../stepping';
import type { Target } from '../../target';
import { stepBack } from '../../travel';
import type { Context, Handler, RequestGroup } from '../context';
import type { Debuggee } from '../debuggee';

type Stepping = Pick<DebugProtocol.NextArguments, 'granularity'>;

/** At the first word of a line, or by instruction wherever no prefix is waiting for its word. */
function boundaryOf({ target: { machine }, sources }: Debuggee, { granularity }: Stepping): AtBoundary {
  return () => {
    const location = granularity === 'instruction' ? undefined : sources.locate(machine.ip);
    return location?.kind === 'code' ? location.address === machine.ip : machine.state.prefix === 0;
  };
}

function step(goal: (target: Target, atBoundary: AtBoundary) => Goal): Handler {
  return (args: Stepping, { debuggee }: Context): undefined => {
    debuggee.requireStopped();
    const { state } = debuggee.target.machine;
    const from = state.cycle;
    if (debuggee.steps.at(-1)?.to !== from) debuggee.steps.length = 0;
    debuggee.onStop((ending) => ending === 'reached' && debuggee.steps.push({ from, to: state.cycle }));
    debuggee.resume(goal(debuggee.target, boundaryOf(debuggee, args)));
  };
}

export const EXECUTION: RequestGroup = {
  capabilities: { supportsSteppingGranularity: true, supportsStepBack: true },
  handlers: {
    continue(_: object, { debuggee }: Context): object {
      debuggee.requireForward();
      if (!debuggee.running) debuggee.resume(forever(debuggee.target));
      return { allThreadsContinued: true };
    },
    pause(_: object, { debuggee }: Context): undefined {
      debuggee.pause();
    },
    next: step(stepOver),
    stepIn: step(stepIn),
    stepOut: step(stepOut),

    stepBack(args: Stepping, { debuggee }: Context): undefined {
      debuggee.requireStopped();
      debuggee.exceptions.forget();
      debuggee.departure.mark();
      const { target } = debuggee;
      const { state, history } = target.machine;
      const last = debuggee.steps.pop();
      const undoes = last?.to === state.cycle && last.from >= history.first;
      if (undoes) target.seek(last.from);
      if (undoes || stepBack(target, boundaryOf(debuggee, args))) debuggee.reportStop('step');
      else debuggee.reportStartOfHistory();
    },
    reverseContinue(_: object, { debuggee }: Context): undefined {
      debuggee.requireStopped();
      debuggee.reverse();
    },
  },
};
