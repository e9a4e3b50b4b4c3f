// Measures the mortise command or its page, and prints the best times in ms.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchBrowser } from '@mortise/test-helpers/browser';

const [work, rounds] = process.argv.slice(2);
const cli = fileURLToPath(new URL('cli.js', import.meta.resolve('@mortise/diagnostics')));
const IN_EACH_FOLDER = 20;

/** A project with a file for each service. Each folder has one more, which registers them. */
function generate(services, type) {
  const cwd = fileURLToPath(new URL(`../../../.generated/bench/${type}-${services}`, import.meta.url));
  rmSync(cwd, { recursive: true, force: true });
  const write = (file, ...lines) => {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), lines.flat().join('\n'));
  };
  const folderOf = (index) => `feature${Math.floor(index / IN_EACH_FOLDER)}`;
  const importOf = (index) => `import { Service${index} } from '../${folderOf(index)}/service${index}.js';`;
  const folders = new Map();
  for (let index = 0; index < services; index++) {
    const needs = [...new Set([index >> 1, index >> 3, index % IN_EACH_FOLDER > 0 ? index - 1 : 0])].filter(
      (need) => need < index,
    );
    write(
      `src/${folderOf(index)}/service${index}.ts`,
      needs.map(importOf),
      `export class Service${index} {`,
      `  static readonly inject = [${needs.map((need) => `Service${need}`)}] as const;`,
      `  constructor(${needs.map((need) => `readonly service${need}: Service${need}`)}) {}`,
      '}',
    );
    folders.set(folderOf(index), [...(folders.get(folderOf(index)) ?? []), index]);
  }
  const core = "import { Container } from '@mortise/core';";
  for (const [folder, members] of folders) {
    const calls = members.map((index) => `  container.register(Service${index});`);
    write(
      `src/${folder}/wire.ts`,
      core,
      members.map(importOf),
      'export default (container: Container) => {',
      calls,
      '};',
    );
  }
  write(
    'src/root.ts',
    core,
    Array.from(folders.keys(), (folder) => `import ${folder} from './${folder}/wire.js';`),
    'const container = new Container();',
    Array.from(folders.keys(), (folder) => `${folder}(container);`),
    'export default container;',
  );
  write('package.json', JSON.stringify({ type }));
  write('tsconfig.json', JSON.stringify({ compilerOptions: { module: 'nodenext', target: 'es2022' } }));
  const env = { ...process.env, TSX_DISABLE_CACHE: '1' };
  return { cwd, node: (...args) => execFileSync(process.execPath, args, { cwd, env }) };
}

async function report(...actions) {
  const best = actions.map(() => Infinity);
  for (let round = 0; round < Number(rounds); round++) {
    for (const [index, action] of actions.entries()) {
      const start = performance.now();
      await action();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  console.log(JSON.stringify(best));
}

if (work === 'page') {
  const installer = fileURLToPath(new URL('../../../scripts/install-programs.mjs', import.meta.url));
  execFileSync(process.execPath, [installer, 'chromium']);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const openers = [3000, 300].map((services) => {
      const { cwd, node } = generate(services, 'module');
      node(cli, 'graph', 'src/root.ts', '--out', 'page.html');
      return async () => {
        await page.goto(pathToFileURL(join(cwd, 'page.html')).href);
        await page.evaluate('new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))');
      };
    });
    await report(...openers);
  } finally {
    await browser.close();
  }
} else {
  const { node } = generate(500, work);
  await report(
    () => node(cli, 'check', 'src/root.ts'),
    () => node('--import', 'tsx', 'src/root.ts'),
  );
}
