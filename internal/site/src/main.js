import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vitepress';
import { pagesFolder, root, siteFolder } from './folders.js';
import { layoutFaults } from './layout.js';
import { brokenLinks } from './links.js';
import { writtenPages } from './pages.js';
import { referencePages } from './reference.js';

const base = process.env.SITE_BASE ?? '/';
const { description } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const pages = [...writtenPages(), ...(await referencePages())];
const sections = [...new Set(pages.map(({ section }) => section))]
  .filter(Boolean)
  .map((text) => ({ text, pages: pages.filter(({ section }) => section === text) }));

function write(folder, path, text) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

function sidebar() {
  return sections.map(({ text, pages }) => ({
    text,
    collapsed: text === 'Examples' || text === 'API reference',
    items: pages.map(({ title, path }) => ({ text: title, link: `/${path}` })),
  }));
}

function llmsText() {
  const lists = sections.map(
    ({ text, pages }) => `## ${text}\n\n${pages.map(({ title, path }) => `- [${title}](${base}${path})\n`).join('')}`,
  );
  return [`# Mortise\n\n> ${description}\n`, ...lists].join('\n');
}

rmSync(pagesFolder, { recursive: true, force: true });
for (const { path, text } of pages) write(pagesFolder, path, text);
cpSync(join(root, 'docs/images'), join(pagesFolder, 'docs/images'), { recursive: true });
write(pagesFolder, 'site.json', JSON.stringify({ base, description, sidebar: sidebar() }));
await build(join(root, 'internal/site'));

// llms.txt leads to each page's Markdown.
for (const { path, text } of pages) write(siteFolder, path, text);
write(siteFolder, 'llms.txt', llmsText());

const broken = brokenLinks(siteFolder, base);
if (broken.length > 0) throw new Error(`The site has broken links:\n${broken.join('\n')}`);
const tooWide = await layoutFaults(siteFolder, base);
if (tooWide.length > 0) throw new Error(`Parts of the site are too wide:\n${tooWide.join('\n')}`);
console.log('The site is in internal/site/dist. See it with: npm run preview --workspace internal/site');
