import { browsers, launchBrowser } from '@mortise/test-helpers/browser';
import { expect, test } from 'vitest';

const missing = () => ({ executablePath: 'no-such-browser' });

test('a browser that cannot start gives way to the next, which has fonts', async () => {
  const own = process.env.CHROMIUM && { own: () => ({ executablePath: process.env.CHROMIUM }) };
  const browser = await launchBrowser({ missing, ...own, ...browsers });
  try {
    const page = await browser.newPage({ offline: true });
    await page.setContent('<span>iiii</span> <span>WWWW</span>');
    const [narrow, wide] = await page.$$eval('span', (spans) => spans.map((span) => span.offsetWidth));
    expect(wide).toBeGreaterThan(narrow);
  } finally {
    await browser.close();
  }
});

test('without any browser, the error names each attempt and the remedy', async () => {
  await expect(launchBrowser({ first: missing, second: missing })).rejects.toThrow(/set CHROMIUM[^]*first[^]*second/);
});
