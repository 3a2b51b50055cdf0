import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { type Command, Option } from 'commander';
import { checkNames } from '../server/commands/check';
import { type LintFlags, optionsOf, type SourceFlags, withLintFlag, withSourceFlags } from './options';

// Each server is loaded only when it is asked for: the libraries take time to start, and one reads process.argv.

/** Most of an assembly is soon garbage. V8 would put it straight into old space, which costs up to a fifth more time. */
function tuneCollector(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

async function dap(): Promise<void> {
  tuneCollector();
  const { Session } = await import('../server/dap/session');
  const session = new Session();
  process.stdin.on('end', () => session.shutdown());
  session.start(process.stdin, process.stdout);
}

async function lsp({ registers, lintOff, ...flags }: SourceFlags & LintFlags): Promise<void> {
  tuneCollector();
  const { createConnection } = await import('vscode-languageserver/node');
  const { serveLanguage } = await import('../language/lsp/server');
  // The server reads the header itself, since it must outlive the header's errors and follow its changes.
  const defaults = { ...optionsOf(flags), lintOff, registers: registers && path.resolve(registers) };
  serveLanguage(createConnection(process.stdin, process.stdout), defaults, checkNames);
}

export function addServers(program: Command): void {
  program.command('dap').description('serve the Debug Adapter Protocol on standard input and output').action(dap);
  withLintFlag(withSourceFlags(program.command('lsp')))
    .description('serve the Language Server Protocol on standard input and output')
    .option('--stdio', 'accepted for the editors that pass it; there is no other transport')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(lsp);
}
