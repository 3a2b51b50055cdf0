// From a launch configuration to a running program.
import path from 'node:path';
import { ds4830 } from '../../emulator/chip';
import { readHeader } from '../../language/header/read';
import { loadProgram } from '../../language/load';
import { type Command, textOf } from '../../language/scenario/command';
import { isExpectation } from '../../language/scenario/expectations';
import { linesOf, parseScenario } from '../../language/scenario/scenario';
import { type Diagnostic, formatDiagnostic, hasErrors, InputError } from '../../language/text/diagnostics';
import { startScript } from '../commands/script';
import { forever } from '../goals';
import { problemOf } from '../testing/problem';
import type { Client } from './client';
import type { Context } from './context';
import { Debuggee } from './debuggee';
import type { LaunchConfig } from './launch-config';

function briefly(diagnostic: Diagnostic): string {
  return formatDiagnostic({ ...diagnostic, span: { ...diagnostic.span, file: path.basename(diagnostic.span.file) } });
}

/** They go out at once, since an editor ends the session when the launch fails. */
function check(diagnostics: readonly Diagnostic[], client: Client): void {
  client.sendNow('ds4830/diagnostics', { diagnostics });
  for (const each of diagnostics) client.sendNow('output', client.output('stderr', formatDiagnostic(each), each.span));
  const [first, ...more] = diagnostics.filter(({ severity }) => severity === 'error');
  if (first) throw new InputError(more.length > 0 ? `${briefly(first)} (and ${more.length} more)` : briefly(first));
}

/** A command that fails stops the program there, as an exception would. */
function follow(commands: readonly Command[], debuggee: Debuggee, client: Client): void {
  let failures = 0;
  startScript(debuggee.target, commands, {
    finished(command, result) {
      debuggee.armBreakpoints();
      client.send('output', client.output('console', `> ${textOf(command, command)}`, command.span));
      if (typeof result === 'string')
        return result ? client.send('output', client.output('stdout', result)) : undefined;
      failures++;
      const message = briefly({ severity: 'error', message: result.message, span: result.span });
      client.send('output', client.output('stderr', message, result.span));
      client.send('ds4830/scenarioFailure', problemOf(result));
      if (!debuggee.config.noDebug) throw new InputError(message);
    },
    ended() {
      const verdict = failures > 0 ? `, with ${failures} of its commands failed` : '';
      client.send('output', client.output('console', `The scenario has ended${verdict}.`));
      client.send('ds4830/scenarioEnd', { expectations: commands.filter(isExpectation).length });
    },
  });
}

/** After an error, whatever was loaded before stays. */
export function load(config: LaunchConfig, context: Context): void {
  const { client } = context;
  const scenario = parseScenario(config.script === undefined ? [] : linesOf(config.script));
  if (scenario.diagnostics.length > 0) check(scenario.diagnostics, client);
  const files = config.files.length > 0 ? config.files : scenario.files;
  if (files.length === 0) {
    throw new InputError(
      'There is no program: put "load FILE" in the scenario, or set the launch attribute "program".',
    );
  }
  const chip = config.options.chip ?? scenario.chip ?? config.defaultChip ?? ds4830;
  const header = config.registers === undefined ? { chip, diagnostics: [] } : readHeader(config.registers, chip);
  if (hasErrors(header.diagnostics)) check(header.diagnostics, client);
  const program = loadProgram(files, { ...config.options, chip: header.chip });
  check([...header.diagnostics, ...program.diagnostics], client);
  context.loaded?.dispose();
  context.loaded = new Debuggee(program, files, config, client, context.breakpoints);
  if (!config.noDebug) context.loaded.exceptions.enable(context.hazardFilters);
  if (config.script !== undefined) follow(scenario.commands, context.loaded, client);
}

/** The launch and the editor's configuration may finish in either order, and a quick user's `run` before both. */
export function startWhenReady({ loaded, configured }: Context): void {
  if (!loaded || !configured || loaded.started) return;
  const { stopOnEntry, noDebug } = loaded.config;
  if (!loaded.pausedEarly && (!stopOnEntry || noDebug)) return loaded.resume(forever(loaded.target));
  try {
    // The scenario sets up the board first.
    loaded.target.waits.settle();
    loaded.reportEntry();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    loaded.reportStop('exception', { text: error.message });
  }
}
