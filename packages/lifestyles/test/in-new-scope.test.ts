import { AsyncLocalStorage } from 'node:async_hooks';
import { family, singleton, token, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { onComplete } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { diagnose } from '@mortise/diagnostics';
import { ambientScopes, inNewScope, scoped, scopeLevel, scopeStatus } from '@mortise/lifestyles';
import { useScopeValue, withScope } from '@mortise/lifestyles';
import { childOf } from '@mortise/modules';
import { createContainer, gate, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { isolate } from '@mortise/testing';
import { describe, expect, test, vi } from 'vitest';

const [Url, User, Session] = ['Url', 'User', 'Session'].map(token);
const boom = new Error('boom');
const tenant = scopeLevel('tenant');

class Work {
  static readonly inject = [Url, scopeStatus] as const;
  ended?: string;
  constructor(
    readonly url,
    readonly status,
  ) {}
  run() {
    return this.url;
  }
  [Symbol.dispose]() {
    this.ended = this.status.failed ? 'failed' : 'well';
  }
}

class Job {
  static readonly inject = [inNewScope(Work)] as const;
  constructor(readonly inScope) {}
}

function setUp(lifestyle = singleton) {
  return createContainer()
    .register(Url, useValue('main'))
    .register(User, useScopeValue())
    .register(Work, { lifestyle: scoped })
    .register(Job, { lifestyle });
}

const parentOf = (_work, scope) => scope.parent;

test('each call has its own scope, which has completed and ended when the call resolves', async () => {
  const { inScope } = setUp().get(Job);
  const completed = vi.fn();
  const [first, second] = await Promise.all([
    inScope((work, scope) => (onComplete(scope, completed), scope.get(Work) === work && work)),
    inScope(async (work) => work),
  ]);
  expect(first).not.toBe(second);
  expect([first.ended, second.ended]).toEqual(['well', 'well']);
  expect(completed).toHaveBeenCalledOnce();
});

test.each(['the action', 'setup'])('a throw in %s fails the scope and rejects the call', async (where) => {
  let work;
  function fail(scope) {
    work = scope.get(Work);
    throw boom;
  }
  const options = { setup: where === 'setup' ? fail : undefined };
  await expect(
    setUp()
      .get(Job)
      .inScope((_work, scope) => fail(scope), options),
  ).rejects.toBe(boom);
  expect(work.ended).toBe('failed');
});

test('an asynchronous setup comes before an asynchronous service, which a synchronous holder may ask for', async () => {
  const open = useAsyncFactory([User], async (user) => `session of ${user}`);
  const inScope = setUp().register(Session, open, { lifestyle: scoped }).get(inNewScope(Session));
  const setup = (scope) => tick().then(() => scope.set(User, 'ada'));
  expect(await inScope((session) => session, { setup })).toBe('session of ada');
});

test('a service that has a method "then" is handed over as it is', async () => {
  const service = { then: vi.fn() };
  const provider = useFactory([], () => service);
  const inScope = createContainer().register(Session, provider).get(inNewScope(Session));
  expect(await inScope((given) => given === service)).toBe(true);
});

describe('a signal', () => {
  test('bounds the action', async () => {
    const controller = new AbortController();
    let seen;
    const act = (work) => ((seen = work), controller.abort(), gate().promise);
    await rejection('aborted', setUp().get(Job).inScope(act, { signal: controller.signal }));
    expect([seen.ended, seen.status.signal.aborted]).toEqual(['failed', true]);
  });

  test('that has fired lets nothing run', async () => {
    const act = vi.fn();
    await rejection('aborted', setUp().get(Job).inScope(act, { setup: act, signal: AbortSignal.abort() }));
    expect(act).not.toHaveBeenCalled();
  });

  test('that fires during the setup keeps the action from starting, even while the scope is still ending', async () => {
    const [controller, ready, closing, act] = [new AbortController(), gate(), gate(), vi.fn()];
    const setup = (scope) => (scope.onEnd(() => closing.promise), controller.abort(), ready.promise);
    await rejection('aborted', setUp().get(Job).inScope(act, { setup, signal: controller.signal }));
    ready.open();
    await tick();
    closing.open();
    expect(act).not.toHaveBeenCalled();
  });
});

describe('the scope opens', () => {
  test("inside the holder's, whose values it sees, unless it is detached", async () => {
    const outer = setUp(scoped).createScope().set(User, 'ada');
    const look = (_work, scope) => [scope.parent === outer, scope.has(User)];
    expect(await outer.get(Job).inScope(look)).toEqual([true, true]);
    expect(await outer.get(Job).inScope(look, { detached: true })).toEqual([false, false]);
  });

  test('only detached once that has ended', async () => {
    const { inScope } = await withScope(setUp(scoped), (scope) => scope.get(Job));
    expect((await rejection('disposed', inScope(parentOf))).message).toContain('detached');
    expect(await inScope((work) => work.run(), { detached: true })).toBe('main');
  });

  test('at the top for a singleton without ambient scopes, whichever scope first asked for that', async () => {
    await withScope(setUp(), async (outer) => {
      const job = outer.get(Job);
      await tick();
      expect(await job.inScope(parentOf)).toBeUndefined();
    });
  });

  test('inside the ambient one for a singleton, and becomes the ambient one itself', async () => {
    const container = setUp().use(ambientScopes(new AsyncLocalStorage()));
    const { inScope } = container.get(Job);
    const request = async (outer) => {
      await tick();
      expect(await inScope(parentOf)).toBe(outer);
      expect(await inScope(parentOf, { detached: true })).toBeUndefined();
      expect(await inScope((work) => tick().then(() => container.get(Work) === work))).toBe(true);
    };
    await Promise.all([withScope(container, request), withScope(container, request)]);
    expect(await inScope(parentOf)).toBeUndefined();
  });

  test("inside the level's scope for a service of a level", async () => {
    const ofTenant = setUp(tenant).createScope({ level: tenant });
    const job = await withScope(ofTenant, (request) => request.get(Job));
    expect(await job.inScope(parentOf)).toBe(ofTenant);
  });

  test('with a level if asked', async () => {
    const inScope = createContainer().register(Session, needs(), { lifestyle: tenant }).get(inNewScope(Session));
    expect(await inScope((_session, scope) => scope.level, { level: tenant })).toBe(tenant);
    await rejection('no-scope', inScope(parentOf));
  });

  test.each([
    ['a clone', (container) => container.clone()],
    ['a child', childOf],
  ])('in %s that built the holder, and not in the original', async (_name, copyOf) => {
    const original = setUp().use(ambientScopes(new AsyncLocalStorage()));
    const copy = copyOf(original).register(Url, useValue('copy'), { replace: true });
    const urlIn = (container) => container.get(Job).inScope((work) => work.run());
    expect(await withScope(original, () => Promise.all([urlIn(original), urlIn(copy)]))).toEqual(['main', 'copy']);
  });

  test("inside a child's scope, although the child has changed nothing", async () => {
    const parent = setUp().use(ambientScopes(new AsyncLocalStorage()));
    const child = childOf(parent);
    parent.get(Job);
    await withScope(child, async (outer) => expect(await child.get(Job).inScope(parentOf)).toBe(outer));
  });

  test('nowhere once the container is disposed', async () => {
    const container = setUp();
    const { inScope } = container.get(Job);
    await container.dispose();
    await rejection('disposed', inScope(parentOf));
  });
});

test('a singleton decorator of a family runs each command on a new scoped handler', async () => {
  const Handler = family('Handler');
  class Place {}
  class Cancel {}
  class InOwnScope {
    constructor(readonly inScope) {}
    run() {
      return this.inScope((handler) => handler);
    }
  }
  const container = setUp()
    .register(Handler.of(Place), useClass(Work), { lifestyle: scoped })
    .register(Handler.of(Cancel), useClass(Work, [User, scopeStatus]), { lifestyle: scoped });
  decorate(container, Handler, (C) => useClass(InOwnScope, [inNewScope(Handler.of(C))]), { lifestyle: singleton });
  container.verify();
  const place = container.get(Handler.of(Place));
  const [first, second] = [await place.run(), await place.run()];
  expect(first).toBeInstanceOf(Work);
  expect(first).not.toBe(second);
  expect([first.url, first.ended]).toEqual(['main', 'well']);
  const setup = (scope) => scope.set(User, 'ada');
  expect(await container.get(Handler.of(Cancel)).inScope((handler) => handler.run(), { setup })).toBe('ada');
});

describe('verification', () => {
  test('finds what is missing behind it, and shows the path', () => {
    const container = createContainer().register(Work, { lifestyle: scoped }).register(Job);
    expect(onlyFault('not-registered', container).message).toMatch(/Job[^]*inNewScope\(Work\)[^]*Url/);
  });

  test('finds a capture behind it', () => {
    const container = setUp().register(Work, { lifestyle: singleton, replace: true });
    onlyFault('lifestyle-mismatch', container);
  });

  test.each([singleton, tenant, scoped])('has nothing to say of a holder that is $name', (lifestyle) => {
    expect(diagnose(setUp(lifestyle)).filter(({ severity }) => severity !== 'info')).toEqual([]);
  });

  test('lets a service open a scope for itself', async () => {
    const container = createContainer().register(Session, needs(inNewScope(Session)), { lifestyle: scoped });
    const outer = container.createScope().get(Session);
    expect(await outer[0]((inner) => inner !== outer)).toBe(true);
  });
});

test.each([
  ['alone', () => isolate(Job, { mock: vi.fn })],
  ['in a container', () => isolate(setUp(), Job, { mock: vi.fn })],
])('isolating the holder %s gives the action a stub', async (_how, build) => {
  const { unit, stubOf } = build();
  stubOf(Work).run.mockReturnValue('stubbed');
  expect(await unit.inScope((work) => work.run())).toBe('stubbed');
});
