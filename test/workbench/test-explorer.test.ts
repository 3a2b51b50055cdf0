import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/files';
import { PATIENCE, Workbench } from './workbench';

const FILES = {
  'own/fork.asm': 'move A[0], #5\njump z, never\nidle: jump idle\nnever: nop\n',
  'own/right.test.scenario': 'load fork.asm\nrun 10\nexpect A[0] == 5\n',
  'own/wrong.test.scenario': 'load fork.asm\nrun 10\nexpect A[0] == 6\n',
};

function rowOf({ page }: Workbench, name: string) {
  return page.locator('.test-explorer .monaco-list-row', { hasText: name }).first();
}

function stateOf(bench: Workbench, name: string) {
  return expect.poll(() => rowOf(bench, name).locator('.computed-state').getAttribute('class'), PATIENCE);
}

async function start(bench: Workbench, name: string, action: string) {
  await bench.command('Testing: Focus on Test Explorer View');
  await rowOf(bench, name).hover();
  await rowOf(bench, name).locator(`[aria-label^="${action}"]`).first().click();
}

async function showTests(bench: Workbench) {
  await (await bench.see('.activitybar .codicon-test-view-icon')).click();
  await rowOf(bench, 'wrong').waitFor();
}

test('the Test Explorer runs a passing and a failing scenario, with coverage', async (context) => {
  const bench = await Workbench.start(context, { files: FILES });
  await bench.open('wrong.test.scenario');
  await showTests(bench);
  await bench.command('Test: Run All Tests with Coverage');
  await stateOf(bench, 'right').toContain('passed');
  await stateOf(bench, 'wrong').toContain('failed');
  await stateOf(bench, 'laser').toContain('passed');
  // Three lines of four, and one way of two.
  await bench.see('.monaco-list-row:has(.test-coverage-bars)', /fork.asm.*66\.67%/);

  await bench.see('.editor-instance', /5\s!=\s6/);
  await bench.shot('test-failure');
  await bench.open('fork.asm');
  await expect
    .poll(
      () => bench.page.locator('.coverage-deco-gutter.coverage-deco-miss:not(.coverage-deco-hit)').count(),
      PATIENCE,
    )
    .toBe(1);
  await bench.shot('test-coverage');
});

test('tests come and go with their files, and can be cancelled and debugged', async (context) => {
  const bench = await Workbench.start(context, { files: FILES });
  await showTests(bench);
  writeFiles(bench.workspace, {
    'own/Endless.TEST.scenario': 'load fork.asm\nrun until A[1] within 9999s\nexpect 1\n',
  });
  rmSync(path.join(bench.workspace, 'laser-loop'), { recursive: true });
  await rowOf(bench, 'laser').waitFor({ state: 'detached' });
  await start(bench, 'Endless', 'Run Test');
  await stateOf(bench, 'Endless').toContain('spin');
  await (await bench.see('.part.sidebar [aria-label^="Cancel Test Run"]')).click();
  await stateOf(bench, 'Endless').toMatch(/skipped|unset/);

  await start(bench, 'right', 'Debug Test');
  // Debugging takes the side bar, at a time of its own.
  const verdict = async () => {
    await bench.command('Testing: Focus on Test Explorer View');
    return rowOf(bench, 'right').locator('.computed-state').getAttribute('class', { timeout: 2000 });
  };
  await expect.poll(verdict, PATIENCE).toContain('passed');
  await start(bench, 'wrong', 'Debug Test');
  await bench.currentLine().toBe('idle: jump idle');
  await bench.shot('test-debug');
  await bench.press('F5');
  await bench.command('Testing: Focus on Test Explorer View');
  await stateOf(bench, 'wrong').toContain('failed');
});

test('a scenario is checked as it is typed, and its profile opens', async (context) => {
  const files = {
    'own/slip.scenario':
      'load ../timer-interrupt/blink.asm\nrun 101ms ; one tick\nprofile last 1.01ms save blink.cpuprofile\npin GP44 1.25V\n',
  };
  const bench = await Workbench.start(context, { files });
  await bench.open('slip.scenario');
  await bench.page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await bench.press('F5');
  await bench.currentLine().toBe('idle: jump idle');
  await bench.command('Debug Console: Focus on Debug Console View');
  await bench.see('.repl .monaco-list-row', 'worst handler time');
  await bench.shot('profile');
  await bench.press('Control+P');
  // By its path, since the picker's list of files may be older than this one.
  await bench.page.keyboard.insertText(`${bench.workspace}/own/blink.cpuprofile`);
  await (await bench.see('.quick-input-list .monaco-list-row', 'blink.cpuprofile')).click();
  await bench.page.frameLocator('iframe.webview').frameLocator('#active-frame').getByText('count_tick').waitFor();
  await bench.shot('cpuprofile');
});
