// Measures `mortise wire` or `mortise migrate` on a project of some size, and `tsc --noEmit` if asked. Prints processor times in ms.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { oldApplication } from '@mortise/test-helpers/old-applications';

const [work, size, withCompiler] = process.argv.slice(2);
const count = Number(size);
const cwd = fileURLToPath(new URL(`../../../.generated/bench/codegen-${work}-${count}`, import.meta.url));
const cli = fileURLToPath(new URL('cli.js', import.meta.resolve('@mortise/diagnostics')));
const tsc = fileURLToPath(new URL('../bin/tsc', import.meta.resolve('typescript')));
const REPORT_TIME = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))`;

/** Every third class serves an interface, and is registered. The others are found from those. */
function wiredApplication() {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const hasToken = (index) => index % 3 === 0 || index === count - 1;
  const keyOf = (index) => (hasToken(index) ? `Api${index}` : `Service${index}`);
  const pathOf = (index) => `feature${Math.floor(index / 20)}/service${index}`;
  const files = {};
  for (const index of indexes) {
    const needs = [...new Set([index - 1, index >> 1, index >> 3])].filter((need) => need >= 0 && need < index);
    files[`src/${pathOf(index)}.ts`] = [
      ...needs.map((need) => `import type { ${keyOf(need)} } from '../${pathOf(need)}';`),
      hasToken(index) ? `import { token } from '@mortise/core';` : '',
      hasToken(index) ? `export interface Api${index} { readonly id${index}: number }` : '',
      hasToken(index) ? `export const Api${index} = token<Api${index}>('Api${index}');` : '',
      `export class Service${index} {`,
      `  readonly id${index} = ${index};`,
      `  constructor(${needs.map((need) => `readonly service${need}: ${keyOf(need)}`).join(', ')}) {}`,
      '}',
    ].join('\n');
  }
  const registered = indexes.filter(hasToken);
  files['src/main.ts'] = [
    `import { Container } from '@mortise/core';`,
    `import { autoWiring, wired } from './wired.gen';`,
    ...registered.map((index) => `import { Api${index}, Service${index} } from './${pathOf(index)}';`),
    'export const container = new Container().use(autoWiring());',
    ...registered.map((index) => `container.register(Api${index}, wired(Service${index}));`),
  ].join('\n');
  return files;
}

function processorTime(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_TIME, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout.slice(0, 2000)}${stderr}`);
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1));
  return (user + system) / 1000;
}

const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  module: 'nodenext',
  target: 'es2022',
  types: ['node'],
  experimentalDecorators: true,
};
const files = {
  ...(work === 'wire' ? wiredApplication() : oldApplication(work === 'inversify' ? 8 : work, count)),
  'package.json': '{}',
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
};
rmSync(cwd, { recursive: true, force: true });
for (const [file, text] of Object.entries(files)) {
  mkdirSync(dirname(join(cwd, file)), { recursive: true });
  writeFileSync(join(cwd, file), text);
}

// The compiler checks the project as its user has it: before a migration, and with the generated file.
const compile = () => (withCompiler ? processorTime(tsc, '--noEmit') : 0);
const before = work === 'wire' ? 0 : compile();
const time = work === 'wire' ? processorTime(cli, 'wire') : processorTime(cli, 'migrate', '--from', work);
console.log(JSON.stringify({ time, compiler: work === 'wire' ? compile() : before }));
