import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Program } from '../../language/assembler/program';
import { InputError } from '../../language/text/diagnostics';
import type { Goal } from '../goals';
import { Recording } from '../signals/recording';
import { TransferLog } from '../signals/transfers/log';
import { Target } from '../target';
import { reverse } from '../travel';
import { Comparators } from './breakpoints/comparators';
import { type Cause, Judge } from './breakpoints/judge';
import type { Breakpoints } from './breakpoints/store';
import { type Client, THREAD } from './client';
import { Departure } from './departure';
import { Exceptions } from './exceptions';
import type { LaunchConfig } from './launch-config';
import { type Ending, Runner, type Speed } from './runner';
import { Sources } from './sources';

/** One launch of a program. A restart makes a new one. */
export class Debuggee {
  readonly target: Target;
  readonly sources: Sources;
  readonly exceptions: Exceptions;
  readonly departure: Departure;
  readonly transfers: TransferLog;
  readonly recording: Recording;
  /** The cycles between which the latest steps went, so that a step back can undo one whole. */
  readonly steps: { readonly from: number; readonly to: number }[] = [];
  /** It has been set running at least once. */
  started: boolean = false;
  /** A pause came before that, and so holds it at its first instruction. */
  pausedEarly: boolean = false;
  private readonly judge: Judge;
  private runner?: Runner;
  private backwards: boolean = false;
  private cause?: Cause;
  private disposed: boolean = false;
  private stopListeners: ((ending: Ending) => void)[] = [];

  constructor(
    program: Program,
    /** What the program was loaded from. */
    readonly files: readonly string[],
    readonly config: LaunchConfig,
    private readonly client: Client,
    private readonly breakpoints: Breakpoints,
  ) {
    this.target = new Target(program);
    this.sources = new Sources(this.target, files[0]);
    this.departure = new Departure(this.target.machine);
    this.exceptions = new Exceptions(this.target);
    const comparators = new Comparators(this.target, config.breakpoints === 'hardware');
    this.judge = new Judge(this, breakpoints, comparators, client);
    breakpoints.attach(this, config.noDebug ? undefined : comparators);
    this.transfers = new TransferLog(this.target);
    this.recording = new Recording(this.target);
    this.target.machine.history.start();
    this.target.stopsAt = (halt) => {
      if (halt === 'notice' && this.exceptions.meet(this.target.machine.monitor.notices.hazards)) return true;
      return (this.cause = this.causeOf(halt, false)) !== undefined;
    };
  }

  get running(): boolean {
    return this.runner !== undefined;
  }

  armBreakpoints(): void {
    this.breakpoints.arm();
  }

  requireStopped(): void {
    if (this.running) throw new InputError('The program is running. Pause it first.');
  }

  /** While it searches the past, the machine is at no moment that the user could mean. */
  requireForward(): void {
    if (this.running && this.backwards) throw new InputError('The program is running backwards. Pause it first.');
  }

  /** `listener` hears once how the present run ends, before the editor hears of it. */
  onStop(listener: (ending: Ending) => void): () => void {
    this.stopListeners.push(listener);
    return () => (this.stopListeners = this.stopListeners.filter((each) => each !== listener));
  }

  /** If the machine is running already, `goal` replaces what it was running for. */
  resume(goal: Goal, speed: Speed = this.config.speed, backwards: boolean = false): void {
    this.runner?.cancel();
    if (!this.running) this.departure.mark();
    if (!this.running && !backwards) this.judge.rewind();
    Object.assign(this, { started: true, backwards, cause: undefined });
    this.exceptions.current = undefined;
    this.runner = new Runner(this.target, goal, speed, (ending) => {
      this.runner = undefined;
      for (const listener of this.stopListeners.splice(0)) listener(ending);
      if (!this.disposed) this.reportEnd(ending);
    });
  }

  reverse(): void {
    this.exceptions.forget();
    const goal = reverse(
      this.target,
      (halt) => this.causeOf(halt, true),
      (cause) => (this.cause = cause),
    );
    this.resume(goal, 'max', true);
  }

  pause(): void {
    this.pausedEarly ||= !this.started;
    this.runner?.end('pause');
  }

  reportStop(reason: string, details: Partial<DebugProtocol.StoppedEvent['body']> = {}): void {
    if (reason !== 'exception') this.exceptions.current = undefined;
    else this.exceptions.current ??= { exceptionId: 'Command failed', description: details.text, breakMode: 'always' };
    this.target.markStop();
    this.client.send('stopped', { reason, threadId: THREAD.id, allThreadsStopped: true, ...details });
    this.client.views.refresh(this);
  }

  reportEntry(): void {
    this.judge.atCode(false);
    this.reportStop('entry');
  }

  reportStartOfHistory(): void {
    const atEntry = this.target.machine.state.cycle === 0;
    const text = atEntry ? "This is the program's first instruction." : 'History goes no further back.';
    this.client.send('output', this.client.output('console', text));
    this.reportStop('entry', { text, description: 'Paused at the start of history' });
  }

  /** Does something for the user that may change the machine, and has the editor show the result. */
  edit<T>(change: () => T): T {
    this.requireForward();
    const { machine } = this.target;
    const position = (): string => `${machine.ip} ${machine.state.frameCount}`;
    const before = position();
    const result = change();
    this.armBreakpoints();
    if (!this.running) this.client.invalidate(position() === before ? ['variables'] : ['all']);
    this.client.views.refresh(this);
    return result;
  }

  dispose(): void {
    this.disposed = true;
    this.recording.record([]);
    this.pause();
  }

  private causeOf(halt: 'breakpoint' | 'notice', back: boolean): Cause | undefined {
    const { judge, target } = this;
    return halt === 'breakpoint' ? judge.atCode(back) : judge.atData(target.machine.monitor.notices.steps, back);
  }

  private reportEnd(ending: Ending): void {
    const { cause, client } = this;
    const exception = this.exceptions.current;
    if (ending instanceof Error) return this.reportStop('exception', { text: ending.message });
    if (exception)
      return this.reportStop('exception', { text: exception.description, description: exception.exceptionId });
    if (this.backwards && ending === 'reached') return this.reportStartOfHistory();
    // Running on will pass over this instruction, so a logpoint or a hit count there has its turn now.
    if (!this.backwards) this.judge.atCode(false);
    if (ending !== 'breakpoint' || !cause) return this.reportStop(ending === 'pause' ? 'pause' : 'step');
    const { reason, hitBreakpointIds, text } = cause;
    if (text) client.send('output', client.output('console', text));
    this.reportStop(reason, { hitBreakpointIds, text });
  }
}
