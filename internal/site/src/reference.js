import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { root } from './folders.js';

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
    expandParameters: true,
    useHTMLAnchors: true,
    parametersFormat: 'table',
    groupOrder: ['Classes', 'Functions', 'Variables', '*'],
    validation: { notExported: false },
    logLevel: 'Warn',
  });
  try {
    const project = await typedoc.convert();
    if (project === undefined) throw new Error('TypeDoc could not read the packages.');
    for (const module of project.children) module.name = published.find((each) => each.module === module.name).name;
    await typedoc.generateOutputs(project);
    return published.map(({ name }) => {
      const file = `${name.replace('/', '.')}.md`;
      const title = `@mortise/${name}`;
      const text = readFileSync(join(out, file), 'utf8').replace(/^# .*/, `# ${title}`);
      return { section: 'API reference', path: `api/${file}`, title, text };
    });
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}
