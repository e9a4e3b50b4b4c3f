import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { wire } from '@mortise/codegen';
import { describe, expect, test } from 'vitest';
import { compilerOptions, project, SAVED_AS } from './projects.ts';

const importsOf = (text) => text.match(/^import .* from '(?!@mortise).*/gm);
const cart = '// Größe\nexport class Cart {}\n';
const checkout = (ending) => `import type { Cart } from './cart${ending}';
import { wired } from './wired.gen${ending}';
export class Checkout { constructor(readonly cart: Cart) {} }
export const provider = wired(Checkout);
`;

describe('imports end as those of the project do', () => {
  test.each([
    ['ESM', 'module', '.js', { verbatimModuleSyntax: true, exactOptionalPropertyTypes: true }],
    ['CommonJS', 'commonjs', '', {}],
    ['TypeScript that is run as it is', 'module', '.ts', { allowImportingTsExtensions: true, noEmit: true }],
    ['a bundler', 'module', '', { module: 'preserve' }],
  ])('%s', (_title, type, ending, options) => {
    const files = { 'package.json': { type }, 'src/cart.ts': cart, 'src/root.ts': checkout(ending) };
    const app = project(`wire-ending-${type}${ending}`, files, options);
    wire({ cwd: app.cwd });
    expect(importsOf(app.read('src/wired.gen.ts'))).toEqual([
      `import { Cart } from './cart${ending}';`,
      `import { Checkout } from './root${ending}';`,
    ]);
    expect(app.messages()).toBe('');
  });
});

test('paths, references that are not built, workspaces and installed packages', () => {
  const library = { compilerOptions: { ...compilerOptions, composite: true }, include: ['src'] };
  const app = project('wire-references', {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './lib' }] },
    'tsconfig.app.json': {
      compilerOptions: { ...compilerOptions, paths: { '@/*': ['./src/*'], '@lib/*': ['./lib/src/*'] } },
      include: ['src'],
      references: [{ path: './lib' }, { path: './billing' }],
    },
    'lib/tsconfig.json': library,
    'lib/src/stock.ts': `import { Shelf } from './shelf'; export class Stock { constructor(readonly shelf: Shelf) {} }`,
    'lib/src/shelf.ts': 'export class Shelf {}',
    'billing/tsconfig.json': library,
    'billing/package.json': { name: 'billing', exports: { types: './out/index.d.ts', default: './out/index.js' } },
    'billing/src/index.ts': `export * from './invoices'; export { Tax as Vat } from './tax';`,
    'billing/src/invoices.ts': `import { Tax } from './tax'; export class Invoices { constructor(readonly tax: Tax) {} }`,
    'billing/src/tax.ts': 'export class Tax {}',
    'node_modules/driver/package.json': { name: 'driver', types: 'index.d.ts' },
    'node_modules/driver/index.d.ts': `export { Pool } from './pool';`,
    'node_modules/driver/pool.d.ts': 'export declare class Pool { constructor(options: object); }',
    'src/cart.ts': cart,
    'src/root.ts': `import { Cart } from '@/cart'; import { Stock } from '@lib/stock'; import { Invoices } from 'billing';
      import { Pool } from 'driver'; import * as generated from '@/di/lists';
      export class Shop { constructor(cart: Cart, stock: Stock, invoices: Invoices, pool: Pool) {} }
      generated.wired(Shop);`,
  });
  symlinkSync(join(app.cwd, 'billing'), join(app.cwd, 'node_modules/billing'), 'junction');
  expect(wire({ cwd: app.cwd, out: 'src/di/lists.ts' }).report).toBe('Wrote src/di/lists.ts, with 6 classes.');
  expect(importsOf(app.read('src/di/lists.ts'))).toEqual([
    `import { Shelf } from '@lib/shelf';`,
    `import { Stock } from '@lib/stock';`,
    `import { Invoices, Vat as Tax } from 'billing';`,
    `import { Pool } from 'driver';`,
    `import { Cart } from '../cart';`,
    `import { Shop } from '../root';`,
  ]);
});

describe('however its files were saved', () => {
  const app = project('wire-encodings', { 'src/cart.ts': cart, 'src/root.ts': checkout('') });

  test.each(Object.entries(SAVED_AS))('%s', (_title, save) => {
    app.write('src/cart.ts', cart);
    app.write('src/wired.gen.ts', '');
    app.write('src/root.ts', checkout(''));
    wire({ cwd: app.cwd });
    const current = `// Café\n${app.read('src/wired.gen.ts')}`;
    app.write('src/cart.ts', save(cart));
    app.write('src/root.ts', save(checkout('')));
    app.write('src/wired.gen.ts', save(current.replace('[Cart]', '[]')));
    expect(wire({ cwd: app.cwd }).changed).toEqual(['src/wired.gen.ts']);
    expect(app.read('src/wired.gen.ts', null)).toEqual(save(current.replace('// Café\n', '')));
  });
});

describe('it stops, and changes nothing, for', () => {
  const files = { 'src/cart.ts': cart, 'src/root.ts': checkout('') };

  test.each([
    [
      'a syntax error',
      { 'src/cart.ts': 'export class Cart {\n  constructor(a b) {}\n}' },
      {},
      /src\/cart.ts:2: ',' expected/,
    ],
    ['UTF-16 without a mark', { 'src/cart.ts': Buffer.from(cart, 'utf16le') }, {}, /cart.ts is UTF-16 without/],
    ['a broken tsconfig', { 'tsconfig.json': '{\n"include": [,' }, {}, /tsconfig.json:2/],
    [
      'a module kind that is misspelt',
      { 'tsconfig.json': { compilerOptions: { module: 'nodenext.' } } },
      {},
      /--module/,
    ],
    [
      'a broken package.json',
      { 'package.json': '```json\n{ "type": "module" }' },
      {},
      /package.json is not valid JSON/,
    ],
    ['a tsconfig that is not there', {}, { tsconfig: 'other.json' }, /There is no other.json/],
    ['a file that it did not write', {}, { out: 'src/cart.ts' }, /src\/cart.ts was not written by "mortise wire"/],
    ['an output that is no TypeScript', {}, { out: 'src/wired.js' }, /is no TypeScript source file/],
  ])('%s', (_title, changes, options, message) => {
    const app = project('wire-refusals', { ...files, ...changes });
    const before = app.snapshot();
    expect(() => wire({ cwd: app.cwd, ...options })).toThrow(message);
    expect(app.snapshot()).toEqual(before);
  });

  test('an import of a generated file in another place', () => {
    const app = project('wire-elsewhere', files);
    mkdirSync(join(app.cwd, 'src/di'));
    const { ok, remarks } = wire({ cwd: app.cwd, out: 'src/di/wired.gen.ts' });
    expect([ok, remarks]).toEqual([
      false,
      [expect.objectContaining({ line: 2, message: expect.stringContaining('--out') })],
    ]);
  });
});
