import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { root } from './folders.js';
import { hideSteering, keepTypesAsWritten, undescribedParameters } from './signatures.js';

/** What only repeats a signature: its type parameters, a plain result, and undescribed fields of a parameter. */
const REPETITIONS = [
  /^#+ Type Parameters\n\n(\|.*\n)+\n(?=#+ (Parameters|Returns)\n)/gm,
  /^#+ Returns\n\n`(void|this)`\n\n(?=[#*<])/gm,
  /^\| `\w+\.\w+\??` \|.*\| - \|\n/gm,
];

const CHECKING_TYPES = ['Checked', 'ListFor', 'Makes', 'Fitting'];

/** Explains the types on a page that nobody has to write. */
function noteFor(text) {
  const used = CHECKING_TYPES.filter((name) => text.includes(`${name}<`)).map((name) => `\`${name}\``);
  if (used.length === 0) return '';
  const names = new Intl.ListFormat('en-GB').format(used);
  return `\n\nYou pass plain classes, providers and arrays. The signatures use ${names} only to have the compiler check those.`;
}

function edited(generated, title) {
  const text = REPETITIONS.reduce((rest, pattern) => rest.replace(pattern, ''), generated);
  return text
    .replaceAll('| \\| ', '| ') // the stray bar before a union in a table's cell
    .replace(/([:&]) \{\n +(.*;)\n *\}/g, '$1 { $2 }') // an object type with one field, which comes badly indented
    .replace(/^# .*/, `# ${title}${noteFor(text)}`);
}

/** Each published entry, such as `core/extend`, and the file that it is built from. */
function entries() {
  return readdirSync(join(root, 'packages')).flatMap((name) =>
    Object.keys(JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8')).exports)
      .filter((path) => path !== './package.json')
      .map((path) => ({
        name: name + path.slice(1),
        module: `${name}/src/${path.slice(2) || 'index'}`.replace(/\/index$/, ''),
        file: join(root, 'packages', name, 'src', `${path.slice(2) || 'index'}.ts`),
      })),
  );
}

/** A page for each entry, made from its TSDoc. */
export async function referencePages() {
  const published = entries();
  const out = mkdtempSync(join(tmpdir(), 'mortise-reference-'));
  const typedoc = await Application.bootstrapWithPlugins({
    plugin: ['typedoc-plugin-markdown'],
    entryPoints: published.map(({ file }) => file),
    tsconfig: join(root, 'tsconfig.json'),
    out,
    readme: 'none',
    router: 'module',
    flattenOutputFiles: true,
    skipErrorChecking: true, // `npm run typecheck` does that
    excludeInternal: true,
    excludeExternals: true,
    disableSources: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useCodeBlocks: true,
    expandObjects: true,
    expandParameters: true,
    useHTMLAnchors: true,
    parametersFormat: 'table',
    groupOrder: ['Classes', 'Functions', 'Variables', '*'],
    validation: { notExported: false },
    logLevel: 'Warn',
  });
  keepTypesAsWritten(typedoc.converter);
  try {
    const project = await typedoc.convert();
    if (project === undefined) throw new Error('TypeDoc could not read the packages.');
    for (const module of project.children) module.name = published.find((each) => each.module === module.name).name;
    hideSteering(project);
    const undescribed = undescribedParameters(project);
    if (undescribed.length > 0) throw new Error(`Give these parameters a @param:\n${undescribed.join('\n')}`);
    await typedoc.generateOutputs(project);
    return published.map(({ name }) => {
      const file = `${name.replace('/', '.')}.md`;
      const title = `@mortise/${name}`;
      const text = edited(readFileSync(join(out, file), 'utf8'), title);
      return { section: 'API reference', path: `api/${file}`, title, text };
    });
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
