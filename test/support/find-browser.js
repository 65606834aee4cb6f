import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The headless shell draws no window around a page, and takes little more than half the time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

function installed() {
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  return [process.env.CHROMIUM_PATH, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path));
}

function attempt(command, ...args) {
  try {
    execFileSync(command, args, {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
    return true;
  } catch {
    return false;
  }
}

/** A Chromium that is already here; otherwise one from the system's packages, or Playwright's own download. */
export function findBrowser() {
  if (installed()) return installed();
  console.error('Installing Chromium for the browser tests…');
  const isDebianRoot = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  if (isDebianRoot && attempt('apt-get', 'update')) {
    NAMES.slice(0, 2).some((name) => attempt('apt-get', 'install', '-y', '--no-install-recommends', name));
  }
  if (!installed()) attempt('npx', 'playwright', 'install', '--no-shell', 'chromium');
  if (!installed()) throw new Error('No Chromium could be installed. Install one, or set CHROMIUM_PATH.');
  return installed();
}
