import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, test, vi } from 'vitest';
import { cli, core, launch, project } from './command-line.ts';

const require = createRequire(import.meta.url);
const lines = (...each) => each.join('\n');
const at = ({ file, line, column }) => `${file}:${line}:${column}`;

const { cwd, mortise } = project('positions', {
  'package.json': { type: 'module' },
  'keys.ts': `${core} export const [Job, Mail, Db] = ['Job', 'Mail', 'Db'].map(token);`,
  'my jobs/digest.ts': lines(
    "import { Job, Mail } from '../keys.js';",
    'interface Unused {}',
    'export class Digest { static provides = [Job]; static inject = [Mail] }',
  ),
  'sweep.ts': lines(
    `${core} import { providing } from '@mortise/collections'; import { Job, Mail } from './keys.js';`,
    'export default providing([Job], useFactory([Mail], () => 1));',
  ),
  'factories.ts': lines(
    `${core} import { registerDiscovered } from '@mortise/collections'; import { Job } from './keys.js';`,
    "import * as sweep from './sweep.js'; export const container = new Container();",
    'registerDiscovered(container, Job, [sweep]);',
  ),
  'routes.ts': lines(
    `${core} import { handler } from '@mortise/integrations/express'; import { Mail } from './keys.js';`,
    'const container = new Container();',
    'handler(container, [Mail], () => {});',
    'handler(container, [Mail], function resend() {});',
    'export default container;',
  ),
  'no-file.ts': lines("import type { Job } from './keys.js';", "export * from './gone.js';"),
  'no-package.ts': lines('interface Unused {}', 'import {', '  pad,', "} from 'left-padd';", 'pad();'),
  'billing.ts': lines(
    "import { defineModule } from '@mortise/modules'; import { Mail } from './keys.js';",
    "export const Billing = defineModule('Billing', {}, (container) => {",
    '  container.register(class Invoices { static inject = [Mail] });',
    '});',
  ),
  'root.ts': lines(
    `${core} import { all, appendDiscovered } from '@mortise/collections'; import { install } from '@mortise/modules';`,
    "import { decorate } from '@mortise/decorators'; import { Billing } from './billing.js';",
    "import { Db, Job } from './keys.js'; import * as jobs from './my jobs/digest.js';",
    'const container: Container = new Container();',
    'install(container, Billing);',
    'appendDiscovered(container, Job, [jobs]);',
    "const [A, B, C, Odd] = ['A', 'B', 'C', '100%, [a](1)\\n::error::x'].map(token);",
    'container.register(A, useFactory([B], () => 1));',
    'container.register(B, useFactory([A], () => 1));',
    'decorate(container, C, useFactory([C], () => 1));',
    'container.register(Odd, useFactory([all(Db)], () => 1));',
    'container.register(Map, useFactory([all(Db)], () => new Map()));',
    'export default container;',
  ),
  'lifestyles.mjs': lines(
    `${core} import { scoped } from '@mortise/lifestyles';`,
    "const [Db, Log, Request] = ['Db', 'Log', 'Request'].map(token); const uses = (...keys) => useFactory(keys, () => 1);",
    'export function wire(options) { const container = new Container(options);',
    'container.register(Db, uses());',
    'container.register(Log, uses());',
    "for (const name of 'ABC') container.register(token(name), uses(Db, Log), { lifestyle: singleton });",
    'return container; }',
    'export const mended = () => wire({ defaultLifestyle: singleton });',
    'export const mixed = () => wire().register(Request, uses(), { lifestyle: scoped }).register(Map, uses(Request));',
  ),
});

describe.concurrent('findings', () => {
  test('point at registrations, through modules and discovery', async ({ expect }) => {
    const { findings } = JSON.parse((await mortise('check root.ts --json')).stdout);
    const places = findings.map(({ code, count, location, related }) => [
      code,
      count,
      at(location),
      ...related.map(at),
    ]);
    expect(places.sort()).toEqual([
      ['cycle', 1, 'root.ts:8:11', 'root.ts:9:11'],
      ['not-registered', 2, 'billing.ts:3:13', expect.stringMatching(/^my jobs\/digest.ts:3:/), 'root.ts:6:1'],
      ['not-registered', 2, 'root.ts:11:11', 'root.ts:12:11'],
      ['unused-decorator', 1, 'root.ts:10:1'],
    ]);
  });

  test('point at each route that needs a missing service', async ({ expect }) => {
    const [{ count, location, related }] = JSON.parse((await mortise('check routes.ts --json')).stdout).findings;
    expect([count, at(location), ...related.map(at)]).toEqual([2, 'routes.ts:3:1', 'routes.ts:4:1']);
  });

  test('point at the import of a missing file or package', async ({ expect }) => {
    const [file, library] = await Promise.all([mortise('check no-file.ts'), mortise('check no-package.ts')]);
    expect(file.stderr).toContain('load-failed at no-file.ts:2:15');
    expect(library.stderr).toContain('load-failed at no-package.ts:4:8');
  });

  test('point at the file that marks a provider for discovery', async ({ expect }) => {
    const [{ location, related }] = JSON.parse(
      (await mortise('check factories.ts --json --export container')).stdout,
    ).findings;
    expect([location, ...related].map(at)).toEqual(['sweep.ts:2:16', 'factories.ts:3:1']);
  });

  test('with one cause are one, and the change that it names mends them all', async ({ expect }) => {
    const check = async (name) =>
      JSON.parse((await mortise(`check lifestyles.mjs --json --export ${name}`)).stdout).findings;
    const [faulty, mended, mixed] = await Promise.all(['wire', 'mended', 'mixed'].map(check));
    expect(faulty).toMatchObject([{ count: 6, message: expect.stringContaining('{ defaultLifestyle: singleton }') }]);
    expect(mended).toEqual([]);
    // Here a singleton default would make Map hold something scoped.
    expect(mixed.map(({ count, location, message }) => [count, at(location), message.split('Fix: ')[1]])).toEqual([
      [3, 'lifestyles.mjs:4:11', 'Give Db { lifestyle: singleton }.'],
      [3, 'lifestyles.mjs:5:11', 'Give Log { lifestyle: singleton }.'],
    ]);
  });

  test('become annotations on GitHub, one line each', async ({ expect }) => {
    const { status, stdout } = await mortise('check root.ts --format github', { GITHUB_WORKSPACE: `${cwd}/..` });
    expect([status, stdout.trimEnd().split('\n').length]).toEqual([1, 5]);
    expect(stdout).toContain('::error file=positions/billing.ts,line=3,col=13,title=not-registered::Mail is not');
    expect(stdout).toContain('100%25, [a](1)%0A::error::x');
    expect(stdout).toMatch(/^::notice file=positions\/root.ts,line=10,/m);
  });

  test('become valid SARIF 2.1.0', async ({ expect }) => {
    await mortise('check root.ts --out log.sarif', { GITHUB_WORKSPACE: cwd });
    const text = readFileSync(`${cwd}/log.sarif`, 'utf8');
    const ajv = new Ajv({ schemaId: 'auto' }).addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
    const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
    const log = JSON.parse(text);
    expect([validate(log), validate.errors]).toEqual([true, null]);
    expect(log.runs[0].results.map(({ level }) => level)).toEqual(['error', 'error', 'error', 'note']);
    expect(text).toContain('"uri": "my%20jobs/digest.ts"');
    expect(text).toContain(String.raw`\\[a\\](1)`);
    log.runs[0].results[0].level = 'info';
    expect(validate(log)).toBe(false);
  });

  test("are read on each save by the manual's task for VS Code", async ({ expect, onTestFinished }) => {
    const manual = readFileSync(new URL('../../../docs/reference/command.md', import.meta.url), 'utf8');
    const [{ args, problemMatcher }] = JSON.parse(/```json\n([^]*?)```/.exec(manual)[1]).tasks;
    const { pattern, background } = problemMatcher;
    const wire = (list) =>
      `${core}\nexport const wire = (c) => c.register(token('A'), useFactory([${list}], () => 1));`;
    const { cwd, write } = project('watched', {
      'src/parts/wire.ts': wire("token('B')"),
      'src/composition.ts': `${core} import { wire } from './parts/wire'; export default wire(new Container());`,
    });
    const { child, result, done } = launch(cwd, [cli, ...args.slice(1)]);
    onTestFinished(() => (child.kill(), done));

    async function problems() {
      const options = { timeout: 120_000 };
      await vi.waitUntil(() => new RegExp(background.endsPattern, 'm').test(result.stderr), options);
      await vi.waitUntil(() => /findings|info|failed/.test(result.stdout + result.stderr), options);
      expect(result.stderr).toMatch(new RegExp(background.beginsPattern));
      const output = (result.stdout + result.stderr).split('\n');
      result.stdout = result.stderr = '';
      return output.flatMap((line, index) => {
        const [first, second] = [line, output[index + 1]].map((text, row) =>
          new RegExp(pattern[row].regexp).exec(text),
        );
        const fields = ['severity', 'code', 'file', 'line', 'column'].map((name) => first?.[pattern[0][name]]);
        return first && second ? [...fields, second[pattern[1].message]].join('|') : [];
      });
    }

    expect(await problems()).toEqual([expect.stringContaining('error|not-registered|src/parts/wire.ts|2|30|B is not')]);
    write('src/parts/wire.ts', wire(')'));
    expect(await problems()).toEqual([expect.stringContaining('error|load-failed|src/parts/wire.ts|2|63|Could not')]);
    write('src/parts/wire.ts', wire(''));
    expect(await problems()).toEqual([]);
  });
});

describe.concurrent('mortise profile', () => {
  const start = (make) =>
    `${core} import { useAsyncFactory } from '@mortise/core'; export default new Container({ defaultLifestyle: singleton })
      .register(token('Db'), useAsyncFactory([], ${make}));`;
  const { cwd, mortise } = project('profiled', {
    'quick.mjs': start('async () => 1'),
    'stuck.mjs': start('() => new Promise(() => {})'),
    'terminal.cjs': 'process.stderr.isTTY = true;',
  });

  test('prints a table, and shows progress only on a terminal', async ({ expect }) => {
    const onTerminal = launch(cwd, ['--require', './terminal.cjs', cli, 'profile', 'quick.mjs']).done;
    const stdout = expect.stringMatching(
      /Critical path, [\d.]+ ms: Db\nLeft out always: the services of scopes and levels.*\n\n +own ms +total ms +creation\n +[\d.]+ +[\d.]+ {2}Db/,
    );
    expect(await mortise('profile quick.mjs')).toEqual({ status: 0, stdout, stderr: '' });
    expect((await onTerminal).stderr).toContain('0 done, waiting for Db');
  });

  test('names what a stuck start waits for', async ({ expect }) => {
    expect(await mortise('profile stuck.mjs')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('Db'),
    });
  });
});
