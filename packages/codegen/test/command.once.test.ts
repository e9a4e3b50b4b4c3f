import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { project } from './projects.ts';

const packages = fileURLToPath(new URL('../..', import.meta.url));

function launch(cwd, line, cli = join(packages, 'diagnostics/dist/cli.js')) {
  const child = spawn(process.execPath, [cli, ...line.split(' ')], { cwd, env: { PATH: process.env.PATH } });
  onTestFinished(() => void child.kill());
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (result[name] += text));
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ ...result, status })));
  return { result, done };
}

describe('mortise wire', () => {
  const app = project('command-wire', {
    'src/cart.ts': 'export class Cart {}',
    'src/root.ts': `import { Container } from '@mortise/core';
      import { Cart } from './cart';
      import { autoWiring, wired } from './wired.gen';
      export class Checkout { constructor(readonly cart: Cart) {} }
      export default () => new Container().use(autoWiring()).register(Checkout, wired(Checkout));`,
  });

  test('--check exits 1 while the file is out of date', async () => {
    expect(await launch(app.cwd, 'wire --check').done).toMatchObject({
      status: 1,
      stdout: 'src/wired.gen.ts is out of date. Run "mortise wire".\n',
    });
  });

  test('--watch writes after each save, and outlasts a syntax error', async () => {
    const { result } = launch(app.cwd, 'wire --watch');
    const until = (check) => vi.waitFor(check, { timeout: 60_000 });
    await until(() => expect(result.stdout).toContain('Wrote src/wired.gen.ts, with 2 classes.'));
    app.write('src/cart.ts', 'export class Cart {');
    await until(() => expect(result.stderr).toContain("src/cart.ts:1: '}' expected"));
    app.write('src/cart.ts', 'export abstract class Prices {}\n\nexport class Cart { constructor(prices: Prices) {} }');
    await until(() => expect(app.read('src/wired.gen.ts')).toContain('useClass(Cart, [Prices])'));
  });

  test('a finding about a supplied class points at that class', async () => {
    const { status, stdout } = await launch(app.cwd, 'check src/root.ts').done;
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^error not-registered at src\/cart.ts:3:\d+\n {2}Prices is not/),
    ]);
  });

  test('a list that is out of date is reported at its class, with the command to run', async () => {
    app.write('src/cart.ts', 'export class Prices {}\n\n\nexport class Cart { constructor(a: Prices, b: Prices) {} }');
    const { stdout } = await launch(app.cwd, 'check src/root.ts').done;
    expect(stdout).toMatch(/^error invalid-registration at src\/cart.ts:4:.*Run "mortise wire"/s);
  });

  test('an error of wired is reported at its call', async () => {
    app.write('src/other.ts', `import { wired } from './wired.gen';\nexport default () => wired(class Other {});`);
    const { stdout, stderr } = await launch(app.cwd, 'check src/other.ts').done;
    expect(stdout + stderr).toMatch(/at src\/other.ts:2:.*Run "mortise wire"/s);
  });

  test('takes no option of another command', async () => {
    const { status, stderr } = await launch(app.cwd, 'wire --dry-run').done;
    expect([status, stderr]).toEqual([2, 'mortise: wire has no option --dry-run. See --help.\n']);
  });
});

test('the command says how to install the package', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'mortise-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const name of ['dist', 'package.json'])
    cpSync(join(packages, 'diagnostics', name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/@mortise'), { recursive: true });
  symlinkSync(join(packages, 'core'), join(cwd, 'node_modules/@mortise/core'), 'junction');
  expect(await launch(cwd, 'wire', join(cwd, 'dist/cli.js')).done).toMatchObject({
    status: 2,
    stderr:
      'mortise: wire needs the package @mortise/codegen. Install it with: npm install --save-dev @mortise/codegen\n',
  });
});
