import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { pathFolders } from './programs.js';

function onPath(name) {
  const files = pathFolders().map((folder) => join(folder, name));
  const executablePath = files.find((file) => existsSync(file));
  if (executablePath === undefined) throw new Error('It is not on PATH.');
  return { executablePath };
}

/** Each gives Playwright's launch options, or throws. */
export const browsers = {
  chromium: () => onPath('chromium'),
  'chromium-browser': () => onPath('chromium-browser'),
  Chrome: () => ({ channel: 'chrome' }),
  Edge: () => ({ channel: 'msedge' }),
  "Playwright's Chromium": () => ({}),
};

const chosen = process.env.CHROMIUM && { CHROMIUM: () => ({ executablePath: process.env.CHROMIUM }) };

/** Launches the browser that `CHROMIUM` names, or else the first of `browsers` that works. */
export async function launchBrowser(candidates = chosen || browsers) {
  const failures = [];
  for (const [name, options] of Object.entries(candidates)) {
    let browser;
    try {
      browser = await chromium.launch({ ...options(), args: ['--disable-background-networking', '--disable-quic'] });
      // A browser that lacks something may start, and fail only at its first page.
      const page = await browser.newPage();
      await page.setContent('<p>text</p>');
      await page.close();
      return browser;
    } catch (error) {
      await browser?.close();
      failures.push(`- ${name}: ${error.message}`);
    }
  }
  throw new Error(`No browser starts. Install Chromium or Chrome, or set CHROMIUM to one.\n${failures.join('\n')}`);
}
