import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchBrowser } from '@mortise/test-helpers/browser';
import { ESLint } from 'eslint';
import type { Browser, BrowserContext, Route } from 'playwright-core';
import { createServer, preview, type InlineConfig, type ViteDevServer } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { extract } from '../../../test/docs/samples.ts';

const example = fileURLToPath(new URL('..', import.meta.url));
const checkout = join(example, '../..');
const run = promisify(execFile);
/** The test runner's own value would give React's development build to a production bundle. */
const { NODE_ENV: _, ...env } = process.env;
const patiently = { timeout: 30_000, interval: 20 };

/** The tests edit and build a copy, which uses the built packages. */
const copy = realpathSync(mkdtempSync(join(tmpdir(), 'mortise-react-')));
const address = { host: '127.0.0.1', port: 0 };
const config: InlineConfig = {
  root: copy,
  logLevel: 'silent',
  server: address,
  preview: address,
};
let browser: Browser;
/** Shared, so that its pages find React in the cache. */
let context: BrowserContext;

beforeAll(async () => {
  for (const name of ['src', 'public', 'index.html', 'package.json', 'vite.config.js']) {
    cpSync(join(example, name), join(copy, name), { recursive: true });
  }
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const installed = [example, checkout].map((home) => join(home, 'node_modules', name)).find(existsSync)!;
    const link = join(copy, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(installed, link, 'junction');
  }
  browser = await launchBrowser();
  context = await browser.newContext();
});

afterAll(async () => {
  await browser?.close();
  rmSync(copy, { recursive: true, force: true });
});

async function open(url: string) {
  const page = await context.newPage();
  onTestFinished(() => page.close());
  const sent: string[] = [];
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(`uncaught: ${error.message}`));
  page.on('console', (message) => {
    if (message.text().startsWith('channel: ')) sent.push(message.text().slice('channel: '.length));
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  await page.goto(url);
  return {
    page,
    sent,
    complaints,
    click: (text: string) => page.getByText(text, { exact: true }).click(),
    shows: (text: string) => expect.poll(() => page.innerText('main'), patiently).toContain(text),
    hasSent: (...messages: string[]) => expect.poll(() => sent, patiently).toEqual(messages),
  };
}

function behavesAt(url: () => string, build: 'full' | 'lean'): void {
  test('each route has one scope, which is disposed when the user leaves it', async () => {
    const { click, shows, hasSent, sent, complaints } = await open(url());
    await click('Order 1');
    await shows('Ann owes 12.50 EUR.');
    await click('Wave');
    await hasSent('join 1', 'wave 1');
    await click('Order 2');
    await shows('Bob owes 40.00 EUR.');
    await click('Home');
    await expect.poll(() => sent.toSorted()).toEqual(['join 1', 'join 2', 'leave 1', 'leave 2', 'wave 1']);
    expect(complaints).toEqual([]);
  });

  test('a route that is left while it is suspended cancels its request and closes', async () => {
    const { page, click, shows, hasSent, complaints } = await open(url());
    const held: Route[] = [];
    await page.route('**/orders/1.json', (route) => void held.push(route));
    await click('Order 1');
    await shows('Loading…');
    await expect.poll(() => held).toHaveLength(1);
    await click('Home');
    await hasSent('join 1', 'leave 1');
    expect([held.length, complaints]).toEqual([1, []]);
  });

  test(`a failure of the ${build} build reaches the error boundary, and each reset makes one more request`, async () => {
    const { page, click, shows, hasSent, complaints } = await open(url());
    let requests = 0;
    await page.route('**/orders/1.json', (route) =>
      ++requests < 3 ? route.fulfill({ status: 503 }) : route.continue(),
    );
    // With a slow processor, React pauses in the middle of its renders.
    const tools = await page.context().newCDPSession(page);
    await tools.send('Emulation.setCPUThrottlingRate', { rate: 2 });
    await click('Order 1');
    for (const count of [1, 2]) {
      await shows('Order 1 could not be loaded.');
      expect(requests).toBe(count);
      await click('Try again');
      await expect.poll(() => requests, patiently).toBe(count + 1);
    }
    await shows('Ann owes');
    await hasSent('join 1');
    expect(complaints.filter((text) => text.startsWith('uncaught'))).toEqual([]);
    expect(complaints.join()).toContain('MortiseError');
    expect(complaints.join().includes('See the cause of this error')).toBe(build === 'full');
  });
}

describe('in development, under Strict Mode', () => {
  let server: ViteDevServer;
  const url = () => server.resolvedUrls!.local[0]!;

  beforeAll(async () => {
    server = await (await createServer(config)).listen();
    return () => server.close();
  });

  behavesAt(url, 'full');

  test('an edit of a service replaces the container without a new page, and disposes the old one last', async () => {
    const { page, click, shows, sent, complaints } = await open(`${url()}#/orders/1`);
    await shows('12.50 EUR');
    let loads = 0;
    page.on('load', () => loads++);
    const file = join(copy, 'src/services.ts');
    const original = readFileSync(file, 'utf8');
    onTestFinished(() => writeFileSync(file, original));

    for (const currency of ['CHF', 'GBP']) {
      sent.length = 0;
      writeFileSync(file, original.replace('EUR', currency));
      await shows(`12.50 ${currency}`);
      await click('Wave');
      await expect.poll(() => sent.filter((message) => message !== 'join 1')).toEqual(['leave 1', 'close', 'wave 1']);
      expect(sent).toHaveLength(4);
    }
    expect([loads, complaints]).toEqual([0, []]);
  });
});

describe('in the production build', () => {
  let url: string;

  beforeAll(async () => {
    await run(process.execPath, [join(checkout, 'node_modules/vite/bin/vite.js'), 'build'], { cwd: copy, env });
    const server = await preview(config);
    url = server.resolvedUrls!.local[0]!;
    return () => server.close();
  });

  behavesAt(() => url, 'lean');
});

test('mortise check --vite passes', async () => {
  const { stdout } = await run('npm run --silent check', { cwd: example, env, shell: true });
  expect(stdout).toContain('No findings.');
});

test("the guide's lint configuration passes the example, and spares only its composition root", async () => {
  const folder = join(checkout, '.generated/react-lint');
  extract('docs/guides/react.md', folder);
  const eslint = new ESLint({ cwd: example, overrideConfigFile: join(folder, 'eslint.config.js') });
  const rulesBroken = (results: ESLint.LintResult[]) =>
    results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  expect(rulesBroken(await eslint.lintFiles('src'))).toEqual([]);
  const root = readFileSync(join(example, 'src/composition.ts'), 'utf8');
  expect(rulesBroken(await eslint.lintText(root, { filePath: 'src/other.ts' }))).toContain(
    'react-hooks/rules-of-hooks',
  );
});
