import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'vitest';
import { core, launch, project } from './command-line.ts';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const base = { module: 'nodenext', target: 'es2022', rootDir: '.', outDir: 'out', sourceMap: true, noCheck: true };
const tsconfig = (options) => ({ compilerOptions: { ...base, lib: ['es5'], types: [], ...options } });
const CLEAN = { status: 0, stdout: 'No findings.\n', stderr: '' };
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** Each module reports what it saw as the name of a missing key, which the command then prints. */
const reporting = (seen) =>
  `\nexport default new Container().register(token('A'), useFactory([token(String(${seen}))], () => 1));`;

describe.concurrent('the command says of a source file what it says of the output of tsc', () => {
  test.for([
    [
      'standard decorators, accessors, JSX and a re-exported type, in ESM',
      'class Job 1 p 2',
      {
        'package.json': { type: 'module' },
        'tsconfig.json': tsconfig({ jsx: 'react', jsxFactory: 'h' }),
        'view.tsx': 'const h = (tag: string) => tag; export const view = <p />; export interface Shape {}',
        'index.ts': "export { view, Shape } from './view.js';",
        'old.cts': 'export const two: number = 2;',
        'root.ts': `${core} import { view } from './index.js'; import { two } from './old.cjs';
          let kind; const mark = (_: unknown, context: DecoratorContext) => void (kind = context.kind);
          @mark class Job { accessor runs = await0(); static self = Job } function await0() { return 1 } await 0;
          ${reporting("[kind, Job.name, new Job().runs, view, two].join(' ')")}`,
      },
    ],
    [
      'legacy decorators and assigned fields, through extends, in CommonJS',
      '80 port string',
      {
        'base.json': tsconfig({ experimentalDecorators: true, useDefineForClassFields: false }),
        'tsconfig.json': { extends: './base.json' },
        'root.ts': `${core} const Column = (): PropertyDecorator => () => {};
          class User { @Column() name!: string; @Column() copy = this.port; constructor(private port: number) {} }
          ${reporting("[new User(80).copy, Object.keys(new User(1))[0], typeof __dirname].join(' ')")}`,
      },
    ],
    [
      'decorator metadata, of types from another file',
      'Clock,Object,String',
      {
        'package.json': { type: 'module' },
        'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
        'types.ts': 'export class Clock {} export interface Log {} export type Id = string;',
        'root.ts': `${core} import { Clock, Log, Id } from './types.js';
          let seen; (Reflect as any).metadata = (_: string, types: Function[]) => () => void (seen = types);
          @((type) => type) class Job { constructor(clock: Clock, log: Log, id: Id) {} }
          ${reporting('seen.map(({ name }) => name)')}`,
      },
    ],
  ])('%s', async ([name, seen, files], { expect }) => {
    const { cwd, mortise } = project(name, files);
    expect(await launch(cwd, [tsc]).done).toMatchObject({ status: 0, stdout: '' });
    const [source, compiled] = await Promise.all([mortise('check root.ts'), mortise('check out/root.js')]);
    expect(source).toEqual(compiled);
    expect(source.stdout).toMatch(new RegExp(`^error not-registered at root.ts:\\d+:32\n  ${seen} is not registered`));
  });
});

describe.concurrent('loading', () => {
  test.for(['module', 'commonjs'])(
    'a key is one key by every route, in a package of type %s',
    async (type, { expect }) => {
      const { mortise } = project(`routes ${type}`, {
        'package.json': { type, imports: { '#clock': './dist/clock.js' } },
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
        'tsconfig.app.json': tsconfig({ rootDir: 'src', outDir: 'dist', paths: { '@/*': ['./src/*'] } }),
        'src/clock.ts': "import { now } from './time'; export class Clock { now = now }",
        'src/time/index.ts': 'export const now: number = 1;',
        'src/other.cts': "import { Clock } from './clock.js'; export const D = Clock;",
        'src/root.ts': `${core} import { Clock } from './clock.js'; import { Clock as B } from '@/clock';
        import { Clock as C } from '#clock';
        export default async () => {
          const [{ D }, { Clock: E }] = [await import('./other.cjs'), await import('./clock.js')];
          return new Container().register(Clock).register(token('A'), useFactory([B, C, D, E], () => 1));
        };`,
      });
      expect(await mortise('check src/root.ts')).toEqual(CLEAN);
    },
  );

  test('ESM and CommonJS files import each other, at any depth', async ({ expect }) => {
    const { mortise } = project('mixed', {
      'tsconfig.json': tsconfig({}),
      'key.mts': 'export class Key {}',
      'new.mts': "export { Key } from './key.mjs';",
      'old.cts': "export { Key } from './new.mjs';",
      'index.cts': "export * from './old.cjs';",
      'root.mts': `${core} import { Key } from './index.cjs'; import { Key as Same } from './key.mjs';
        export default new Container().register(Key).register(token('A'), useFactory([Same], () => 1));`,
    });
    expect(await mortise('check root.mts')).toEqual(CLEAN);
  });

  test('without a tsconfig or a type, a top-level await means ESM', async ({ expect }) => {
    const { mortise } = project('unsettled', { 'root.ts': `${core} export default await new Container();` });
    expect(await mortise('check root.ts')).toEqual(CLEAN);
  });

  test('--tsconfig chooses, and files may be saved in any way', async ({ expect }) => {
    const { mortise } = project('as saved', {
      'tsconfig.json': {},
      'other.json': utf16(JSON.stringify(tsconfig({ paths: { key: ['./my keys/key.ts'] } }))),
      'my keys/key.ts': utf16('export class Key {}\r\nimport "./empty";\r\n').swap16(),
      'my keys/empty.ts': '',
      'ROOT.TS': utf16(`${core}\r\nimport { Key } from 'key';\r\nexport default new Container().register(Key);\r\n`),
    });
    expect(await mortise('check ROOT.TS --tsconfig other.json')).toEqual(CLEAN);
  });

  test('plain JavaScript may use an alias, and a file in a code page is named', async ({ expect }) => {
    const { mortise } = project('plain', {
      'tsconfig.json': tsconfig({ paths: { key: ['./key.mts'] } }),
      'key.mts': Buffer.from('export class Key {} // Größe', 'latin1'),
      'root.mjs': `${core} import { Key } from 'key'; export default new Container().register(Key);`,
    });
    expect(await mortise('check root.mjs')).toEqual({
      ...CLEAN,
      stderr: expect.stringContaining('key.mts is not UTF-8'),
    });
  });

  test('says why there is no decorator metadata', async ({ expect, onTestFinished }) => {
    const parent = mkdtempSync(join(tmpdir(), 'mortise-'));
    onTestFinished(() => rmSync(parent, { recursive: true }));
    const files = {
      'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      'root.ts': `${core} export default new Container();`,
    };
    const { cwd, mortise } = project('app', files, parent);
    mkdirSync(join(cwd, 'node_modules/@mortise'), { recursive: true });
    symlinkSync(
      fileURLToPath(new URL('../../core', import.meta.url)),
      join(cwd, 'node_modules/@mortise/core'),
      'junction',
    );
    const stderr = expect.stringContaining('none is emitted: TypeScript is not installed');
    expect(await mortise('check root.ts')).toEqual({ ...CLEAN, stderr });
  });

  const { mortise } = project('unruly', {
    'loud.mjs': `${core} import { writeSync } from 'node:fs'; import { execFileSync } from 'node:child_process';
      writeSync(1, 'one'); execFileSync(process.execPath, ['-p', '2'], { stdio: 'inherit' }); process.chdir('..');
      export default new Container();`,
    'exits.mjs': 'process.exit(0);',
    'spins.mjs': 'for (;;);',
    'waits.mjs': 'await new Promise(() => {});',
    'late.mjs': "setTimeout(() => { throw new Error('\\x1b[31mlate\\x1b[0m') }); await new Promise(() => {});",
    'empty.ts': '',
    'unmarked.ts': Buffer.from('export default 1', 'utf16le'),
  });

  test('what the module prints by any route stays out of the output', async ({ expect }) => {
    const { stdout, stderr } = await mortise('check loud.mjs --json');
    expect([JSON.parse(stdout), stderr]).toEqual([{ findings: [] }, 'one2\n']);
  });

  test.for([
    ['exits.mjs', 'exited with code 0'],
    ['spins.mjs --timeout 1s', 'did not finish within 1000 ms'],
    ['waits.mjs', 'never settles'],
    ['late.mjs', 'late.mjs threw: late\n'],
    ['empty.ts', 'empty.ts is empty'],
    ['unmarked.ts', 'UTF-16 without a byte-order mark'],
    ['exits.mjs --tsconfig no.json', 'no tsconfig at no.json'],
    ['exits.mjs --timeout soon', '--timeout takes a time'],
  ])('check %s exits 2 with the reason', async ([rest, reason], { expect }) => {
    expect(await mortise(`check ${rest}`)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
  });
});
