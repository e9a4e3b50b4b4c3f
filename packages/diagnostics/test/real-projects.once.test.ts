import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { cli, core, launch, project } from './command-line.ts';

const tsconfig = (options, more) => ({
  compilerOptions: { target: 'es2022', module: 'nodenext', lib: ['es5'], types: [], ...options },
  ...more,
});
const CLEAN = { status: 0, stdout: 'No findings.\n', stderr: '' };
/** The command prints what the module saw, as the name of a missing key. */
const reporting = (seen) => `new Container().register(token('A'), useFactory([token(String(${seen}))], () => 1))`;
const seenIn = ({ stdout, stderr }) => /^ {2}(.*) is not registered/m.exec(stdout)?.[1] ?? stdout + stderr;

describe.concurrent('an import means what it means in the output of tsc', () => {
  test('in CommonJS: import(), and a package that has the name of a file under baseUrl', async ({ expect }) => {
    const { mortise } = project('lowered', {
      'tsconfig.json': tsconfig({ module: 'commonjs', baseUrl: './' }),
      'node_modules/agent/index.js': "exports.kind = 'package';",
      'agent.js': "exports.kind = 'its config';",
      'local.js': "exports.kind = 'local';",
      'src/db.ts': 'export default class Db {}',
      'src/root.ts': `${core} import * as agent from 'agent'; import * as local from 'local';
        export default async () => ${reporting("[(await import('./db')).default.name, agent.kind, local.kind]")};`,
    });
    expect(seenIn(await mortise('check src/root.ts'))).toBe('Db,package,local');
  });

  test('through package imports: beside the source, and under a rootDir that is inferred', async ({ expect }) => {
    const { mortise } = project('imports', {
      'package.json': { type: 'module', imports: { '#source/*': './source/*.js', '#built/*': './dist/*.js' } },
      'tsconfig.json': tsconfig({ outDir: 'dist' }, { include: ['source'] }),
      'db.ts': 'export class Db {}',
      'source/db.ts': 'export class Db {}',
      'source/old.ts': "export const age = 'new';",
      'source/old.js': "export const age = 'stale';",
      'source/start/root.ts': `${core} import { Db } from '#source/db'; import { Db as Same } from '#built/db';
        import { age } from '#source/old'; export default ${reporting('[Db === Same, age]')};`,
    });
    expect(seenIn(await mortise('check source/start/root.ts'))).toBe('true,new');
  });

  test('whatever is wrong with the tsconfigs of other packages', async ({ expect }) => {
    const { mortise } = project('partial checkout', {
      'tsconfig.json': { files: [], references: [{ path: './absent' }, { path: './broken' }, { path: './app' }] },
      'broken/tsconfig.json': { extends: 'not-installed' },
      'app/tsconfig.json': tsconfig({ outDir: 'dist' }, { include: ['src'] }),
      'app/src/db.ts': 'export class Db {}',
      'app/dist/root.mjs': `${core} import { Db } from '../src/db.ts'; export default new Container().register(Db);`,
    });
    expect(await mortise('check app/dist/root.mjs')).toEqual(CLEAN);
  });
});

describe.concurrent('a file that cannot be linked or parsed is the one that is named', () => {
  const { mortise } = project('unlinked', {
    'package.json': { type: 'module' },
    'tsconfig.json': { files: [] },
    'node_modules/spices/index.js': 'module.exports = (() => ({ pepper: 1 }))();',
    'node_modules/spices/package.json': {},
    'pantry.ts': "type A = 1;\n\n\nimport { pepper } from 'spices';\nexport const spice = pepper;",
    'garbled.js': '\nconst a = ;',
    'pantry-root.mjs': "import './pantry.ts';",
    'garbled-root.mjs': "import './garbled.js';",
  });
  test.for([
    ['pantry', 'at pantry.ts:4:10'],
    ['garbled', 'at garbled.js:2:11'],
  ])('%s', async ([name, place], { expect }) => {
    expect(await mortise(`check ${name}-root.mjs`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(place),
    });
  });
});

test.concurrent('what TypeScript emitted is used again only while all that it read is the same', async ({ expect }) => {
  const { mortise, write } = project('cached', {
    'package.json': { type: 'module' },
    'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    'node_modules/ids/package.json': { types: 'index.d.ts' },
    'node_modules/ids/index.d.ts': 'export type Id = string;',
    // Stands for the compiler, and tells when it sets to work.
    'node_modules/typescript/package.json': { version: '6.0.0' },
    'node_modules/typescript/index.js': `const ts = require('../../../../../node_modules/typescript');
      module.exports = { ...ts, createProgram: (...args) => (require('fs').writeSync(2, 'compiled'), ts.createProgram(...args)) };`,
    'root.ts': `import type { Id } from 'ids'; declare const Container: any, token: any, useFactory: any;
      Object.assign(globalThis, await import('@mortise/' + 'core'));
      let seen; (Reflect as any).metadata = (_: string, types: Function[]) => () => void (seen = types);
      @((type) => type) class Job { constructor(id: Id, age: Age) {} }
      export default ${reporting('seen.map(({ name }) => name)')};`,
  });
  const run = async () => {
    const result = await mortise('check root.ts');
    return [seenIn(result), result.stderr];
  };
  expect(await run()).toEqual(['String,Object', 'compiled']);
  expect(await run()).toEqual(['String,Object', '']);
  write('node_modules/ids/index.d.ts', 'export type Id = number;');
  expect(await run()).toEqual(['Number,Object', 'compiled']);
  write('globals.d.ts', 'type Age = number;');
  expect(await run()).toEqual(['Number,Number', 'compiled']);
});

test.concurrent('--env-file sets what the environment lacks, and a later file wins', async ({ expect }) => {
  const { mortise } = project('env', {
    'a.env': 'A=a\nB=a\nC=a',
    'b.env': 'B="b" # why',
    'root.mjs': `${core} export default ${reporting('[process.env.A, process.env.B, process.env.C]')};`,
  });
  const line = 'check root.mjs --env-file=a.env --env-file-if-exists no.env --env-file b.env';
  expect(seenIn(await mortise(line, { C: 'set' }))).toBe('a,b,set');
});

test.concurrent('--vite loads by the configuration of the project, and keeps the positions', async ({ expect }) => {
  const { mortise } = project('vite', {
    'package.json': { type: 'module' },
    'vite.config.js': "export default { resolve: { alias: { '~': '/src' } }, define: { __KIND__: '\"defined\"' } };",
    '.env': 'VITE_NAME=named',
    'src/garbled.ts': '\nconst a = ;',
    'src/other.ts': "import './garbled';",
    'src/look.css': 'p { color: red }',
    'src/note.txt': 'raw',
    'src/root.ts': `${core} import '~/look.css'; import note from '~/note.txt?raw';\ntype A = 1;\n
export default ${reporting('[note, __KIND__, import.meta.env.VITE_NAME]')};`,
  });
  const { stdout, stderr } = await mortise('check src/root.ts --vite');
  expect(stderr + stdout).toMatch(/^error not-registered at src\/root.ts:4:32\n {2}raw,defined,named is not/);
  expect((await mortise('check src/other.ts --vite')).stderr).toContain('load-failed at src/garbled.ts:2:11');
});

test.concurrent('on a terminal, slow loading shows how far it is', async ({ expect }) => {
  const { cwd } = project('slow', {
    'terminal.cjs': 'process.stderr.isTTY = true;',
    'root.mjs': 'setInterval(() => {}, 99); await new Promise(() => {});',
  });
  const { child, result, done } = launch(cwd, ['-r', './terminal.cjs', cli, 'check', 'root.mjs']);
  try {
    await expect.poll(() => result.stderr, { timeout: 30_000 }).toMatch(/Loading root.mjs: \d+ s, files read: 1/);
  } finally {
    child.kill();
    await done;
  }
});

describe.concurrent('reports and pictures', () => {
  test('paths begin at a repository that was checked out into a folder of the workspace', async ({ expect }) => {
    const { cwd } = project('workspace', {
      'main/app/root.mjs': `${core} process.chdir('..'); export default ${reporting('1')};`,
    });
    mkdirSync(join(cwd, 'main/.git'));
    const args = [cli, 'check', 'root.mjs', '--format', 'github'];
    const { stdout } = await launch(join(cwd, 'main/app'), args, { GITHUB_WORKSPACE: cwd }).done;
    expect(stdout).toContain('file=app/root.mjs,');
  });

  test('the overview shows the areas of a project, whatever lies outside them', async ({ expect }) => {
    const classes = Array.from({ length: 30 }, (_, index) => `export class C${index} {}`).join('\n');
    const { cwd } = project('areas', {
      'common/dial.mjs': 'export class Dial {}',
      'shop/src/billing/all.mjs': classes,
      'shop/src/orders/all.mjs': classes,
      'shop/root.mjs': `${core} import * as a from './src/billing/all.mjs'; import * as b from './src/orders/all.mjs';
        import * as c from '../common/dial.mjs';
        export default [a, b, c].flatMap(Object.values).reduce((each, type) => each.register(type), new Container());`,
    });
    await launch(join(cwd, 'shop'), [cli, 'graph', 'root.mjs', '--out', 'graph.html']).done;
    const [, data] = /id="data">(.*?)<\/script>/s.exec(readFileSync(join(cwd, 'shop/graph.html'), 'utf8'));
    expect(JSON.parse(data).outline.members.map(({ name }) => name)).toEqual([
      '../common',
      'src/billing',
      'src/orders',
    ]);
  });

  test('why tells who uses a service outside the graph', async ({ expect }) => {
    const { mortise } = project('exposed', {
      'root.mjs': `${core} import { manage } from '@mortise/application';
        import { bridge } from '@mortise/integrations/awilix'; import { createContainer } from 'awilix';
        class Kettle {} const container = new Container({ defaultLifestyle: singleton }).register(Kettle);
        manage(container, Kettle, { start() {} }); bridge(container, createContainer(), { expose: [{ key: Kettle, id: 'kettle' }] });
        export default container;`,
    });
    const { stdout, stderr } = await mortise('why root.mjs Kettle');
    expect(stderr + stdout).toMatch(
      /outside the graph:\n +the application manages it\n +it is exposed to awilix as "kettle"/i,
    );
  });
});
