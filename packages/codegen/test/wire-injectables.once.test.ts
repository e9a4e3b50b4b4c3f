import { wire } from '@mortise/codegen';
import { beforeAll, describe, expect, test } from 'vitest';
import { project } from './projects.ts';

const services = `
import type { Application } from '@mortise/application';
import type { Entry } from '@mortise/collections';
import { token, type Lazy } from '@mortise/core';
import type { DecoratorContext } from '@mortise/decorators';
import type { Current, ExtendableScopeStatus, InNewScope, ScopeStatus } from '@mortise/lifestyles';
import type { CommitHooks as Hooks } from '@mortise/transactions';

export type User = string;
export const User = token<User>('User');
type Me = Current<Session>;
export class Session { id = 1; }
type CurrentSession = Current<Session>;
export class Job { done = true; }
export class Logger { constructor(readonly user: Current<User>, readonly session: CurrentSession) {} }
export class Worker { constructor(readonly inScope: InNewScope<Job>, readonly soon: Lazy<Promise<Job>>, readonly entries: Iterable<Entry<Job>>) {} }
export class Own { constructor(readonly hooks: Hooks, readonly status: ScopeStatus, readonly extendable: ExtendableScopeStatus) {} }
export class Health { constructor(readonly app: Application, readonly context: DecoratorContext) {} }

export class Pool { constructor(readonly url: string) {} }
export class Cors { constructor(readonly origins: string[], readonly user: () => User | undefined, readonly pool: Pool, readonly me?: Me) {} }
export class Queue { constructor(readonly job: Job, readonly tags: string[] = ['new']) {} }
export class Consumer { constructor(readonly queue: Queue) {} }
export class Auth { constructor(readonly secret: string) {} }
export class FixedAuth extends Auth { constructor() { super('fixed'); } }
export class Greeter { constructor(readonly name: User) {} }
export class Twin { constructor(readonly name: string) {} }
`;

const root = `
import { append } from '@mortise/collections';
import { Container, singleton, useValue, type Provider } from '@mortise/core';
import { current, scoped, useScopeValue } from '@mortise/lifestyles';
import * as s from './services';
import { autoWiring, wired } from './wired.gen';
export { withScope } from '@mortise/lifestyles';
export { s };

const shared = { pool: new s.Pool('db'), me: undefined };
export const container = new Container().use(autoWiring())
  .register(s.User, useScopeValue())
  .register(s.Session, useScopeValue())
  .register(s.Logger, wired(s.Logger))
  .register(s.Worker, wired(s.Worker), { lifestyle: singleton })
  .register(s.Own, wired(s.Own), { lifestyle: scoped })
  .register(s.Cors, wired(s.Cors, { origins: ['a'], user: current(s.User), ...shared }))
  .register(s.Consumer, wired(s.Consumer));
append(container, s.Job, useValue({ done: false }));
export const health = wired(s.Health);
export const queue = container.clone().register(s.Queue, wired(s.Queue, { job: { done: false }, tags: ['old'] }));

const none = {} as { secret: string };
export const exact: Provider<s.Auth>[] = [wired(s.FixedAuth), wired(s.Auth, { secret: '' })];
export const alike = [wired(s.Greeter), wired(s.Twin, { name: '' })];
export const lacking = () => wired(s.Auth, none);
`;

describe('wire', () => {
  const app = project('wire-injectables', { 'src/services.ts': services, 'src/root.ts': root });
  let s, container, withScope, loaded;
  beforeAll(() => {
    const outcome = wire({ cwd: app.cwd });
    if (!outcome.ok) throw new Error(outcome.report);
    loaded = app.load('root.js');
    ({ s, container, withScope } = loaded);
  });

  test('reads Current as current, which gives nothing where the value is not set', () => {
    const userOf = (scope) => scope.get(s.Logger).user();
    expect([userOf(container), container.get(s.Logger).session()]).toEqual([undefined, undefined]);
    expect(userOf(container.createScope())).toBeUndefined();
    expect(userOf(container.createScope().set(s.User, 'guest'))).toBe('guest');
  });

  test("knows Mortise's other injectables, under any name", async () => {
    const { inScope, soon, entries } = container.get(s.Worker);
    expect([await inScope((job) => job.done), await soon()]).toEqual([true, new s.Job()]);
    expect(Array.from(entries, (entry) => entry.get().done)).toEqual([false]);
    const events = [];
    await withScope(container, (scope) => {
      const { hooks, status, extendable } = scope.get(s.Own);
      hooks.after(() => events.push(status.failed, extendable.extended));
    });
    expect(events).toEqual([false, false]);
    expect(loaded.health.dependencies.map(({ name }) => name)).toEqual(['Application', 'decoratorContext']);
  });

  test('gives any parameter the value or the dependency of its name', () => {
    const { origins, user, pool } = container.createScope().set(s.User, 'guest').get(s.Cors);
    expect([origins, user(), pool.url]).toEqual([['a'], 'guest', 'db']);
    expect(loaded.queue.get(s.Consumer).queue).toEqual({ job: { done: false }, tags: ['old'] });
  });

  test('goes by the type where another call gives no name', () => {
    expect(container.get(s.Consumer).queue).toEqual({ job: { done: true }, tags: ['new'] });
  });

  test('lets the compiler refuse a call without its values', () => {
    expect(loaded.lacking).toThrow(/wiring of Auth does not fit.*"secret" is missing/);
    app.write('src/late.ts', `import { Auth } from './services'; import { wired } from './wired.gen';\nwired(Auth);`);
    expect(app.messages()).toMatch(/^[^\n]*late.ts\(2,\d+\): error [^\n]*Expected 2 arguments[^\n]*\n$/);
  });
});
