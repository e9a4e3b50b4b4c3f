import { all, append, extend, registerCollection } from '@mortise/collections';
import { lazy, lazyAsync, singleton, token, transient, useAsyncFactory, useFactory } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { decorate, useInterceptor } from '@mortise/decorators';
import { scoped, withScope } from '@mortise/lifestyles';
import { collectGarbage, createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { beforeEach, describe, expect, test } from 'vitest';

const [A, B, C, D] = ['A', 'B', 'C', 'D'].map(token);
let log, reported;
beforeEach(() => void ([log, reported] = [[], []]));

/** `then` gets the dependencies, and runs in the disposer. */
const resource = (name, then?, ...held) => ({ [Symbol.asyncDispose]: () => (log.push(name), then?.(...held)) });
const making = (name, keys = [], then?) => useFactory(keys, (...held) => resource(name, then, ...held));
const arriving = (name, promise, keys = []) => useAsyncFactory(keys, () => promise.then(() => resource(name)));
const stuck = () => gate().promise;
const containerOf = (defaultLifestyle) =>
  createContainer({ defaultLifestyle, onError: (error) => reported.push(error) });

describe.each([
  ['a container', singleton, (container) => container],
  ['a scope', scoped, (container) => container.createScope()],
])('%s', (_, lifestyle, ownerIn) => {
  const wire = () => containerOf(lifestyle);

  describe('with a signal', () => {
    test('skips each stuck disposer, still calls the older ones, and names what is pending', async () => {
      const container = wire()
        .register(A, making('a', [B], stuck))
        .register(B, making('b', [C], stuck));
      const [owner, controller] = [ownerIn(container.register(C, making('c'))), new AbortController()];
      owner.get(A);
      const disposal = owner.dispose({ signal: controller.signal });
      await tick();
      expect(log).toEqual(['a']);
      controller.abort('deadline');
      const error = await rejection('aborted', disposal);
      expect([error.cause, error.pending, log, owner.disposed]).toEqual([
        'deadline',
        ['A', 'B'],
        ['a', 'b', 'c'],
        true,
      ]);
      expect(error.message).toContain('A, B');
    });

    test('fails a stuck creation for its callers, and disposes its instance on arrival', async () => {
      const late = gate();
      const owner = ownerIn(
        wire()
          .register(A, arriving('a', late.promise, [B]))
          .register(B, making('b')),
      );
      const callers = [A, A].map((key) => rejection('aborted', owner.getAsync(key)));
      expect((await rejection('aborted', owner.dispose({ signal: AbortSignal.timeout(1) }))).pending).toEqual(['A']);
      await Promise.all(callers);
      expect(log).toEqual(['b']);
      late.open();
      await tick();
      expect(log).toEqual(['b', 'a']);
    });

    test('loses no failure, from before or after', async () => {
      const late = gate();
      const container = wire().register(
        A,
        making('a', [B], () => expect.fail('before')),
      );
      const owner = ownerIn(
        container.register(
          B,
          making('b', [], () => late.promise),
        ),
      );
      owner.get(A);
      const { errors } = await rejection('aborted', owner.dispose({ signal: AbortSignal.timeout(1) }));
      late.fail(new Error('after'));
      await tick();
      expect([errors[0].message, reported.map(({ cause }) => cause.errors[0].message)]).toEqual(['before', ['after']]);
    });

    test('can be hurried by a second call', async () => {
      const owner = ownerIn(wire().register(A, making('a', [], stuck)));
      owner.get(A);
      const calls = [owner.dispose(), owner.dispose(), owner.dispose({ signal: AbortSignal.abort() })];
      expect((await Promise.allSettled(calls)).map(({ reason }) => reason?.code)).toEqual([
        'aborted',
        undefined,
        'aborted',
      ]);
    });
  });

  describe('once disposal has begun', () => {
    test('refuses outsiders who would prolong it, and serves those in flight', async () => {
      const first = gate();
      const container = wire().register(
        A,
        useAsyncFactory([lazyAsync(B)], (b) => first.promise.then(b)),
      );
      container
        .register(B, arriving('b', Promise.resolve()))
        .register(C, arriving('c', stuck()), { lifestyle: transient });
      const owner = ownerIn(container);
      const [early, disposal] = [owner.getAsync(A), owner.dispose()];
      const joined = owner.getAsync(A);
      expect((await rejection('disposed', owner.getAsync(C))).path).toEqual(['C']);
      first.open();
      await disposal;
      expect([await joined, log]).toEqual([await early, ['b']]);
    });

    test('ends although workers keep resolving through a lazy function', async () => {
      const owner = ownerIn(
        wire().register(
          A,
          useAsyncFactory([], () => tick(2)),
          { lifestyle: transient },
        ),
      );
      const next = owner.get(lazyAsync(A));
      const work = async () => {
        for (;;) await next();
      };
      const workers = [rejection('disposed', work()), rejection('disposed', tick(1).then(work))];
      await tick(5);
      await Promise.all([owner.dispose(), ...workers]);
    });

    test('hands out nothing that is closed, or that holds or stands for something closed', async () => {
      const slow = gate();
      const container = wire()
        .register(
          A,
          making('a', [], () => slow.promise),
        )
        .register(B, making('b'));
      container.register(C, needs(B)).register(D, needs());
      decorate(container, B, useInterceptor(B, { intercept: (call) => call.proceed() }));
      const owner = ownerIn(container);
      const [later, open] = [owner.get(lazy(B)), [A, C, D].map((key) => owner.get(key)).at(-1)];
      const disposal = owner.dispose();
      await tick();
      for (const use of [() => owner.get(A), () => owner.get(B), later]) failure('disposed', use);
      expect(failure('disposed', () => owner.get(C)).path).toEqual(['C', 'B']);
      await rejection('disposed', owner.getAsync(B));
      expect(owner.get(D)).toBe(open);
      slow.open();
      await disposal;
    });

    test('lets a disposer create something after an await, and keeps what that needs open', async () => {
      const container = wire().register(
        A,
        making('a', [], () => tick().then(() => owner.getAsync(B))),
      );
      const owner = ownerIn(container.register(B, arriving('late', Promise.resolve(), [C])).register(C, making('c')));
      [C, A].forEach((key) => owner.get(key));
      await owner.dispose();
      expect(log).toEqual(['a', 'late', 'c']);
    });

    test('does not make a disposer wait for itself', async () => {
      const container = wire().register(A, making('a', [B], tick));
      const owner = ownerIn(
        container.register(
          B,
          making('b', [], () => owner.dispose()),
        ),
      );
      owner.get(A);
      await owner.dispose();
      expect(log).toEqual(['a', 'b']);
    });
  });

  describe('disposes a consumer first', () => {
    test.each([
      ['lazy', lazy(B)],
      ['a stream', all(B)],
      ['something that is not disposable', D],
    ])('of what it reaches through %s, whatever was resolved first', async (_, way) => {
      const container = wire()
        .register(A, making('a', [way]))
        .register(C, making('c'))
        .register(D, needs(lazy(B)));
      const provider = making('b', [C]);
      append(container.register(B, provider), B, provider);
      for (const order of [
        [A, B],
        [B, A],
      ]) {
        const owner = ownerIn(container.clone());
        order.forEach((key) => owner.get(key));
        await owner.dispose();
        expect(log.splice(0)).toEqual(['a', 'b', 'c']);
      }
    });

    test('of an element that was added at run time', async () => {
      class Extra {
        static provides = [B];
        [Symbol.dispose] = () => log.push('extra');
      }
      const container = wire().register(A, making('a', [all(B)]));
      registerCollection(container, B, []);
      const owner = ownerIn(container);
      owner.get(A);
      extend(container, B, { Extra });
      expect([...owner.get(all(B))]).toHaveLength(1);
      await owner.dispose();
      expect(log).toEqual(['a', 'extra']);
    });

    test('also where the same instances went in another order before that was added', async () => {
      const container = wire()
        .register(A, making('a', [all(B)]))
        .register(C, making('c'));
      registerCollection(container, B, []);
      const end = (owner) => ([A, C].forEach((key) => owner.get(key)), owner.dispose());
      await end(ownerIn(lifestyle === scoped ? container : container.clone()));
      extend(container, B, { Extra: Object.assign(class {}, { provides: [B], inject: [C] }) });
      await end(ownerIn(container));
      expect(log).toEqual(['c', 'a', 'a', 'c']);
    });

    test('and newest first round a cycle', async () => {
      const owner = ownerIn(
        wire()
          .register(A, making('a', [lazy(B)]))
          .register(B, making('b', [lazy(A)])),
      );
      [B, A].forEach((key) => owner.get(key));
      await owner.dispose();
      expect(log).toEqual(['a', 'b']);
    });
  });

  test('asks nothing of an object that throws on unknown properties, and awaits no fluent result', async () => {
    const strict = (known) =>
      new Proxy(known, { get: (target, key) => target[key] ?? expect.fail(`read ${String(key)}`) });
    const fluent = { then() {}, close: () => (log.push('fluent'), fluent) };
    const container = wire()
      .register(
        A,
        useFactory([], () => strict({})),
      )
      .initialize(A, () => strict({}));
    container.register(
      B,
      useFactory([A], () => strict({ [Symbol.asyncDispose]: () => (log.push('b'), strict({})) })),
    );
    container.register(
      C,
      useFactory([B], () => fluent),
      { dispose: (it) => it.close() },
    );
    const owner = ownerIn(
      container.register(
        D,
        useFactory([], () => {
          throw strict({});
        }),
      ),
    );
    owner.get(C);
    failure('construction-failed', () => owner.get(D));
    await owner.dispose();
    expect(log).toEqual(['fluent', 'b']);
  });

  test('reports the later failure of a disposer that disposeSync could not wait for', async () => {
    const owner = ownerIn(wire().register(A, needs(), { dispose: () => Promise.reject(new Error('later')) }));
    owner.get(A);
    failure('disposal-failed', () => owner.disposeSync());
    await tick();
    expect(reported.map(({ cause }) => cause.errors[0].message)).toEqual(['later']);
  });
});

describe('while a disposer of the container is running', () => {
  test('open scopes go on working, and outsiders add nothing to the container', async () => {
    const slow = gate();
    const container = containerOf(singleton)
      .register(
        A,
        making('server', [B], () => slow.promise),
      )
      .register(B, making('pool'));
    container.register(C, arriving('job', stuck()), { lifestyle: transient });
    container.register(D, making('extra'), { lifestyle: transient, dispose: true });
    const [scope] = [container.createScope(), container.get(A)];
    const disposal = container.dispose();
    expect(scope.get(B)).toBe(container.get(B));
    await rejection('disposed', container.getAsync(C));
    failure('disposed', () => container.get(D));
    slow.open();
    await disposal;
    expect(log).toEqual(['server', 'extra', 'pool']);
  });

  test('it can open a scope, also after draining, and dispose the container again', async () => {
    const flush = () =>
      tick().then(() => withScope(container, (scope) => scope.get(B)).then(() => container.dispose()));
    const container = containerOf(singleton).register(A, making('a', [], flush));
    container.register(B, making('b'), { lifestyle: scoped }).get(A);
    await container.dispose({ drain: true });
    expect(log).toEqual(['a', 'b']);
  });
});

describe('draining', () => {
  const wire = () =>
    containerOf(scoped)
      .register(A, making('work', [B]))
      .register(B, arriving('pool', tick()), { lifestyle: singleton });

  test('refuses new top-level scopes, and waits for the open ones, which go on working', async () => {
    const container = wire();
    const scope = container.createScope();
    const disposal = container.dispose({ drain: true });
    failure('disposed', () => container.createScope());
    await tick();
    await scope.createScope().getAsync(A);
    expect([log, container.disposed]).toEqual([[], false]);
    await Promise.all([scope.dispose(), scope.dispose(), disposal]);
    expect(log).toEqual(['work', 'pool']);
  });

  test('ends at the signal, which counts the open scopes, and still holds none', async () => {
    const container = wire();
    await container.start();
    const refs = [1, 2].map(() => new WeakRef(container.createScope()));
    await collectGarbage();
    expect(refs.filter((ref) => ref.deref())).toEqual([]);
    const { pending } = await rejection('aborted', container.dispose({ drain: true, signal: AbortSignal.timeout(1) }));
    expect([pending, log]).toEqual([['2 open scopes'], ['pool']]);
  });

  test('is a step of its own for an extension, whose attachments hear of it and end before the singletons', async () => {
    const container = wire();
    const [host, idle, busy] = [hostOf(container), container.createScope(), container.createScope()];
    const attachment = (name) => ({
      drain: () => idle.disposeSync(),
      dispose: async () => void log.push(name),
      disposeSync() {},
    });
    host.attach(attachment('attached'));
    host.attach(attachment('detached'))();
    await container.start();
    expect((await rejection('aborted', host.drain({ signal: AbortSignal.timeout(1) }))).pending).toEqual([
      '1 open scope',
    ]);
    await Promise.all([host.drain(), busy.dispose()]);
    container.createScope();
    await container.dispose();
    expect(log).toEqual(['attached', 'pool']);
  });
});

describe('withScope with a signal', () => {
  test('releases what the action holds when it fires, and names what was pending', async () => {
    const container = containerOf(scoped).register(A, making('a')).register(B, arriving('b', stuck()));
    const signal = AbortSignal.timeout(1);
    const error = await rejection(
      'aborted',
      withScope(container, (scope) => (scope.get(A), scope.getAsync(B)), { signal }),
    );
    await tick();
    expect([error.cause, error.pending, log, reported]).toEqual([signal.reason, ['the action', 'B'], ['a'], []]);
  });

  test('reports what the action throws afterwards, and does not begin one too late', async () => {
    const [container, late] = [containerOf(scoped), gate()];
    await rejection(
      'aborted',
      withScope(container, () => late.promise, { signal: AbortSignal.timeout(1) }),
    );
    await rejection(
      'aborted',
      withScope(container, () => log.push('ran'), { signal: AbortSignal.abort() }),
    );
    late.fail('broken');
    await container.dispose({ drain: true });
    await tick();
    expect([reported, log]).toEqual([['broken'], []]);
  });

  test('bounds the disposal too, and otherwise changes nothing', async () => {
    const container = containerOf(scoped).register(A, making('a', [], stuck));
    const run = (action, signal = AbortSignal.timeout(20)) => withScope(container, action, { signal });
    expect(
      (
        await rejection(
          'aborted',
          run((scope) => scope.get(A)),
        )
      ).pending,
    ).toEqual(['A']);
    expect(
      (
        await rejection(
          'aborted',
          run((scope) => (scope.get(A), Promise.reject('no'))),
        )
      ).errors,
    ).toEqual(['no']);
    const { signal } = new AbortController();
    expect(await Promise.allSettled([run(() => 1, signal), run(() => Promise.reject(2), signal)])).toMatchObject([
      { value: 1 },
      { reason: 2 },
    ]);
  });
});
