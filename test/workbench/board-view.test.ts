import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support/cli';
import { shotsInBothThemes, webview } from './webview';
import { PATIENCE, Workbench } from './workbench';

const BENCH = 'load laser-loop/laser.asm\nwire GP2 = DAC0 > 0.4 ? 0.5 * (DAC0 - 0.4) : 0 lag 50us\n';

test('the board view steers a running laser loop, and saves what was done', async (context) => {
  const bench = await Workbench.start(context, { files: { 'bench.scenario': BENCH } });
  await bench.open('bench.scenario');
  await bench.command('DS4830: Show Board');
  const view = await webview(bench, 'DS4830 Board');
  await view.locator('#idle', { hasText: 'No DS4830 program is being debugged' }).waitFor();
  const inlineScriptRan = await view.evaluate(() => {
    const script = Object.assign(document.createElement('script'), {
      textContent: 'document.body.dataset.ran = "yes"',
    });
    document.body.append(script);
    return 'ran' in document.body.dataset;
  });
  expect(inlineScriptRan).toBe(false);
  await (await bench.see('.editor-instance .view-line')).click({ position: { x: 5, y: 5 } });
  await bench.press('F5');
  const row = (name: string) =>
    view
      .getByRole('row')
      .filter({ has: view.getByText(name, { exact: true }) })
      .first();
  const volts = (name: string) =>
    expect.poll(async () => parseFloat(await row(name).locator('.reading').innerText()), PATIENCE);
  const enter = async (label: string, text: string) => {
    await view.getByRole('textbox', { name: label, exact: true }).fill(text);
    await bench.press('Enter');
  };

  // The bias is 0.4 V and twice the set point.
  await enter('Set GP3', '0.3V');
  await volts('DAC0').toBeCloseTo(1.0, 2);
  await view.getByRole('slider', { name: 'GP3' }).focus();
  await bench.press(...Array(10).fill('ArrowRight'));
  await volts('GP3').toBe(0.4);
  await volts('DAC0').toBeCloseTo(1.2, 2);
  await enter('Set VDD', '9V');
  await view.getByRole('status').getByText('the range is 0V to 6V').waitFor();
  await enter('Set VDD', '3V');

  await view.getByLabel('Find a pin').fill('P0.3');
  await view.getByRole('button', { name: 'GP15 high' }).press('Enter');
  await row('GP15').getByText('● high').waitFor();
  await view.getByLabel('Find a pin').fill('');
  for (const expression of ['PI0.3', 'bias', '<b>x</b>']) await enter('Add a live value', expression);
  // 1.2 V of 2.5 V, in quarters of 4096 steps, is 7864.
  await row('bias')
    .getByText(/\(78[4-8]\d\)/)
    .waitFor();
  await row('<b>x</b>').locator('.error').waitFor();
  await view.getByLabel('Remove <b>x</b>').click();

  await bench.console('i2c r1@0x33', 'NACK');
  await view.locator('.transfers .error', { hasText: 'NACK at 0x33' }).waitFor();
  await bench.console('pin CLKIN clock 1kHz', '50% duty');
  await row('DACPW2').getByText('50.00% duty').waitFor();
  await bench.console('run 1ms', 'stopped at cycle');
  await view.getByText(/^Stopped at/).waitFor();
  // The stop has opened the source, and not on top of the view.
  await bench.see('.tab.active', 'laser.asm');
  await bench.see('.tab.active', 'DS4830 Board');
  await bench.command('View: Toggle Panel Visibility');
  await shotsInBothThemes(bench, view, 'board');

  await view.getByText('Save as Scenario').click();
  await bench.see('.quick-input-title', 'Save as Scenario');
  await (await bench.see('.quick-input-action .monaco-button', 'OK')).click();
  await bench.see('.tab.active', 'recorded.scenario');
  const file = path.join(bench.workspace, 'recorded.scenario');
  expect(readFileSync(file, 'utf8')).toContain('pin GP3 0.4V');
  const check = 'expect abs(DAC0 - 1.2V) < 5mV && P0.3 && vdd == 3';
  expect(shell().ds4830('run', '--script', file, '-e', check)).toMatchObject({ status: 0, stderr: '' });

  // Views share a group, and one that was out of sight catches up.
  await bench.command('DS4830: Show Memory');
  await (await webview(bench, 'DS4830 Memory')).getByText('bias', { exact: true }).waitFor();
  expect(await bench.page.locator('.editor-group-container').count()).toBe(2);
  await bench.console('temp 61C', 'die = 61');
  expect(await view.getByText('61.00 °C').count()).toBe(0);
  await bench.command('DS4830: Show Board');
  await view.getByText('61.00 °C').waitFor();

  await bench.command('Debug: Restart');
  await row('VDD').getByText('3.300 V').waitFor();
  await view.getByText('No I2C, SPI or 3-wire transfer yet.').waitFor();
  await bench.press('Shift+F5');
  await view.locator('#idle', { hasText: 'No DS4830 program is being debugged' }).waitFor();
});
