// Starts a real VS Code workbench with the packaged extension installed, and a browser that shows it.
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { onTestFinished, type TestContext } from 'vitest';
import which from 'which';
import { ROOT, writeFiles } from '../support/files';
import { need } from '../support/tools';

const INSTALLED = process.env.DS4830_WORKBENCH ?? path.join(os.homedir(), '.cache/ds4830-workbench');
const ENTRY = path.join(INSTALLED, 'app/out/node/entry.js');

const SETTINGS = {
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.list.smoothScrolling': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'remote.autoForwardPorts': false,
  'editor.minimap.enabled': false,
  // They would be part of a line's text.
  'editor.inlayHints.enabled': 'off',
  'editor.cursorBlinking': 'solid',
  'files.autoSave': 'off',
  'debug.openDebug': 'openOnDebugBreak',
  'debug.toolBarLocation': 'commandCenter',
};

const SERVER_FLAGS = ['--disable-getting-started-override', '--disable-proxy'];
const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--disable-gpu',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export interface Options {
  /** Added to the workspace, which starts as a copy of the examples. */
  files?: Record<string, string>;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
  /** Unpacked extensions to load as well, by folder name. */
  extensions?: Record<string, Record<string, string>>;
}

function listeningUrl(server: ReturnType<typeof spawn>): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += chunk))?.[1];
      if (url) resolve(url);
    };
    server.stdout!.on('data', read);
    server.stderr!.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

export async function startCodeServer(
  context: TestContext,
  options: Options,
): Promise<{ page: Page; workspace: string }> {
  const hint = '(bash test/workbench/install.sh installs it)';
  need(context, existsSync(path.join(INSTALLED, '.done')), `code-server ${hint}`);
  const executablePath = need(
    context,
    process.env.CHROMIUM ?? which.sync('chromium', { nothrow: true }),
    `Chromium ${hint}`,
  );

  const home = mkdtempSync(path.join(os.tmpdir(), 'ds4830-workbench-'));
  const workspace = path.join(home, 'examples');
  cpSync(path.join(ROOT, 'examples'), workspace, { recursive: true });
  writeFiles(workspace, options.files ?? {});
  const settings = JSON.stringify({ ...SETTINGS, ...options.settings });
  writeFiles(home, { 'data/User/settings.json': settings, 'config.yaml': 'auth: none\n' });
  for (const [name, files] of Object.entries(options.extensions ?? {}))
    writeFiles(path.join(home, 'extensions', name), files);

  // No proxies or editor variables from outside, and no extension gallery.
  const env = { PATH: process.env.PATH, HOME: home, HISTFILE: '/dev/null', EXTENSIONS_GALLERY: '{}' };
  const common = [ENTRY, '--config', `${home}/config.yaml`, '--user-data-dir', `${home}/data`];
  common.push('--extensions-dir', `${home}/extensions`, '--disable-telemetry', '--disable-update-check');
  execFileSync(process.execPath, [...common, '--install-extension', path.join(ROOT, 'ds4830.vsix')], { env });
  // It has no password, so it listens on loopback only.
  const flags = ['--bind-addr', '127.0.0.1:0', ...SERVER_FLAGS];
  if (!options.untrusted) flags.push('--disable-workspace-trust');
  const server = spawn(process.execPath, [...common, ...flags], { env, detached: true });
  onTestFinished(() => {
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGKILL');
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
  const url = await listeningUrl(server);

  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en-US' });
  onTestFinished(async ({ task }) => {
    const name = task.name.replace(/\W+/g, '-').slice(0, 40);
    if (task.result?.state === 'fail')
      await page.screenshot({ path: path.join(ROOT, `out/screenshots/failed-${name}.png`) });
    await browser.close();
  });
  page.setDefaultTimeout(20_000);
  await page.goto(`${url}/?folder=${encodeURIComponent(workspace)}`);
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  return { page, workspace };
}
