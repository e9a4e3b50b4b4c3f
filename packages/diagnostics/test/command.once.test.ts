import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, test } from 'vitest';

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const cwd = fileURLToPath(new URL('../../../.generated/command', import.meta.url));

const esm = "import { Container, token, useFactory } from '@mortise/core';";
const cjs = "const { Container } = require('@mortise/core');";
const files = {
  'clean.mjs': `${esm} console.log('noise'); setInterval(() => {}, 1000); export default new Container();`,
  'windows.ts': `\uFEFF${esm}\r\nenum E { A }\r\nexport default async (): Promise<Container> => new Container();\r\n`,
  'direct.cjs': `${cjs} module.exports = new Container();`,
  'named.cjs': `${cjs} exports.make = () => new Container();`,
  'typed.cts': `${esm} export default new Container() as Container;`,
  'broken.ts': `${esm} export default new Container().register(token('A'), useFactory([token('B')], () => 1));`,
  'warning.ts': `${esm} export default new Container().register(class File { [Symbol.dispose]() {} });`,
  'twice.mjs': `${esm} const container = new Container().register(Map);\ncontainer.register(Map);`,
  'syntax.ts': 'export default = ;',
  'wrong.mjs': 'export default 7; export const other = 1;',
  'throws.mjs': "export default () => { throw new Error('no config'); };",
  'levels.mjs': `${esm} import { scopeLevel } from '@mortise/lifestyles';
    const session = scopeLevel('session', { within: scopeLevel('tenant') });
    export default new Container().register(class Cart {}, { lifestyle: session });`,
  'app.ts': `${esm} import { decorate } from '@mortise/decorators';
    const Log = token('Log'); class Loud {} class Quiet {} class Timing { static inject = [Log] }
    const container = new Container().register(class Shop { static inject = [Log] });
    container.register(Log, Loud, { when: () => false }).register(Log, Quiet, { fallback: true });
    decorate(container, Log, Timing, { when: ({ implementation }) => implementation === Quiet });
    export default container;`,
};

beforeAll(() => {
  mkdirSync(cwd, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
});

function mortise(line, env = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, [cli, ...line.split(' ')], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

describe.concurrent('mortise', () => {
  test('why names the level of a service', async ({ expect }) => {
    expect((await mortise('why levels.mjs Cart')).stdout).toBe('Cart: Cart (level session within tenant)\n');
  });

  test.for(['clean.mjs', 'windows.ts', 'direct.cjs', 'named.cjs --export make', 'typed.cts'])(
    'check %s is clean',
    async (rest, { expect }) => {
      expect(await mortise(`check ${rest}`)).toMatchObject({ status: 0, stdout: 'No findings.\n' });
    },
  );

  test('an error while registering says where', async ({ expect }) => {
    expect(await mortise('check twice.mjs')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('twice.mjs:2'),
    });
  });

  test('the format follows the extension of --out', async ({ expect }) => {
    await mortise('graph app.ts --out inferred.dot');
    expect(readFileSync(join(cwd, 'inferred.dot'), 'utf8')).toMatch(/^digraph/);
  });

  test('check fails for errors and warnings, and prints information without failing', async ({ expect }) => {
    const { status, stdout } = await mortise('check broken.ts --json');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { findings: [{ code: 'not-registered', path: ['A', 'B'] }] },
    ]);
    expect(await mortise('check warning.ts', { FORCE_COLOR: '1' })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('\x1b[33mwarning'),
    });
    expect(await mortise('check app.ts', { FORCE_COLOR: '1', NO_COLOR: '1' })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^info unused-conditional/),
    });
  });

  test.for([
    ['check nowhere.ts', 'no file nowhere.ts'],
    ['check syntax.ts', 'Unexpected token'],
    ['check wrong.mjs', 'gives a number'],
    ['check wrong.mjs --export make', 'other'],
    ['check throws.mjs', 'no config'],
    ['check clean.mjs --root A', 'no option --root'],
    ['graph clean.mjs --format png', 'Unknown format'],
    ['why app.ts log', 'Similar: Log'],
    ['chekc', 'Unknown command'],
  ])('%s exits 2 with the cause and no stack', async ([line, cause], { expect }) => {
    const { status, stderr } = await mortise(line);
    expect([status, stderr, /\n\s+at /.test(stderr)]).toEqual([2, expect.stringContaining(cause), false]);
  });

  test('graph writes a picture from a root', async ({ expect }) => {
    await mortise('graph broken.ts --format html --root A --out page.html');
    expect(readFileSync(join(cwd, 'page.html'), 'utf8')).toContain('"name":"B"');
    expect((await mortise('graph broken.ts --root B')).stdout).toBe('B [fault] ! not-registered\n');
  });

  test('why tells consumers, registrations and decorators', async ({ expect }) => {
    const { stdout } = await mortise('why app.ts Log');
    for (const line of [
      'Needed by:\n    Shop',
      'Quiet won for Shop',
      'Loud was passed over for Shop',
      'Timing (transient)',
      'Timing was passed over: its when',
    ]) {
      expect(stdout).toContain(line);
    }
  });

  test('has help and a version', async ({ expect }) => {
    expect([(await mortise('--help')).stdout, (await mortise('--version')).stdout]).toEqual([
      expect.stringContaining('Usage'),
      expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    ]);
  });
});
