import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI, folder } from '../support/files';

const CLEAR_LINE = '\r\x1b[K';
const FILES = {
  'a.asm': 'jump $',
  'a.test.scenario': 'load a.asm\nrun 2s\nexpect IP == 0',
  // Each look at this clock takes a second, so any run is a long one.
  'slow.cjs': 'let now = 0; performance.now = () => (now += 1000); process.stderr.isTTY = !!process.env.TERMINAL;',
};

function stderrOf(args: string[], env: Record<string, string>) {
  const options = { cwd: folder(FILES)(), encoding: 'utf8', env: { ...process.env, TERM: 'xterm', ...env } } as const;
  const { status, stderr } = spawnSync(process.execPath, ['-r', './slow.cjs', CLI, ...args], options);
  expect(status).toBe(0);
  return stderr;
}

test.each([
  [['run', 'a.asm', '-e', 'run 2s'], /^[\d.]+ \w+ simulated: a\.asm$/],
  [['test'], /^\[1\/1\] [\d.]+ \w+ simulated: a\.test\.scenario$/],
])('%j shows progress on a terminal alone, and clears it', (args, line) => {
  const [before, ...shown] = stderrOf(args, { TERMINAL: '1' }).split(CLEAR_LINE);
  expect([before, shown.at(-1)]).toEqual(['', '']);
  expect(shown[0]).toMatch(line);
  expect(stderrOf(args, {})).toBe('');
  expect(stderrOf(args, { TERMINAL: '1', TERM: 'dumb' })).toBe('');
});
