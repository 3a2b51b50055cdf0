// What a user does in the workbench, by keyboard and mouse.
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect, type TestContext, vi } from 'vitest';
import { ROOT } from '../support/files';
import { type Options, startCodeServer } from './code-server';

export const PATIENCE = { timeout: 30_000, interval: 100 };

export class Workbench {
  constructor(
    readonly page: Page,
    readonly workspace: string,
  ) {}

  static async start(context: TestContext, options: Options = {}): Promise<Workbench> {
    const { page, workspace } = await startCodeServer(context, options);
    return new Workbench(page, workspace);
  }

  async see(selector: string, hasText?: string | RegExp): Promise<Locator> {
    const found = this.page.locator(selector, { hasText }).first();
    await found.waitFor();
    return found;
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The picker closes if anything takes the focus meanwhile, as an extension that is starting may. */
  private async pick(key: string, prefix: string, text: string) {
    const { page } = this;
    const soon = { timeout: 5000 };
    await vi.waitFor(async () => {
      // A mouse left where the picker opens would bring up a tooltip over its list.
      await page.mouse.move(1390, 500);
      const input = page.locator('.quick-input-box input');
      if (!(await input.isVisible())) await this.press(key);
      await input.fill(prefix + text, soon);
      await page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click(soon);
    }, PATIENCE);
  }

  command(title: string) {
    return this.pick('F1', '>', title);
  }

  async open(name: string) {
    await this.pick('Control+P', '', name);
    await this.see('.tab.active', name);
    await this.see('.editor-instance .view-line');
  }

  /** Puts the cursor at the end of the first match. */
  async find(text: string) {
    await this.command('View: Focus Active Editor Group');
    await this.press('Control+Home', 'Control+F');
    await this.page.keyboard.type(text);
    await this.see('.editor-instance .currentFindMatch');
    await this.press('Escape', 'ArrowRight');
  }

  /** The server may still be starting, and VS Code does not ask again until the mouse comes back. */
  async hover(line: string | RegExp, word: string, widget: string, expected: string | RegExp): Promise<Locator> {
    const target = this.page
      .locator('.editor-instance .view-line', { hasText: line })
      .locator('span > span', { hasText: word });
    const hover = this.page.locator(widget, { hasText: expected }).first();
    await expect
      .poll(async () => {
        await this.page.mouse.move(900, 5);
        const box = (await target.first().boundingBox())!;
        await this.page.mouse.move(box.x + box.width - 5, box.y + box.height / 2, { steps: 2 });
        return hover.waitFor({ timeout: 2000 }).then(
          () => true,
          () => false,
        );
      }, PATIENCE)
      .toBe(true);
    return hover;
  }

  variable(name: string): Locator {
    const exactly = new RegExp(`^${name.replace(/[[\]]/g, '\\$&')}(\\s*=)?\\s*$`);
    const label = this.page.locator('.name, .scope', { hasText: exactly });
    return this.page.locator('.debug-variables .monaco-list-row').filter({ has: label }).first();
  }

  async setExpanded(name: string, open: boolean) {
    const row = this.variable(name);
    await expect
      .poll(async () => {
        if ((await row.getAttribute('aria-expanded')) !== `${open}`) await row.locator('.monaco-tl-twistie').click();
        await this.page.waitForTimeout(200);
        return row.getAttribute('aria-expanded');
      }, PATIENCE)
      .toBe(`${open}`);
  }

  valueOf(name: string) {
    return expect.poll(() => this.variable(name).locator('.value').innerText(), PATIENCE);
  }

  /** The text of the line that the debugger marks. */
  currentLine() {
    return expect.poll(async () => {
      const mark = this.page.locator('.view-overlays > div', { has: this.page.locator('.debug-top-stack-frame-line') });
      const top = await mark.first().evaluate((element) => element.style.top);
      const text = await this.page.locator(`.editor-instance .view-line[style*="top:${top};"]`).innerText();
      return text.replace(/\s+/g, ' ').trim();
    }, PATIENCE);
  }

  /** Types into the Debug Console, and waits for the answer. */
  async console(input: string, expected: string | RegExp) {
    await this.command('Debug Console: Focus on Debug Console View');
    await this.see('.repl-input-wrapper:focus-within');
    await this.page.keyboard.type(input);
    await this.press('Enter');
    await this.see('.repl .evaluation-result', expected);
  }

  async widenSideBar() {
    const { x, y, width } = (await this.page.locator('.part.sidebar').boundingBox())!;
    await this.page.mouse.move(x + width, y + 300);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width + 100, y + 300, { steps: 4 });
    await this.page.mouse.up();
    await this.page.mouse.move(900, 800);
  }

  /** The list holds only the rows that are in sight. */
  async enlargeVariables() {
    for (const pane of ['Watch', 'Breakpoints']) await this.page.locator('.pane-header', { hasText: pane }).click();
    await this.page.waitForTimeout(500);
    const { x, y } = (await this.page.locator('.pane-header', { hasText: 'Watch' }).boundingBox())!;
    await this.page.mouse.move(x + 100, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + 100, y + 400, { steps: 4 });
    await this.page.mouse.up();
  }

  async shot(name: string) {
    await this.page.screenshot({ path: path.join(ROOT, 'out/screenshots', `${name}.png`) });
  }
}
