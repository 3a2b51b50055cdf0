import { test } from 'vitest';
import { Workbench } from './workbench';

test("an untrusted workspace can be edited, and its include paths count once it's trusted", async (context) => {
  const files = {
    'main.asm': '#include "limit.inc"\n        move    A[0], #LIMIT\n        move    GTC1, #1\n',
    'elsewhere/limit.inc': 'LIMIT equ 5\n',
    '.vscode/settings.json': JSON.stringify({ 'ds4830.includePaths': ['elsewhere'] }),
  };
  const bench = await Workbench.start(context, { files, untrusted: true });
  await bench.open('main.asm');
  await bench.see('.statusbar-item', 'Restricted Mode');
  await bench.hover('GTC1', 'GTC1', '.monaco-hover', 'Timer 1');
  await bench.hover('include', 'limit.inc', '.monaco-hover', /cannot find/);
  await bench.shot('untrusted');

  await bench.press('F5');
  await (await bench.see('.monaco-dialog-box .monaco-button', /^Trust/)).click();
  await bench.page.locator('.squiggly-error').first().waitFor({ state: 'detached' });
  await bench.see('.debug-toolbar, .codicon-debug-stop');
});
