import { migrate } from '@mortise/codegen';
import { expect, test } from 'vitest';
import { graphOf, oldProject } from './old-projects.ts';

test('a global container, classes that register themselves, and files that resolve as they load', async () => {
  const app = oldProject('tsyringe-whole', 'tsyringe', {
    'src/container/index.ts': `import { container, type DependencyContainer } from 'tsyringe';
import { Mailer, Users } from '../services';

container.registerSingleton<Users>('Users', Users);
container.register('mode', { useValue: 'first' });
container.register('mode', { useValue: 'last' });
container.registerInstance('Mailer', container.resolve(Mailer));
container.registerSingleton('kept', 'Step');
export const addLate = (target: DependencyContainer) => void target.register('late', { useFactory: () => ({ late: true }) });
`,
    'src/services.ts': `import { inject, injectable, Lifecycle, registry, scoped, singleton } from 'tsyringe';

class Helper { helps = true; }

@injectable()
export class Users { constructor(readonly helper: Helper) {} }

@singleton()
export class Pool { closed = false; dispose() { this.closed = true; } }

@scoped(Lifecycle.ContainerScoped)
export class Session { open = true; }

@injectable()
export class Mailer { constructor(readonly pool: Pool, @inject('mode') readonly mode: string) {} }

@injectable({ token: 'Step' })
export class Step { step = 1; }

@registry([{ token: 'Listed', useClass: Step, options: { lifecycle: Lifecycle.Singleton } }])
export class Registrations {}
`,
    'src/controller.ts': `import { container, inject, injectable } from 'tsyringe';
import { Mailer, Session, Users } from './services';

@injectable()
export class Controller {
  constructor(@inject('Users') readonly users: Users, @inject('Mailer') readonly mailer: Mailer) {}
  session = () => container.resolve(Session);
}
`,
    'src/routes.ts': `import { container } from 'tsyringe';
import { Controller } from './controller';

export const controller = container.resolve(Controller);
`,
    'src/setup.ts': `import { container } from 'tsyringe';
import { addLate } from './container';

addLate(container);
`,
    'src/main.ts': `import 'reflect-metadata';
import './setup';
import { container as services } from 'tsyringe';
import { controller } from './routes';

export async function run() {
  const names = [services.resolve('kept'), services.resolve('Step'), services.resolve('Listed'), services.resolve('late')];
  const again = [services.resolve('kept'), services.resolve('Step'), services.resolve('Listed'), services.resolve('late')];
  const found = [controller, controller.session(), controller.session(), names, again, services.isRegistered('mode')];
  await services.dispose();
  return found;
}
`,
  });
  const before = graphOf(await app.load('main.js', { noCheck: true }).run());
  const { remarks, changed } = migrate({ cwd: app.cwd, from: 'tsyringe' });
  expect(remarks.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
    expect.stringMatching(/^note: This value is now made at its first use/),
    'note: This had an instance for each container. There is only one container, so it is a singleton.',
  ]);
  expect(changed).toEqual(expect.arrayContaining(['src/mortise-container.ts', 'src/registrations.ts', 'src/keys.ts']));
  expect(app.read('src/main.ts')).toMatch(
    /^import 'reflect-metadata';\nimport '.\/registrations';\nimport '.\/setup';\n/,
  );
  expect(graphOf(await app.load('main.js').run())).toEqual(before);
  expect(JSON.stringify(before)).toContain('"closed":true');
  expect(migrate({ cwd: app.cwd, from: 'tsyringe' }).report).toBe('Nothing imports tsyringe. Nothing was changed.');
});

test('what has no counterpart stays with tsyringe, behind a bridge', () => {
  const app = oldProject('tsyringe-bridged', 'tsyringe', {
    'src/services.ts': `import { container, delay, inject, injectable, Lifecycle, scoped, singleton } from 'tsyringe';
@singleton() export class Log { lines = 0; }
@singleton() export class Orders { constructor(@inject(delay(() => Customers)) readonly customers: { log: Log }) {} }
@singleton() export class Customers { constructor(readonly orders: Orders, readonly log: Log) {} }
@scoped(Lifecycle.ContainerScoped) export class Session { constructor(readonly log: Log) {} }
@injectable() export class Page { constructor(readonly session: Session) {} }
@injectable() export class AskedByValue { constructor(readonly log: Log) {} }
export const make = <T>(type: new (...args: any[]) => T): T => container.resolve(type);
`,
    'src/settings.ts': `import { container, injectable, singleton } from 'tsyringe';
@singleton() export class Settings { port = 80; }
export const settings = container.resolve(Settings);
@injectable() export class Server { constructor(readonly settings: Settings) {} }
`,
    'src/main.ts': `import 'reflect-metadata';
import { container, singleton } from 'tsyringe';
import { AskedByValue, Customers, Log, make, Page } from './services';
import { Server, settings } from './settings';

@singleton()
class Main { constructor(readonly server: Server, readonly log: Log) {} }

export function run() {
  const pages = [1, 2].map(() => {
    const child = container.createChildContainer();
    return [child.resolve(Page), child.resolve(Page)];
  });
  const { orders, log } = container.resolve(Customers);
  return [settings, container.resolve(Main), pages, orders.customers.log, log, make(AskedByValue)];
}
`,
  });
  const before = graphOf(app.load('main.js', { noCheck: true }).run());
  const { remarks } = migrate({ cwd: app.cwd, from: 'tsyringe' });
  expect(remarks.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual(
    [
      /^src\/main.ts:11 This is still the old container: it makes a child container/,
      /^src\/services.ts:3 Orders stays with tsyringe: customers of Orders has delay/,
      /^src\/services.ts:5 Session stays .* an instance in each child container/,
      /^src\/services.ts:6 Page stays .* depends on who asks/,
      /^src\/services.ts:7 AskedByValue keeps its decorators/,
      /^src\/services.ts:8 This call stays .* known only at run time/,
      /^src\/settings.ts:2 Settings stays .* before the last binding/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(app.read('src/main.ts')).toContain('\ncontainer.register(Main, [Server, Log], {');
  expect(graphOf(app.load('main.js').run())).toEqual(before);
  expect(migrate({ cwd: app.cwd, from: 'tsyringe' }).changed).toEqual([]);
});

test('a class that a loop may have made a singleton does not become transient', () => {
  const app = oldProject('tsyringe-loop', 'tsyringe', {
    'src/stores.ts': 'export class Store { store = true; }',
    'src/main.ts': `import 'reflect-metadata';
import { container, singleton } from 'tsyringe';
import * as stores from './stores';

@singleton() class Shop { constructor(readonly store: stores.Store) {} }
for (const store of Object.values(stores)) container.registerSingleton(store);
export const run = () => container.resolve(Shop).store === container.resolve(stores.Store);
`,
  });
  expect(migrate({ cwd: app.cwd, from: 'tsyringe' }).report).toContain(
    'Store stays with tsyringe: the computed key at src/main.ts:6',
  );
  expect(app.load('main.js').run()).toBe(true);
});
