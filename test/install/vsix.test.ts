import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { ROOT } from '../support/files';

const NEEDED = [
  /^(package\.json|README\.md|extension\/icon\.png)$/,
  /^dist\/((cli|extension)\.js|[\w-]+\.tmLanguage\.json|webview\/\w+\.(js|css))$/,
  /^syntaxes\/.*\.json$/,
  /^docs\/(images|walkthrough)\//,
  /^examples\/.*\.(asm|inc|scenario)$/,
];

test('the extension has its icon and its code, and nothing that it does not need', async () => {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  expect(files).toEqual(expect.arrayContaining([manifest.icon, 'dist/extension.js', 'dist/cli.js']));
  expect(files.filter((file) => !NEEDED.some((pattern) => pattern.test(file)))).toEqual([]);
});

test('beyond what it contributes, only its debug type and its tests activate it', () => {
  const events = manifest.activationEvents.map((event) => event.replace(/\[(\w)\w\]/g, '$1'));
  expect(events).toEqual(['onDebugResolve:ds4830', 'workspaceContains:**/*.test.scenario']);
});
