import { AsyncLocalStorage } from 'node:async_hooks';
import { all, append, arrayOf } from '@mortise/collections';
import { family, lazy, singleton, token, useExisting, useFactory, useValue } from '@mortise/core';
import { definitionOf } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { ambientScopes, current, perResolve, scoped, scopedOr, scopeLevel } from '@mortise/lifestyles';
import { scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const tenant = scopeLevel('tenant');
const session = scopeLevel('session', { within: tenant });
const page = scopeLevel('page', { within: session });
const job = scopeLevel('job');
const [Holder, Held, Between, User] = ['Holder', 'Held', 'Between', 'User'].map((name) => token(name));

class Resource {
  disposals = 0;
  [Symbol.dispose]() {
    this.disposals++;
  }
}

describe('a level', () => {
  test('has one instance for the nearest scope of that level, which disposes it', async () => {
    const container = createContainer().register(Resource, { lifestyle: tenant });
    const outer = container.createScope({ level: tenant });
    const first = await withScope(outer, (scope) => scope.createScope().get(Resource));
    const nested = await withScope(outer, (scope) => scope.createScope().get(Resource), { level: tenant });
    expect([outer.get(Resource) === first, first.disposals, nested.disposals]).toEqual([true, 0, 1]);
    await outer.dispose();
    expect(first.disposals).toBe(1);
  });

  test('is missing outside a scope of that level', () => {
    const container = createContainer().register(Resource, { lifestyle: tenant });
    failure('no-scope', () => container.get(Resource));
    expect(failure('no-scope', () => container.createScope({ level: job }).get(Resource)).message).toContain('tenant');
  });

  test('opens only inside its within, and a refusal leaves nothing open', async () => {
    const container = createContainer();
    expect(failure('no-scope', () => container.createScope({ level: session })).message).toContain('level tenant');
    await withScope(
      container,
      async (scope) => {
        await rejection('no-scope', withScope(scope, expect.fail, { level: page }));
        expect(scope.createScope().createScope({ level: session }).level).toBe(session);
      },
      { level: tenant },
    );
    await container.dispose({ drain: true });
  });

  test('nests at most 100 deep', async () => {
    const descend = (outer) => withScope(outer, descend, { level: tenant });
    expect((await rejection('limit-exceeded', descend(createContainer()))).message).toContain('100');
  });

  test('takes its values only on its own scope', () => {
    const container = createContainer().register(User, useScopeValue({ level: tenant }));
    const outer = container.createScope({ level: tenant });
    const inner = outer.createScope();
    failure('invalid-registration', () => inner.set(User, 'b'));
    expect(failure('scope-value-missing', () => inner.get(User)).message).toContain('level tenant');
    outer.set(User, 'a');
    expect(inner.get(User)).toBe('a');
  });

  test.each([
    () => scopeLevel('scoped'),
    () => scopeLevel('tenant', { within: session }),
    () => scopeLevel('x', { within: scoped }),
    () => scopeLevel('x', { inside: tenant }),
    () => useScopeValue({ level: singleton }),
    () => useScopeValue(tenant),
  ])('refuses %s', (call) => void failure('invalid-registration', call));
});

describe('verification', () => {
  const Family = family('Family');
  const ways = {
    directly: (container, lifestyle) => (container.register(Held, needs(), { lifestyle }), Held),
    'through a transient': (container, lifestyle) => (
      container.register(Held, needs(), { lifestyle }).register(Between, needs(Held)),
      Between
    ),
    'through an alias': (container, lifestyle) => (
      container.register(Held, needs(), { lifestyle }).register(Between, useExisting(Held)),
      Between
    ),
    'through an array': (container, lifestyle) => (append(container, Held, needs(), { lifestyle }), arrayOf(Held)),
    'through a stream': (container, lifestyle) => (append(container, Held, needs(), { lifestyle }), all(Held)),
    'through a decorator': (container, lifestyle) => {
      container.register(Held, useValue(1)).register(Between, needs(), { lifestyle });
      decorate(container, Held, needs(Held, Between));
      return Held;
    },
    'through a family': (container, lifestyle) => (
      container.register(Family, () => needs(), { lifestyle }),
      Family.of(Held)
    ),
  };

  describe.each(Object.entries(ways))('%s', (name, wire) => {
    const holding = (lifestyle) => {
      const container = createContainer();
      // With ambient scopes, a stream uses the scope of its caller.
      if (name !== 'through a stream') container.use(ambientScopes(new AsyncLocalStorage()));
      return container.register(Holder, needs(wire(container, lifestyle)), { lifestyle: session });
    };

    test.each([page, job, scoped, scopedOr(singleton)])('finds that a session captures $name', (lifestyle) => {
      const { message, path } = onlyFault('lifestyle-mismatch', holding(lifestyle));
      expect([path[0], message]).toEqual(['Holder', expect.stringContaining(`(${lifestyle.name})`)]);
    });

    test.each([session, tenant, singleton, perResolve])('lets a session hold $name', (lifestyle) => {
      const scope = holding(lifestyle).createScope({ level: tenant }).createScope({ level: session });
      expect(scope.createScope().get(Holder)).toBe(scope.get(Holder));
    });
  });

  test.each([Held, scopeStatus])('finds that a singleton holds $name of a scope', (held) => {
    const container = createContainer().register(Held, needs(), { lifestyle: tenant });
    onlyFault('lifestyle-mismatch', container.register(Holder, needs(held), { lifestyle: singleton }));
  });
});

describe('current', () => {
  test("lets a singleton logger add the request's id, and work at start-up and in a timer", async () => {
    const lines = [];
    let timer;
    class Logger {
      static inject = [current(User)];
      constructor(readonly id) {
        this.log('started');
        timer = tick().then(() => this.log('timer'));
      }
      log(text) {
        lines.push(`${this.id() ?? '-'} ${text}`);
      }
    }
    const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
    container.register(User, useScopeValue()).register(Logger, { lifestyle: singleton });
    let late;
    await withScope(container, async (request) => {
      request.set(User, 'r1').get(Logger).log('request');
      await timer;
      await withScope(request, () => container.get(Logger).log('inner'));
      await withScope(request, (inner) => inner.set(User, 'r2').get(Logger).log('shadowed'));
      await withScope(container, () => container.get(Logger).log('unset'));
      late = tick().then(() => container.get(Logger).log('late'));
    });
    await late;
    expect(lines).toEqual(['- started', 'r1 request', '- timer', 'r1 inner', 'r2 shadowed', '- unset', '- late']);
  });

  test('stays with the scope of its holder, unless it is given one', () => {
    const container = createContainer().register(User, useScopeValue());
    const [a, b] = [container.createScope(), container.createScope().set(User, 'b')];
    const read = a.get(current(User));
    expect([read(), a.set(User, 'a') && read(), read.in(b)]).toEqual([undefined, 'a', 'b']);
    expect(container.get(current(User))()).toBeUndefined();
  });

  test('gives the value as lazy does, decorated', () => {
    const container = createContainer().register(User, useScopeValue());
    decorate(
      container,
      User,
      useFactory([User], (name) => `${name}!`),
    );
    const scope = container.createScope().set(User, 'a');
    expect([scope.get(current(User))(), scope.get(lazy(User))()]).toEqual(['a!', 'a!']);
  });

  test('is verified to name a scope value', () => {
    const container = createContainer().register(Holder, needs(current(User)));
    onlyFault('not-registered', container.clone());
    expect(onlyFault('invalid-registration', container.register(User, useValue(1))).message).toContain('lazy(User)');
  });
});

test('a scope value takes no dispose option, because it belongs to whoever set it', () => {
  failure('invalid-registration', () => createContainer().register(User, useScopeValue(), { dispose: true }));
});

test('current shows its key to tools, and is imitated by a stub of that key', () => {
  const { parts, imitate } = definitionOf(current(User));
  const imitation = imitate((key) => `a stub of ${key.name}`);
  expect([parts, imitation(), imitation.in()]).toEqual([[User], 'a stub of User', 'a stub of User']);
});
