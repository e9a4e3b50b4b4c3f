import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '@mortise/test-helpers/browser';

const ORIGIN = 'http://127.0.0.1';
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 375, height: 800 };

/** Runs in the browser, and lays out the body of `html`. On a phone, code may scroll inside its box. */
function overflows({ html, codeMustFit }) {
  const { document, DOMParser } = globalThis;
  document.body = new DOMParser().parseFromString(html, 'text/html').body;
  const scrolls = (element) => element.scrollWidth > element.clientWidth;
  const longestLine = (block) => block.textContent.split('\n').sort((a, b) => b.length - a.length)[0];
  const blocks = codeMustFit ? [...document.querySelectorAll('pre')].filter(scrolls) : [];
  return [
    ...(scrolls(document.documentElement) ? ['the page scrolls sideways'] : []),
    ...blocks.map((block) => `a line does not fit its box: ${longestLine(block).trim()}`),
  ];
}

/** What is too wide in a built site, as a browser lays it out for a desktop and for a phone. */
export async function layoutFaults(folder, base = '/') {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.html'));
  const faults = [];
  const browser = await launchBrowser();
  try {
    // The pages are rendered ahead, and their scripts would only cost time.
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.route('**', (route) => {
      const path = join(folder, decodeURIComponent(new URL(route.request().url()).pathname).slice(base.length));
      return existsSync(path) && !path.endsWith('.js') ? route.fulfill({ path }) : route.abort();
    });
    // All pages have the same styles, so one is loaded and the others take its place. That is much quicker.
    await page.goto(ORIGIN + base + files[0]);
    for (const viewport of [DESKTOP, PHONE]) {
      await page.setViewportSize(viewport);
      for (const file of files) {
        const html = readFileSync(join(folder, file), 'utf8');
        const found = await page.evaluate(overflows, { html, codeMustFit: viewport === DESKTOP });
        faults.push(...found.map((fault) => `${file} at ${viewport.width} px: ${fault}`));
      }
    }
    return faults;
  } finally {
    await browser.close();
  }
}
