import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitepress';
import { pagesFolder, siteFolder } from '../src/folders.js';
import { fileNames } from './file-names.js';
import { fitting } from './fitting.js';

const { base, description, sidebar } = JSON.parse(readFileSync(join(pagesFolder, 'site.json'), 'utf8'));

/** As GitHub does, so that one link works in the repository and on the site. */
const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');

export default defineConfig({
  title: 'Mortise',
  description,
  base,
  srcDir: pagesFolder,
  outDir: siteFolder,
  cacheDir: join(pagesFolder, '.cache'),
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: { anchor: { slugify }, attrs: { disable: true }, config: (md) => md.use(fitting).use(fileNames) },
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('api/')) frontmatter.pageClass = 'api';
  },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial' },
      { text: 'Manual', link: '/docs/README' },
      { text: 'API', link: '/api/core.md' },
      { text: 'Error codes', link: '/docs/codes' },
    ],
    sidebar,
    outline: [2, 3],
    search: {
      provider: 'local',
      options: { _render: (text, env, md) => (env.relativePath.startsWith('examples/') ? '' : md.render(text, env)) },
    },
  },
});
