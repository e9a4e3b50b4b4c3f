import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { CONTENTS } from './contents.js';
import { root } from './folders.js';

const HOME = 'internal/site/home.md';

const read = (file) => readFileSync(join(root, file), 'utf8');

function filesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !/^(\.|node_modules$|dist$)/.test(name))
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`));
}

/** The path of the site's page for a file or folder of the repository. */
function pageFor(path) {
  if (path === HOME) return 'index.md';
  if (path === 'README.md') return 'overview.md';
  if (path === 'LICENSE') return 'LICENSE.md';
  const [, example, file] = /^(examples\/[^/]+)\/?(.*)$/.exec(path) ?? [];
  if (example === undefined) return path;
  return `${example}.md${extname(file) && file !== 'README.md' ? `#${file.replace(/[/.]/g, '').toLowerCase()}` : ''}`;
}

/** The site has no page for a source file outside the examples, so a link to one becomes its text and the file's name. */
function withoutSourceLinks(file) {
  return read(file).replace(/^```[^]*?^```$|\[([^\]]+)\]\((?!\w+:)([^)]+\.tsx?)\)/gm, (match, text, link) => {
    if (link === undefined || posix.join(posix.dirname(file), link).startsWith('examples/')) return match;
    const name = posix.basename(link);
    return text.includes(name) ? text : `${text} (\`${name}\`)`;
  });
}

function relinked(file) {
  const from = posix.dirname(pageFor(file).split('#')[0]);
  return withoutSourceLinks(file).replace(/^```[^]*?^```$|`[^`\n]*`|\]\((?!\w+:|#)([^)#]+)/gm, (match, link) =>
    link === undefined ? match : `](./${posix.relative(from, pageFor(posix.join(posix.dirname(file), link)))}`,
  );
}

function page(section, path, text) {
  return { section, path, text, title: /^# (.*)$/m.exec(text)[1].replaceAll('`', '') };
}

/** An example's sources as one page, since the site has no repository to link to. */
function example(name) {
  const folder = `examples/${name}`;
  const files = filesIn(folder);
  const readme = `${folder}/README.md`;
  const listings = files
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `## ${posix.relative(folder, file)}\n\n\`\`\`\`ts\n${read(file)}\`\`\`\`\n`);
  const opening = files.includes(readme) ? relinked(readme) : `# ${folder}\n`;
  return page('Examples', `${folder}.md`, [opening, ...listings].join('\n'));
}

/** The pages that people wrote, each with its section in the navigation, if it has one. */
export function writtenPages() {
  const listed = Object.entries(CONTENTS).flatMap(([section, names]) =>
    names.map((name) => [section, `docs/${name}.md`]),
  );
  const unlisted = readdirSync(join(root, 'docs'), { recursive: true }).filter(
    (name) => name.endsWith('.md') && !listed.some(([, file]) => file === `docs/${name}`),
  );
  if (unlisted.length > 0) throw new Error(`Add ${unlisted.join(', ')} to internal/site/src/contents.js.`);

  const files = [[undefined, HOME], [undefined, 'README.md'], ...listed, ['Working on Mortise', 'CONTRIBUTING.md']];
  return [
    ...files.map(([section, file]) => page(section, pageFor(file), relinked(file))),
    page(undefined, pageFor('LICENSE'), `# Licence\n\n${read('LICENSE')}`),
    ...readdirSync(join(root, 'examples')).map(example),
  ];
}
