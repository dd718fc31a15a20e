import { spawnSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { cleanUp } from './processes.ts';

/** The Chromium that CHROMIUM names, or the one on PATH. */
export async function launchChromium() {
  const found = spawnSync(
    'sh',
    ['-c', 'command -v chromium || command -v chromium-browser || command -v google-chrome'],
    { encoding: 'utf8' },
  );
  const executablePath = process.env.CHROMIUM || found.stdout.trim();
  if (!executablePath)
    throw new Error('The dashboard suite needs Chromium: apt-get install chromium, or set CHROMIUM.');
  const browser = await chromium.launch({ executablePath, env: { PATH: process.env.PATH }, args: ['--disable-gpu'] });
  cleanUp(() => browser.close());
  return browser;
}
