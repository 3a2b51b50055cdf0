import { test } from 'vitest';
import { webview } from './webview';
import { Workbench } from './workbench';

test('the walkthrough takes a newcomer from an example to a breakpoint and a blinking pin', async (context) => {
  const bench = await Workbench.start(context);
  const { page } = bench;
  await bench.command('Welcome: Open Walkthrough');
  await (await bench.see('.quick-input-list .monaco-list-row', 'Get Started with the DS4830')).click();
  const button = await bench.see('.getting-started-step .monaco-button', 'New Project from Example');
  await bench.shot('walkthrough');
  await button.click();
  await (await bench.see('.quick-input-list .monaco-list-row', 'Blinks an LED')).click();
  await bench.see('.quick-input-title', 'Where to create');
  await page.locator('.quick-input-widget .quick-input-box input').fill(`${bench.workspace}/`);
  await bench.see('.quick-input-list .monaco-list-row', 'laser-loop');
  await (await bench.see('.quick-input-action .monaco-button', /OK|Create Here/)).click();
  // The workspace has a folder of that name already.
  await bench.see('.monaco-dialog-box', 'timer-interrupt-2');
  await (await bench.see('.monaco-dialog-box .monaco-button', /^Open$/)).click();

  // The whole workbench starts again.
  await page.locator('.getting-started-step.expanded', { hasText: 'Set a breakpoint' }).waitFor({ timeout: 60_000 });
  await (await bench.see('.editor-instance .view-line', 'Blinks')).click({ position: { x: 5, y: 5 } });
  await bench.find('push    PSF');
  await bench.press('F9');
  await bench.see('.codicon-debug-breakpoint');
  await bench.press('F5');
  await bench.currentLine().toBe('push PSF');
  await bench.shot('first-breakpoint');

  await bench.enlargeVariables();
  await bench.setExpanded('CPU', false);
  for (const name of ['Peripherals', 'Timer 1', 'GTCN1']) await bench.setExpanded(name, true);
  for (const line of [/^move GTCN1.GTIF/, /^push Acc/]) {
    await bench.press('F10');
    await bench.currentLine().toMatch(line);
  }
  await bench.valueOf('GTIF').toMatch(/^0\b/);
  await (await bench.see('.codicon-debug-step-back')).click();
  await bench.valueOf('GTIF').toMatch(/^1\b/);

  await bench.command('Remove All Breakpoints');
  await bench.press('F5');
  await bench.command('DS4830: Show Board');
  const led = (await webview(bench, 'DS4830 Board')).getByRole('row').filter({ hasText: 'P0.0' });
  for (const level of ['high', 'low', 'high']) await led.locator('.reading', { hasText: level }).waitFor();
  await bench.shot('blinking');
});
