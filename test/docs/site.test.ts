import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { brokenLinks } from '../../internal/site/src/links.js';
import { writtenPages } from '../../internal/site/src/pages.js';
import { pages } from './samples.ts';

test('the site has every page of the manual', () => {
  const manual = pages().filter((page) => page.startsWith('docs/'));
  expect(writtenPages().map(({ path }) => path)).toEqual(expect.arrayContaining(manual));
});

test.each(['/', '/manual/'])('under %s, a missing page, anchor or picture is a broken link', (base) => {
  const site = mkdtempSync(join(tmpdir(), 'mortise-site-'));
  onTestFinished(() => rmSync(site, { recursive: true }));
  const links = [base, `${base}docs/codes.html#cycle`, './docs/codes.html#gone', 'gone.html', 'https://example.com/'];
  mkdirSync(join(site, 'docs'));
  writeFileSync(join(site, 'index.html'), links.map((link) => `<a href="${link}">link</a>`).join(''));
  writeFileSync(join(site, 'docs/codes.html'), '<h3 id="cycle"><a href="#cycle"></a></h3><img src="gone.png">');

  expect(brokenLinks(site, base).sort()).toEqual([
    'docs/codes.html: gone.png',
    'index.html: ./docs/codes.html#gone',
    'index.html: gone.html',
  ]);
});
