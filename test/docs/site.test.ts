import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { expect, onTestFinished, test } from 'vitest';
import { layoutFaults } from '../../internal/site/src/layout.js';
import { brokenLinks } from '../../internal/site/src/links.js';
import { writtenPages } from '../../internal/site/src/pages.js';
import { hideSteering, undescribedParameters } from '../../internal/site/src/signatures.js';
import { pages } from './samples.ts';

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-site-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('the site has every page of the manual', () => {
  const manual = pages().filter((page) => page.startsWith('docs/'));
  expect(writtenPages().map(({ path }) => path)).toEqual(expect.arrayContaining(manual));
});

test.each(['/', '/manual/'])('under %s, a missing page, anchor or picture is a broken link', (base) => {
  const site = temporaryFolder();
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

test('a page may not scroll sideways, and code may only on a phone', async () => {
  const site = temporaryFolder();
  const line = 'x'.repeat(300);
  const pageOf = (body: string) => `<!doctype html><link rel="stylesheet" href="/manual/style.css">${body}`;
  writeFileSync(join(site, 'style.css'), 'pre { overflow: auto } div { width: 600px }');
  writeFileSync(join(site, 'fits.html'), pageOf(`<pre>${line.slice(0, 100)}</pre>`));
  writeFileSync(join(site, 'code.html'), pageOf(`<pre>short\n${line}</pre>`));
  writeFileSync(join(site, 'page.html'), pageOf('<div>wide</div>'));

  expect(await layoutFaults(site, '/manual/')).toEqual([
    `code.html at 1280 px: a line does not fit its box: ${line}`,
    'page.html at 375 px: the page scrolls sideways',
  ]);
});

test('the API reference hides what steers the compiler, and wants every other parameter described', async () => {
  const folder = temporaryFolder();
  const [entry, tsconfig] = [join(folder, 'entry.ts'), join(folder, 'tsconfig.json')];
  writeFileSync(tsconfig, JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] } }));
  writeFileSync(
    entry,
    `type NoteList<N> = [N] extends [unknown] ? unknown : N;
    /** @param list - The things to add. */
    export declare function add<T, N>(list: T[] & NoteList<N>, count: number, ...none: N[]): void;
    export declare class Shelf { constructor(width: number); }
    export interface Box {
      /** @param visit - Gets each item. */
      each(visit: (item: string) => void): void;
      put(item: string): void;
    }`,
  );
  const options = { entryPoints: [entry], tsconfig, name: 'shop', readme: 'none', disableSources: true };
  const project = (await (await Application.bootstrap(options)).convert())!;

  hideSteering(project);

  const [add] = project.children!.find(({ name }) => name === 'add')!.signatures!;
  expect(add.typeParameters!.map(({ name }) => name)).toEqual(['T']);
  expect(add.parameters!.map(({ name, type }) => `${name}: ${type}`)).toEqual(['list: T[]', 'count: number']);
  expect(undescribedParameters(project).sort()).toEqual(['Box.put: item', 'Shelf.constructor: width', 'add: count']);
});
