import { expect, test } from 'vitest';
import { Workbench } from './workbench';

test('errors stop the launch and land in Problems, once each', async (context) => {
  const files = { 'broken.asm': '        mvoe    A[0], #1\n        move    AP, #300\n' };
  const bench = await Workbench.start(context, { files });
  await bench.open('broken.asm');
  await bench.page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  await bench.press('F5');
  await bench.see('.monaco-dialog-box', "broken.asm:1:9: error: unknown instruction 'mvoe'");
  await bench.shot('launch-error');
  await bench.press('Escape');
  await bench.command('Problems: Focus on Problems View');
  await bench.see('.markers-panel .monaco-list-row', 'does not fit');
  expect(await bench.page.locator('.markers-panel .marker-message').count()).toBe(2);
});

test('F5 on a hex file runs it, and a pause shows its code', async (context) => {
  // move A[0], #5 / a jump to itself
  const bench = await Workbench.start(context, { files: { 'image.hex': ':040000000509FF0CE3\n:00000001FF\n' } });
  await bench.open('image.hex');
  await bench.press('F5');
  // VS Code shows the button before the program runs, and a click so early can be lost.
  await bench.see('.statusbar-item', /\d,\d{3},\d{3} cycles/);
  await (await bench.see('.codicon-debug-pause')).click();
  await bench.currentLine().toMatch(/^sjump 0001h ; 0001: 0CFF/);
  await bench.setExpanded('CPU', true);
  await bench.valueOf('A[0]').toBe('0x0005');
  await bench.shot('hex');
});
