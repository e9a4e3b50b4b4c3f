import { migrate } from '@mortise/codegen';
import { expect, test } from 'vitest';
import { oldProject } from './old-projects.ts';

function migrated(name, version, files) {
  const app = oldProject(name, version, files);
  const { remarks, report } = migrate({ cwd: app.cwd, from: app.from });
  return { app, report, said: remarks.map(({ kind, message }) => `${kind}: ${message}`) };
}

test('inversify: what is bound for each request, built at once or resolved by a called function', async () => {
  const { app, report } = migrated('timing-inversify', 6, {
    'node_modules/server/package.json': { name: 'server', version: '1.0.0' },
    'node_modules/server/index.d.ts': `import type { interfaces } from 'inversify';
      export declare class Middleware {
        context: { container: interfaces.Container };
        protected bind<T>(id: string): interfaces.BindingToSyntax<T>;
      }
      export declare function serve(container: interfaces.Container, middleware: Middleware, id: string): unknown;`,
    'node_modules/server/index.js': `exports.Middleware = class { bind(id) { return this.context.container.bind(id); } };
      exports.serve = (container, middleware, id) => {
        middleware.context = { container: container.createChild() };
        middleware.handle();
        return middleware.context.container.get(id);
      };`,
    'src/main.ts': `import { Container, inject, injectable } from 'inversify';
import { Middleware, serve } from 'server';

@injectable() class Greeter { constructor(@inject('user') readonly user: string) {} }
@injectable() class Guard { constructor(@inject('role') readonly role: string) {} }
@injectable() class Bus { heard: string[] = []; }
@injectable() class Config { url = 'db://'; }
class Subscriber { constructor(bus: Bus) { bus.heard.push('subscribed'); } }
class Login extends Middleware {
  handle() {
    this.bind<string>('user').toConstantValue('ann');
    this.context.container.bind<string>('role').toConstantValue('admin');
  }
}

const container = new Container();
container.bind<string>('user').toConstantValue('anonymous');
container.bind<string>('role').toConstantValue('guest');
container.bind('greeter').to(Greeter);
container.bind('guard').to(Guard);
container.bind(Config).toSelf();
container.bind(Bus).toSelf().inSingletonScope();
container.bind('subscriber').toConstantValue(new Subscriber(container.get(Bus)));
const readUrl = () => container.get(Config).url;
async function connect() { return readUrl(); }
function bindUrl(url: string) { container.bind<string>('url').toConstantValue(url); }

export async function run() {
  bindUrl(await connect());
  const served = ['greeter', 'guard'].map((id) => serve(container, new Login(), id));
  return [...served, container.get(Bus).heard, container.get('url')];
}
`,
  });
  expect(await app.load('main.js').run()).toEqual([{ user: 'ann' }, { role: 'admin' }, ['subscribed'], 'db://']);
  expect(report).toMatch(/Config stays .* before the last binding/);
  expect(report).toMatch(/subscriber stays .* nothing is seen to resolve it/);
});

test('a factory keeps its types, and an import that remains is reported', () => {
  const { app, said } = migrated('timing-factory', 6, {
    'src/ids.ts': `import type { interfaces } from 'inversify';\nexport type Id = interfaces.ServiceIdentifier;\n`,
    'src/main.ts': `import { Container, inject, injectable, interfaces } from 'inversify';
export interface Gateway { pay(): string }
type Make = (name: string) => Gateway;
@injectable() class Shop { constructor(@inject('typed') readonly typed: Make, @inject('inferred') readonly inferred: Make) {} }
const container = new Container();
container.bind<interfaces.Factory<Gateway>>('typed').toFactory<Gateway, [string]>(() => (name: string) => ({ pay: () => name }));
container.bind<interfaces.Factory<Gateway>>('inferred').toFactory<Gateway, [string]>(() => (name) => ({ pay: () => name }));
container.bind(Shop).toSelf();
export const paid = [container.get(Shop).typed('a').pay(), container.get(Shop).inferred('b').pay()];
`,
  });
  expect(app.load('main.js').paid).toEqual(['a', 'b']);
  expect(app.read('src/main.ts')).not.toContain('inversify');
  expect(said).toEqual([expect.stringMatching(/^note: This file still imports inversify/)]);
});

/** A class that reads a setting as its file is loaded. */
const reading = (name) => `import { singleton } from 'tsyringe';
import { settings } from 'settings';
const { stage } = settings;
@singleton() export class ${name} { stage = stage; }
`;

test('tsyringe: files are loaded after what prepared the process for them', async () => {
  const { app, said } = migrated('timing-order', 'tsyringe', {
    'node_modules/settings/package.json': { name: 'settings', version: '1.0.0' },
    'node_modules/settings/index.d.ts':
      'export declare const settings: { stage: string }; export declare function set(stage: string): void;',
    'node_modules/settings/index.js':
      'exports.settings = {}; exports.set = (stage) => { exports.settings.stage = stage; };',
    'node_modules/settings/load.js': `require('./index.js').set('imported');`,
    'node_modules/settings/load.d.ts': 'export {};',
    'src/first.ts': reading('First'),
    'src/second.ts': reading('Second'),
    'src/third.ts': reading('Third'),
    'src/main.ts': `import 'reflect-metadata';
import { container } from 'tsyringe';
import { set } from 'settings';
import 'settings/load';
import { First } from './first';
set('called');
import { Second } from './second';

export async function run() {
  const stages = [container.resolve(First).stage, container.resolve(Second).stage];
  set('awaited');
  const third = await import('./third.js');
  return [...stages, container.resolve(third.Third).stage];
}
`,
  });
  expect(await app.load('main.js').run()).toEqual(['imported', 'called', 'awaited']);
  expect(said).toEqual([expect.stringMatching(/^left: Third stays .* may load it after the first resolve/)]);
});

test('tsyringe: a class that is loaded later and resolved by a computed key is still a singleton', async () => {
  const { app } = migrated('timing-computed', 'tsyringe', {
    'src/db.ts': `import { singleton } from 'tsyringe';\n@singleton() export class Db {}\n`,
    'src/main.ts': `import 'reflect-metadata';
import { container } from 'tsyringe';
export async function run() {
  const { Db } = await import('./db.js');
  return container.resolve(Db) === container.resolve(Db);
}
`,
  });
  expect(await app.load('main.js').run()).toBe(true);
});

const consumer = (name, key) => `import { inject, injectable } from 'tsyringe';
@injectable() export class ${name} { constructor(@inject('${key}') readonly given: string) {} }
`;
const program = (name, key, more = '') => `import 'reflect-metadata';
import { container } from 'tsyringe';
import { ${name} } from './${name}';
${more}
container.registerInstance('${key}', '${key}');
export const { given } = container.resolve(${name});
`;
const programs = {
  'src/Api.ts': consumer('Api', 'port'),
  'src/Jobs.ts': consumer('Jobs', 'queue'),
  'src/main.ts': program('Api', 'port'),
  'src/worker.ts': program('Jobs', 'queue'),
};

test('tsyringe: each program registers only the classes that it loads', () => {
  const { app, said } = migrated('timing-programs', 'tsyringe', programs);
  expect([app.load('main.js').given, app.load('worker.js').given]).toEqual(['port', 'queue']);
  expect(said).toEqual([]);
});

test('tsyringe: a bridge names nothing that one of the programs lacks', () => {
  const more = 'export const make = (type: new () => object) => container.resolve(type);';
  const { app } = migrated('timing-bridge', 'tsyringe', { ...programs, 'src/main.ts': program('Api', 'port', more) });
  expect([app.load('main.js').given, app.load('worker.js').given]).toEqual(['port', 'queue']);
  expect(app.read('src/registrations.ts')).not.toMatch(/KEYS/);
});

test('tsyringe: a program that would fail verification is an error', () => {
  const worker = program('Jobs', 'queue', `import './Api';`);
  const { said } = migrated('timing-unmet', 'tsyringe', { ...programs, 'src/worker.ts': worker });
  expect(said).toEqual([expect.stringMatching(/^error: The program at src\/worker.ts:1 .* registers port/)]);
});
