import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Frame } from 'playwright-core';
import { expect, test, type TestContext } from 'vitest';
import { shotsInBothThemes, webview } from './webview';
import { PATIENCE, Workbench } from './workbench';

/** Stopped at its first instruction, with a laser that needs a bias of 0.4 V and twice the set point. */
async function startLaserLoop(context: TestContext) {
  const script = 'load laser-loop/laser.asm\nwire GP2 = DAC0 > 0.4 ? 0.5 * (DAC0 - 0.4) : 0 lag 50us';
  // Otherwise a stop may take the keyboard in the middle of the next command.
  const settings = { 'debug.focusEditorOnBreak': false };
  const bench = await Workbench.start(context, { files: { 'wired.scenario': script }, settings });
  await bench.open('wired.scenario');
  await bench.command('DS4830: Debug This File from Its First Instruction');
  await bench.see('.debug-top-stack-frame-line');
  return bench;
}

/** Of a voltage, on a scale from 0 V to 1.6 V with a margin of 8%. */
const height = (volts: number) => expect.closeTo((volts / 1.6 + 0.08) / 1.16, 1);

async function openScope(bench: Workbench, ...signals: string[]) {
  await bench.command('DS4830: Show Scope');
  const scope = await webview(bench, 'DS4830 Scope');
  for (const name of signals) {
    await enter(scope, name);
    await lane(scope, name).waitFor();
  }
  return scope;
}

async function enter(scope: Frame, text: string) {
  await scope.getByLabel('Signal', { exact: true }).fill(text);
  await scope.getByLabel('Signal', { exact: true }).press('Enter');
}

const lane = (scope: Frame, name: string) => scope.getByRole('region', { name, exact: true });

/** The first number in the text of something. */
const numberIn = (text: () => Promise<string>, pattern = /[\d.]+/) =>
  expect.poll(async () => Number(pattern.exec(await text())?.at(-1)), PATIENCE);

/** Where the lane's trace is drawn at each share of its width: 0 is the bottom of the plot and 1 the top. */
function heights(scope: Frame, name: string, shares: number[]): Promise<number[]> {
  return lane(scope, name).evaluate((root, shares) => {
    const canvas = root.querySelector('canvas')!;
    const [all, area] = [canvas, root.querySelector('.u-over')!].map((each) => each.getBoundingClientRect());
    return shares.map((share) => {
      const x = area.left - all.left + share * area.width;
      const { data } = canvas.getContext('2d')!.getImageData(x, area.top - all.top, 1, area.height);
      // The grid and the cursor are grey.
      const isTrace = (y: number) =>
        Math.max(...data.slice(4 * y, 4 * y + 3)) - Math.min(...data.slice(4 * y, 4 * y + 3)) > 60;
      const y = [...Array(data.length / 4).keys()].find(isTrace);
      return y === undefined ? NaN : 1 - y / area.height;
    });
  }, shares);
}

test('the scope shows the past of a loop, and its cursor moves the debugger', async (context) => {
  const bench = await startLaserLoop(context);
  for (const volts of [0.3, 0.6]) {
    await bench.console(`pin GP3 ${volts}V`, `GP3 = ${volts} V`);
    await bench.console('run 5ms', `stopped at cycle ${volts === 0.3 ? 50000 : 100000}`);
  }
  const scope = await openScope(bench, 'DAC0', 'GP2', 'bias', 'GTCN1.GTIF');
  const dac = lane(scope, 'DAC0');
  await expect.poll(() => heights(scope, 'DAC0', [0.45, 0.95]), PATIENCE).toEqual([height(1), height(1.6)]);
  await numberIn(() => dac.locator('.present').innerText()).toBeCloseTo(1.6, 2);

  await enter(scope, '"<b>x</b>" GP44');
  await scope.locator('.problem', { hasText: 'GP44' }).waitFor();
  await enter(scope, 'GP2 <GP3');
  await scope.getByLabel('Remove GP2 <GP3').press('Enter');
  await lane(scope, 'GP2 <GP3').waitFor({ state: 'detached' });

  // From the middle, a hundredth of the window at each press.
  await bench.press('ArrowLeft', 'ArrowLeft', 'Enter');
  await scope.locator('#present', { hasText: 'Now 4.8000 ms (cycle 48000)' }).waitFor();
  await numberIn(() => dac.locator('.present').innerText()).toBeCloseTo(1, 2);
  await numberIn(() => dac.locator('.at-cursor').innerText()).toBeCloseTo(1, 2);
  await bench.see('.pane-header', 'Paused at cycle 48000');
  await bench.console('print cycles', /^48000/);
  await shotsInBothThemes(bench, scope, 'scope');

  // Dragging over the third quarter makes 6.25 ms the middle.
  const { x, y, width } = (await dac.locator('.u-over').boundingBox())!;
  const { mouse } = bench.page;
  await mouse.move(x + width / 2, y + 20);
  await mouse.down();
  await mouse.move(x + 0.75 * width, y + 20, { steps: 5 });
  await mouse.up();
  await expect.poll(() => scope.getByRole('checkbox', { name: 'Follow' }).isChecked(), PATIENCE).toBe(false);
  await mouse.dblclick(x + width / 2, y + 20);
  await numberIn(() => scope.locator('#present').innerText()).toBeCloseTo(6.25, 1);
  await bench.shot('scope-zoomed');

  await bench.command('DS4830: Export Waveforms as VCD');
  const file = path.join(bench.workspace, 'out.vcd');
  await (await bench.see('.quick-input-widget', 'Export Waveforms as VCD')).getByText('OK').waitFor();
  const name = bench.page.locator('.quick-input-box input');
  // The dialog puts in its default only after it has opened.
  await expect.poll(() => name.inputValue(), PATIENCE).toMatch(/waveforms\.vcd$/);
  await name.fill(file);
  await bench.press('Enter');
  await bench.see('.notification-list-item', 'Exported cycles 0 to 100000.');
  expect(readFileSync(file, 'utf8')).toMatch(/DACPW0_V[^]*\n#10000000\n/);

  await scope.getByText('Whole run').click();
  await bench.command('Debug: Continue');
  await numberIn(() => scope.locator('#present').innerText(), /cycle (\d+)/).toBeGreaterThan(3e6);
  await bench.shot('scope-running');
});

test('an input that is changed in the board view makes the DAC settle in the scope', async (context) => {
  const bench = await startLaserLoop(context);
  // By then the firmware has claimed its pins.
  await bench.console('run 20us', 'stopped at cycle 200');
  await bench.command('DS4830: Show Board');
  const board = await webview(bench, 'DS4830 Board');
  const scope = await openScope(bench, 'GP3', 'DAC0', 'GP2');
  await bench.command('View: Move Editor into Next Group');
  await bench.command('View: Close Primary Side Bar');
  for (const [volts, cycle] of [
    [0.3, 30200],
    [0.6, 60200],
  ]) {
    const input = board.getByRole('textbox', { name: 'Set GP3', exact: true });
    await input.fill(`${volts}V`);
    await input.press('Enter');
    await lane(scope, 'GP3').getByText(`now ${volts} V`).waitFor();
    await bench.console('run 3ms', `stopped at cycle ${cycle}`);
  }
  await expect.poll(() => heights(scope, 'DAC0', [0.45, 0.9, 0.98]), PATIENCE).toEqual([1, 1.6, 1.6].map(height));
  const [rising] = await heights(scope, 'DAC0', [0.54]);
  expect([rising > 0.65, rising < 0.9]).toEqual([true, true]);
  await numberIn(() => lane(scope, 'GP2').locator('.present').innerText()).toBeCloseTo(0.6, 2);
  await bench.command('View: Toggle Panel Visibility');
  await bench.command('View: Focus First Editor Group');
  await bench.command('View: Close Editor Group');
  // Off the editor's buttons, whose tooltips would be in the picture.
  await bench.page.mouse.move(300, 780);
  await bench.page.waitForTimeout(500);
  await bench.shot('board-and-scope');
});
