// Runs the window tests in Electron or in Chromium: `node scripts/window-tests.mjs desktop|browser [PLAYWRIGHT OPTIONS]`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const { env } = process;

function browserCandidates() {
  if (env.RAMIFY_BROWSER) return [env.RAMIFY_BROWSER];
  const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
  const onPath = (env.PATH ?? '').split(delimiter).flatMap((folder) => commands.map((name) => join(folder, name)));
  const onMac = ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  const onWindows = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) =>
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((name) =>
        join(folder, name),
      ),
    );
  return [...onPath, '/opt/google/chrome/chrome', ...onMac, ...onWindows, chromium.executablePath()];
}

/** `require('electron')` would start a download where the binary is missing. */
function electronCandidates() {
  if (env.ELECTRON_EXEC_PATH) return [env.ELECTRON_EXEC_PATH];
  const pathFile = 'node_modules/electron/path.txt';
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  return [join(env.ELECTRON_OVERRIDE_DIST_PATH ?? join(process.cwd(), 'node_modules/electron/dist'), name)];
}

const projects = new Map([
  [
    'browser',
    {
      candidates: browserCandidates,
      missing: 'No Chromium, Chrome or Edge was found. Install one, or set RAMIFY_BROWSER to its path.',
    },
  ],
  [
    'desktop',
    {
      candidates: electronCandidates,
      missing: 'Electron’s binary was not found. `npm start` downloads it; or set ELECTRON_EXEC_PATH to its path.',
    },
  ],
]);

function giveUp(name, reason) {
  const rule = '='.repeat(100);
  console.error(
    `\n${rule}\n${env.CI ? 'FAILED' : 'SKIPPED'}: the ${name} window tests did not run.\n${reason}\n${rule}\n`,
  );
  process.exit(env.CI ? 1 : 0);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const [name, ...options] = process.argv.slice(2);
const project = projects.get(name);
if (!project) {
  console.error('Usage: node scripts/window-tests.mjs desktop|browser [PLAYWRIGHT OPTIONS]');
  process.exit(2);
}

const executable = project.candidates().find(existsSync);
if (!executable) giveUp(name, project.missing);
if (name === 'desktop' && process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
  giveUp(name, 'There is no display. Run them under xvfb-run.');

const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
const { status } = spawnSync(process.execPath, [playwright, 'test', `--project=${name}`, ...options], {
  stdio: 'inherit',
  env: { ...env, RAMIFY_TEST_EXECUTABLE: executable },
});
process.exit(status ?? 1);
