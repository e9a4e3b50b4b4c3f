// An asynchronous resolve creates what it must wait for, and then runs the rest as a synchronous graph.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Container, singleton, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { defineLifestyle } from '@mortise/core/extend';
import { ambientScopes, currentScope, hybrid, scoped, withScope } from '@mortise/lifestyles';
import { backEnd, createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [Handler, Before, Left, Right, After, Session, Cookie] = 'Handler Before Left Right After Session Cookie'
  .split(' ')
  .map(token);

/** Handler needs Before, Left, Right and After. Left and Right need Session, which needs Cookie. */
function wire({ signIn = async () => 'session', failing, lifestyle = scoped, ...options } = {}) {
  const log = [];
  const logged = (key, ...dependencies) =>
    useFactory(dependencies, (...args) => {
      if (key === failing) throw new Error(`${key.name} broke`);
      log.push(key.name);
      return args;
    });
  const container = createContainer(options)
    .register(Handler, logged(Handler, Before, Left, Right, After))
    .register(Left, logged(Left, Session))
    .register(Right, logged(Right, Session))
    .register(
      Session,
      useAsyncFactory([Cookie], () => (log.push('Session'), signIn())),
      { lifestyle },
    );
  for (const key of [Before, After, Cookie]) container.register(key, logged(key));
  return { container, log };
}

test('the waits come first, and then the rest in the order of the list, cold and hot alike', async () => {
  const { container, log } = wire({ compile: backEnd !== 'closures' });
  for (let run = 0; run < 60; run++) {
    const pending = container.createScope().getAsync(Handler);
    expect(log.splice(0)).toEqual(['Cookie', 'Session']);
    expect(await pending).toEqual([[], ['session'], ['session'], []]);
    expect(log.splice(0)).toEqual(['Before', 'Left', 'Right', 'After', 'Handler']);
  }
});

describe('three waits under scoped repositories', () => {
  const [User, Account, Transaction, Orders, Customers] = 'User Account Transaction Orders Customers'
    .split(' ')
    .map(token);

  function wireRequest() {
    const [gates, begun] = [{ User: gate(), Account: gate(), Transaction: gate() }, []];
    const waiting = ({ name }, ...dependencies) =>
      useAsyncFactory(dependencies, () => (begun.push(name), gates[name].promise));
    const container = createContainer({ defaultLifestyle: scoped })
      .register(User, waiting(User))
      .register(Account, waiting(Account, User))
      .register(Transaction, waiting(Transaction))
      .register(Orders, needs(Transaction))
      .register(Customers, needs(Account, Transaction))
      .register(Handler, needs(Orders, Customers, User), { lifestyle: transient });
    return { scope: container.createScope(), gates, begun };
  }

  test('begin together, apart from one that needs another', async () => {
    const { scope, gates, begun } = wireRequest();
    const pending = scope.getAsync(Handler);
    expect(begun).toEqual(['Transaction', 'User']);
    for (const [name, { open }] of Object.entries(gates)) open(name);
    expect(await pending).toEqual([['Transaction'], ['Account', 'Transaction'], 'User']);
    expect(begun).toEqual(['Transaction', 'User', 'Account']);
  });

  test('let a caller who needs less go first, and share the repository with it', async () => {
    const { scope, gates } = wireRequest();
    const [handler, orders] = [scope.getAsync(Handler), scope.getAsync(Orders)];
    gates.Transaction.open('Transaction');
    expect(await orders).toBe(scope.get(Orders));
    failure('async-dependency', () => scope.get(Handler));
    gates.User.open('User');
    gates.Account.open('Account');
    expect((await handler)[0]).toBe(await orders);
  });

  test('give a failure the path through the repository', async () => {
    const { scope, gates } = wireRequest();
    const pending = rejection('construction-failed', scope.getAsync(Handler));
    gates.User.open('User');
    gates.Account.open(Promise.reject(new Error('closed')));
    expect((await pending).path).toEqual(['Handler', 'Customers', 'Account']);
  });
});

describe('a lifestyle that goes by a variable is asked at the call, and not after the wait', () => {
  const [Database, Orders] = [token('Database'), token('Orders')];
  const wireWith = (lifestyle) =>
    createContainer()
      .register(
        Database,
        useFactory([], () => ({})),
        { lifestyle },
      )
      .register(Orders, needs(Database), { lifestyle: scoped })
      .register(
        Session,
        useAsyncFactory([], () => tick()),
        { lifestyle: scoped },
      )
      .register(
        Handler,
        useFactory([Session, Orders], (_, [database]) => database),
      );

  test('a custom one', async () => {
    let tenant;
    const cache = (create) => {
      const byTenant = {};
      return () => (byTenant[tenant] ??= create());
    };
    const container = wireWith(defineLifestyle({ name: 'per tenant', cache }));
    const asks = ['a', 'b', 'a'].map((name) => ((tenant = name), container.createScope().getAsync(Handler)));
    const [first, second, third] = await Promise.all(asks);
    expect([first === second, first === third]).toEqual([false, true]);
  });

  test('a hybrid', async () => {
    let isInJob = true;
    const container = wireWith(hybrid(() => isInJob, scoped, singleton));
    const pending = container.createScope().getAsync(Handler);
    isInJob = false;
    expect(await pending).not.toBe(container.get(Database));
  });
});

test('a wait that is refused by now does not matter to the scoped service that has it already', async () => {
  let hasEnded = false;
  const place = (scope) => (hasEnded ? expect.fail('ended') : scope);
  const container = createContainer()
    .register(
      Session,
      useAsyncFactory([], async () => 'session'),
      {
        lifestyle: defineLifestyle({ name: 'while running', keep: 'scope', place }),
      },
    )
    .register(Left, needs(Session), { lifestyle: scoped })
    .register(Right, needs(Session))
    .register(After, needs(Left))
    .register(Handler, needs(Left, Right));
  const scope = container.createScope();
  await scope.getAsync(Left);
  hasEnded = true;
  expect(await scope.getAsync(After)).toEqual([['session']]);
  expect((await rejection('construction-failed', scope.getAsync(Handler))).path).toEqual([
    'Handler',
    'Right',
    'Session',
  ]);
});

test('a scope waits once, for concurrent and later callers alike, and another scope waits anew', async () => {
  let count = 0;
  const { container } = wire({ signIn: async () => ++count });
  const scope = container.createScope();
  const together = await Promise.all([scope.getAsync(Left), scope.getAsync(Left)]);
  expect([...together, await scope.getAsync(Left), scope.get(Left)]).toEqual([[1], [1], [1], [1]]);
  expect(await container.createScope().getAsync(Left)).toEqual([2]);
});

test('each consumer of a transient waits for its own', async () => {
  let count = 0;
  const { container } = wire({ signIn: async () => ++count, lifestyle: transient });
  expect([await container.getAsync(Handler), await container.getAsync(Left)]).toEqual([[[], [1], [2], []], [3]]);
});

describe('a failure has its path', () => {
  test.each([
    [Before, ['Handler', 'Before']],
    [Cookie, ['Handler', 'Left', 'Session', 'Cookie']],
    [After, ['Handler', 'After']],
    [Right, ['Handler', 'Right']],
    [Handler, ['Handler']],
  ])('in $name', async (failing, path) => {
    const scope = wire({ failing }).container.createScope();
    for (const _ of [1, 2])
      expect((await rejection('construction-failed', scope.getAsync(Handler))).path).toEqual(path);
  });

  test.each([() => Promise.reject(new Error('refused')), () => expect.fail('refused')])(
    'in the factory, which is tried again: %#',
    async (refuse) => {
      const signIn = vi.fn(async () => 'session').mockImplementationOnce(refuse);
      const scope = wire({ signIn }).container.createScope();
      const { path } = await rejection('construction-failed', scope.getAsync(Handler));
      expect([path, await scope.getAsync(Left)]).toEqual([['Handler', 'Left', 'Session'], ['session']]);
    },
  );

  test('outside a scope', async () => {
    const { path } = await rejection('no-scope', wire().container.getAsync(Handler));
    expect(path).toEqual(['Handler', 'Left', 'Session']);
  });
});

test('a wait that fails after its consumer has is reported', async () => {
  const [onError, late] = [vi.fn(), new Error('late')];
  const { container } = wire({ onError, signIn: () => tick().then(() => Promise.reject(late)) });
  const [Refused, Page] = [token('Refused'), token('Page')];
  const refuse = () => Promise.reject(new Error('early'));
  container.register(Refused, useAsyncFactory([], refuse)).register(Page, needs(Left, Refused));
  await rejection('construction-failed', container.createScope().getAsync(Page));
  await vi.waitFor(() => expect(onError.mock.calls).toEqual([[expect.objectContaining({ cause: late })]]));
});

test('a disposal lets the caller have its instance first, and its signal rejects the caller', async () => {
  const slow = gate();
  const { container, log } = wire({ signIn: () => slow.promise });
  const [patient, hurried] = [container.createScope(), container.createScope()];
  patient.onEnd(() => log.push('end'));
  const [served, refused] = [patient.getAsync(Left), rejection('aborted', hurried.getAsync(Left))];
  await Promise.all([rejection('aborted', hurried.dispose({ signal: AbortSignal.abort() })), refused]);
  const disposal = patient.dispose();
  slow.open('session');
  await Promise.all([served, disposal]);
  expect(log.slice(-2)).toEqual(['Left', 'end']);
});

test('nothing is made from the singletons of a container that was disposed during the wait', async () => {
  const slow = gate();
  const container = createContainer()
    .register(Cookie, needs(), { lifestyle: singleton })
    .register(
      Session,
      useAsyncFactory([], () => slow.promise),
      { lifestyle: scoped },
    )
    .register(Handler, needs(Cookie, Session));
  const pending = container.createScope().getAsync(Handler);
  await container.dispose();
  slow.open('session');
  expect((await rejection('disposed', pending)).path).toEqual(['Handler']);
});

test('the scope that the caller named is the ambient one on both sides of the wait', async () => {
  const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
  const now = () => currentScope(container);
  container
    .register(
      Session,
      useAsyncFactory([], () => tick().then(now)),
      { lifestyle: scoped },
    )
    .register(
      Handler,
      useFactory([Session], (session) => [session, now()]),
    );
  const named = container.createScope();
  await withScope(container, async (scope) => {
    expect((await scope.getAsync(Handler)).map((each) => each === scope)).toEqual([true, true]);
    expect((await named.getAsync(Handler)).map((each) => each === named)).toEqual([true, true]);
  });
});

test('what a factory makes after aborting its own scope is disposed', async () => {
  const [scopes, dispose] = [[], vi.fn()];
  const signIn = async () => {
    await rejection('aborted', scopes[0].dispose({ signal: AbortSignal.abort() }));
    return 'session';
  };
  const container = createContainer().register(Session, useAsyncFactory([], signIn), { lifestyle: scoped, dispose });
  scopes.push(container.createScope());
  await rejection('aborted', scopes[0].getAsync(Session));
  await vi.waitFor(() => expect(dispose.mock.calls).toEqual([['session']]));
});

test('a scope that waits to end begins no new wait', async () => {
  const [slow, signIn] = [gate(), vi.fn(async () => 'session')];
  const { container } = wire({ signIn });
  const Slow = token('Slow');
  const scope = container
    .register(
      Slow,
      useAsyncFactory([], () => slow.promise),
    )
    .createScope();
  const ending = Promise.all([scope.getAsync(Slow), scope.dispose()]);
  await rejection('disposed', scope.getAsync(Left));
  slow.open();
  await ending;
  expect(signIn).not.toHaveBeenCalled();
});

test('the scope does not outlast the call, on either side of the wait', async () => {
  const { container } = wire();
  const pending = container.createScope().getAsync(Left);
  failure('no-scope', () => container.get(Session));
  await pending;
  failure('no-scope', () => container.get(Session));
});

test('a consumer that asks for itself is a cycle', async () => {
  const asked = [];
  const container = createContainer()
    .register(
      Session,
      useAsyncFactory([], async () => 'session'),
      { lifestyle: scoped },
    )
    .register(
      Handler,
      useFactory([Session], () => void asked.push(container.getAsync(Handler).catch(({ code }) => code))),
    );
  await container.createScope().getAsync(Handler);
  expect(await Promise.all(asked)).toContainEqual('cycle');
});

test('get refuses a scoped service that is still waiting for its own dependency', async () => {
  const slow = gate();
  const container = createContainer()
    .register(
      Session,
      useAsyncFactory([], () => slow.promise),
      { lifestyle: scoped },
    )
    .register(Left, needs(Session), { lifestyle: scoped })
    .register(Handler, needs(Left));
  const scope = container.createScope();
  const pending = scope.getAsync(Handler);
  failure('async-dependency', () => scope.get(Handler));
  slow.open('session');
  expect([await pending, scope.get(Handler)]).toEqual([[['session']], [['session']]]);
});

test('once hot, what follows the wait is generated code, where that is allowed', async () => {
  const isGenerated = () => new Error().stack.split('\n')[3].includes('mortiseGenerated');
  const container = new Container({ compile: backEnd !== 'closures' })
    .register(
      Session,
      useAsyncFactory([], async () => isGenerated()),
      { lifestyle: scoped },
    )
    .register(Left, needs(Session))
    .register(
      Handler,
      useFactory([Left, Session], (_, session) => [session, isGenerated()]),
    );
  const runs = [];
  while (runs.length < 50) runs.push(await container.createScope().getAsync(Handler));
  expect(runs.slice(-2)).toEqual([
    [false, false],
    [false, backEnd === 'generated'],
  ]);
});
