import { Container, lazy, lazyAsync, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { MortiseModule, nestToken } from '@mortise/integrations/nestjs';
import { perResolve, scoped, useScopeValue } from '@mortise/lifestyles';
import { createContainer, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { Global, Module, Scope } from '@nestjs/common';
import { APP_GUARD, ModuleRef, NestFactory } from '@nestjs/core';
import { Interval } from '@nestjs/schedule';
import { Test } from '@nestjs/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile, injecting, marked, moduleOf } from './nest-helpers.ts';

const once = { lifestyle: singleton };
const [Store, Report] = ['Store', 'Report'].map(token);
const STOP_HOOKS = ['onModuleDestroy', 'beforeApplicationShutdown', 'onApplicationShutdown'];

function rootOf(metadata, App = class App {}) {
  Module(metadata)(App);
  return App;
}
const boot = (...args) => NestFactory.createApplicationContext(rootOf(...args), { logger: false, abortOnError: false });

/** A class that logs its start, and its stop in one of Nest's hooks. */
function hooked(log, name, stop = 'onApplicationShutdown') {
  return class {
    onModuleInit = () => tick(2).then(() => log.push(`+${name}`));
    [stop] = () => tick(2).then(() => log.push(`-${name}`));
  };
}
function logged(log, name, ...dependencies) {
  const provider = useFactory(dependencies, () => (log.push(`+${name}`), {}));
  return [provider, { ...once, dispose: () => tick(2).then(() => log.push(`-${name}`)) }];
}

describe.each(STOP_HOOKS)('stopping in %s', (stop) => {
  test.each([
    [false, false],
    [false, true],
    [true, false],
    [true, true],
  ])(
    'a chain through both sides starts and stops in order (global: %s, reversed: %s)',
    async (isGlobal, isReversed) => {
      const log = [];
      const Socket = hooked(log, 'socket', stop);
      const Pool = injecting(hooked(log, 'pool', stop), Socket);
      const Cache = injecting(hooked(log, 'cache', stop), nestToken(Store));
      const Job = injecting(hooked(log, 'job'), nestToken(Report));
      const container = createContainer()
        .register(Report, ...logged(log, 'report', Cache))
        .register(Store, ...logged(log, 'store', Pool));
      const [pools, caches, jobs] = [[Pool, Socket], [Cache], [Job]].map((providers) => moduleOf(providers));
      if (isGlobal) for (const module of [pools, caches, jobs]) Global()(module);
      const mortise = MortiseModule.forRoot({
        container,
        expose: [Report, Store],
        fromNest: [Cache, Pool],
        imports: [pools, caches],
      });
      const imports = [pools, caches, jobs, mortise];
      await (await boot({ imports: isReversed ? imports.reverse() : imports })).close();
      const names = ['socket', 'pool', 'store', 'cache', 'report', 'job'];
      expect(log).toEqual([...names.map((name) => `+${name}`), ...names.reverse().map((name) => `-${name}`)]);
    },
  );
});

test('what two providers share stops after both, and the class of their module goes round them', async () => {
  const log = [];
  const Socket = hooked(log, 'socket');
  const [Reader, Writer] = ['reader', 'writer'].map((name) => injecting(hooked(log, name), Socket));
  class Database {
    onModuleInit() {
      log.push('+module');
    }
    onApplicationShutdown() {
      log.push('-module');
    }
  }
  const container = createContainer().register(Store, ...logged(log, 'store', Reader, Writer));
  const imports = [moduleOf([Socket, Reader, Writer], Database)];
  await (await boot({ imports: [MortiseModule.forRoot({ container, fromNest: [Reader, Writer], imports })] })).close();
  const others = log.filter((event) => !/reader|writer/.test(event));
  expect([others, log.length]).toEqual([['+socket', '+module', '+store', '-store', '-socket', '-module'], 10]);
  expect(log.slice(-2)).toEqual(['-socket', '-module']);
});

test('each hook runs once for an instance with several names, and after those of what it depends on', async () => {
  const log = [];
  const all = (name) =>
    Object.fromEntries(
      ['onModuleInit', 'onApplicationBootstrap', ...STOP_HOOKS].map((hook) => [
        hook,
        (...args) => log.push([name, hook, ...args]),
      ]),
    );
  const [Pool, Same] = [token('Pool'), token('Same')];
  const container = createContainer()
    .register(
      Same,
      useFactory([Pool], (pool) => pool),
      once,
    )
    .register(
      Report,
      useFactory([Store], () => all('report')),
      once,
    )
    .register(
      Store,
      useFactory([Pool], () => all('store')),
      once,
    );
  const imports = [moduleOf([{ provide: 'POOL', useValue: all('pool') }])];
  const app = await boot({
    imports: [MortiseModule.forRoot({ container, expose: [Report, Store, Same], fromNest: [[Pool, 'POOL']], imports })],
    providers: [{ provide: 'AGAIN', inject: [nestToken(Store)], useFactory: (store) => store }],
  });
  await app.close('SIGTERM');
  const names = ['pool', 'store', 'report'];
  expect(log).toEqual([
    ...['onModuleInit', 'onApplicationBootstrap'].flatMap((hook) => names.map((name) => [name, hook])),
    ...names.reverse().flatMap((name) => STOP_HOOKS.map((hook, index) => [name, hook, ...(index ? ['SIGTERM'] : [])])),
  ]);
});

test('a provider that looks others up is initialised only when they exist', async () => {
  let found;
  class Finder {
    constructor(readonly moduleRef) {}
    onModuleInit() {
      found = this.moduleRef.get('SLOW', { strict: false });
    }
  }
  const container = createContainer().register(Store, needs(Finder), once);
  const imports = [moduleOf([injecting(Finder, ModuleRef)])];
  await boot({
    imports: [MortiseModule.forRoot({ container, expose: [Store], fromNest: [Finder], imports })],
    providers: [{ provide: 'SLOW', inject: [nestToken(Store)], useFactory: () => tick(5).then(() => 'there') }],
  });
  expect(found).toBe('there');
});

test('an application that was never initialised still shuts down what it has built, once', async () => {
  const hooks = () => ({ onModuleInit: vi.fn(), onModuleDestroy: vi.fn() });
  const [pool, store] = [hooks(), hooks()];
  const container = createContainer().register(Store, useValue(store));
  const imports = [moduleOf([{ provide: Map, useValue: pool }])];
  await (await compile(MortiseModule.forRoot({ container, expose: [Store], fromNest: [Map], imports }))).close();
  const calls = [pool, store].flatMap(Object.values).map(({ mock }) => mock.calls.length);
  expect(calls).toEqual([0, 1, 0, 1]);
});

test('two containers in one application share a provider, whose hooks run once', async () => {
  const log = [];
  const Pool = hooked(log, 'pool');
  const imports = [moduleOf([Pool])];
  const modules = [Store, Report].map((key) => {
    const container = createContainer().register(key, ...logged(log, 'service', Pool));
    return MortiseModule.forRoot({ container, fromNest: [Pool], imports });
  });
  await (await boot({ imports: modules })).close();
  expect(log).toEqual(['+pool', '+service', '+service', '-service', '-service', '-pool']);
});

test('a failing hook is reported and the rest still stop; disposing early stops nothing of Nest', async () => {
  const [log, onError, error] = [[], vi.fn(), new Error('stuck')];
  const Socket = hooked(log, 'socket');
  const Pool = injecting(
    class {
      onModuleDestroy = () => Promise.reject(error);
    },
    Socket,
  );
  const container = createContainer({ onError });
  const app = await boot({
    imports: [MortiseModule.forRoot({ container, fromNest: [Pool], imports: [moduleOf([Pool, Socket])] })],
  });
  await container.dispose();
  expect(log).toEqual(['+socket']);
  await app.close();
  expect([log, onError.mock.calls]).toEqual([['+socket', '-socket'], [[error]]]);
});

test('a server that waits for a hook which is being held back still closes', async () => {
  const [stream, closing] = [gate(), gate()];
  class Events {
    onModuleDestroy = () => stream.open();
  }
  const mortise = MortiseModule.forRoot({
    container: createContainer(),
    fromNest: [Events],
    imports: [moduleOf([Events])],
  });
  const app = await NestFactory.create(rootOf({ imports: [mortise] }), { logger: false });
  app.use((_request, response) => (response.write('open'), stream.promise.then(() => response.destroy())));
  const server = await app.listen(0, '127.0.0.1');
  const { body } = await fetch(await app.getUrl());
  const close = server.close.bind(server);
  server.close = (done) => (closing.open(), close(done));
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const closed = app.close();
  await closing.promise;
  await vi.advanceTimersByTimeAsync(10_000);
  await closed;
  await expect(new Response(body).text()).rejects.toThrow();
});

describe('lifestyles', () => {
  test.each([
    ['a transient with a lazy singleton', needs(lazy(Report)), undefined],
    ['a per-resolve service', needs(Report), { lifestyle: perResolve }],
  ])('%s leaves its Nest consumers singletons, each with its own', async (_what, provider, options) => {
    const container = createContainer().register(Report, needs(), once).register(Store, provider, options);
    const providers = ['a', 'b'].map((provide) => ({
      provide,
      inject: [nestToken(Store)],
      useFactory: (store) => ({ store }),
    }));
    const app = await boot({ imports: [MortiseModule.forRoot({ container, expose: [Store] })], providers });
    expect(app.get('a').store).not.toBe(app.get('b').store);
  });

  test("a transient of Nest's is not made a singleton", async () => {
    const imports = [moduleOf([{ provide: Map, useClass: Map, scope: Scope.TRANSIENT }])];
    const mortise = MortiseModule.forRoot({ container: createContainer(), fromNest: [Map], imports });
    expect((await rejection('invalid-registration', compile(mortise))).message).toContain('Map is transient in Nest');
  });

  function scopedStore(onError?) {
    const container = createContainer({ onError }).register(Store, needs(), { lifestyle: scoped });
    return [MortiseModule.forRoot({ container, expose: [Store] })];
  }

  test('a scheduled job that needs a scope is refused, with the path and the remedy', async () => {
    const Billing = injecting(class Billing {}, nestToken(Store));
    const Nightly = marked(
      injecting(
        class Nightly {
          run() {}
        },
        Billing,
      ),
      'run',
      Interval(1000),
    );
    const { message } = await rejection(
      'lifestyle-mismatch',
      boot({ imports: scopedStore(), providers: [Nightly, Billing] }),
    );
    expect(message).toMatch(/Nightly is a scheduled job[^]*Nightly -> Billing -> Store[^]*inNewScope/);
  });

  test('so are the class of a module and a global guard', async () => {
    await rejection('lifestyle-mismatch', boot({ imports: scopedStore() }, injecting(class App {}, nestToken(Store))));
    const guard = { provide: APP_GUARD, inject: [nestToken(Store)], useFactory: () => ({ canActivate: () => true }) };
    await expect(boot({ imports: scopedStore(), providers: [guard] })).rejects.toThrow(/scope/i);
  });

  test('a consumer that loses its hooks is reported', async () => {
    const onError = vi.fn();
    await boot({
      imports: scopedStore(onError),
      providers: [
        injecting(
          class Warmer {
            onModuleInit() {}
          },
          nestToken(Store),
        ),
      ],
    });
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringMatching(/onModuleInit of Warmer/) }]]);
  });
});

describe('in a test', () => {
  function overriding(container, how, fake) {
    const imports = [MortiseModule.forRoot({ container, expose: [Store, Report] })];
    const override = Test.createTestingModule({ imports }).overrideProvider(nestToken(Store));
    return override[how](fake).compile();
  }
  const real = () => createContainer().register(Store, useValue('real')).register(Report, needs(Store), once);

  test.each([
    ['useValue', { fake: true }],
    [
      'useClass',
      class {
        fake = true;
      },
    ],
    ['useFactory', { factory: () => tick(5).then(() => ({ fake: true })) }],
  ])("overrideProvider with %s reaches the container's consumers", async (how, fake) => {
    const module = await (await overriding(real(), how, fake)).init();
    const [store] = module.get(nestToken(Report));
    expect([store.fake, store === module.get(nestToken(Store)), store === module.get(Container).get(Store)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('an override that cannot reach them is refused with the remedy', async () => {
    const locked = real();
    locked.verify();
    const perScope = createContainer().register(Store, useScopeValue()).register(Report, needs(Store));
    for (const container of [locked, perScope]) {
      const { message } = await rejection('invalid-registration', overriding(container, 'useValue', 'fake'));
      expect(message).toMatch(/cannot reach Report[^]*container\.clone\(\)/);
    }
  });

  test('useMocker stands in for what is taken from Nest, and without it Nest says what is missing', async () => {
    const builder = () =>
      Test.createTestingModule({
        imports: [
          MortiseModule.forRoot({
            container: createContainer().register(Store, needs(Map), once),
            expose: [Store],
            fromNest: [Map],
          }),
        ],
      });
    expect(
      (
        await builder()
          .useMocker(() => 'mock')
          .compile()
      ).get(nestToken(Store)),
    ).toEqual(['mock']);
    await expect(builder().compile()).rejects.toThrow('must be in the imports of MortiseModule');
  });
});

describe('the bootstrap does not hang', () => {
  const anything = () => new Proxy({}, { get: () => () => {} });

  test.each([useValue(anything()), useFactory([Report], anything)])('on an exposed thenable: %#', async (provider) => {
    const container = createContainer({ defaultLifestyle: singleton })
      .register(
        Report,
        useAsyncFactory([], async () => 1),
      )
      .register(Store, provider);
    const { message } = await rejection(
      'invalid-registration',
      compile(MortiseModule.forRoot({ container, expose: [Store] })),
    );
    expect(message).toContain('Store has a then method');
  });

  test("on a thenable of Nest's", async () => {
    const imports = [moduleOf([{ provide: 'CLIENT', useValue: anything() }])];
    await rejection(
      'invalid-registration',
      compile(MortiseModule.forRoot({ container: createContainer(), fromNest: [[Store, 'CLIENT']], imports })),
    );
  });

  test.each([true, false])(
    'on a hook that asks the container for its own consumer (exposed: %s)',
    async (isExposed) => {
      class Warmer {
        constructor(readonly container) {}
        async onModuleInit() {
          this.store = await this.container.getAsync(Store);
        }
      }
      const container = createContainer().register(Store, needs(Warmer), once);
      const imports = [moduleOf([injecting(Warmer, Container)])];
      const mortise = MortiseModule.forRoot({
        container,
        expose: isExposed ? [Store] : [],
        fromNest: [Warmer],
        imports,
      });
      const warmer = (await boot({ imports: [mortise] })).get(Warmer);
      expect(warmer.store[0]).toBe(warmer);
    },
  );

  test('on a cycle through both sides, which lazyAsync breaks', async () => {
    const Cache = injecting(class Cache {}, nestToken(Store));
    const cyclic = (dependency) =>
      compile(
        MortiseModule.forRoot({
          container: createContainer().register(Store, needs(dependency), once),
          expose: [Store],
          fromNest: [Cache],
          imports: [moduleOf([Cache])],
        }),
      );
    expect((await rejection('cycle', cyclic(Cache))).message).toContain('Cache -> Store -> Cache');
    const module = await (await cyclic(lazyAsync(Cache))).init();
    expect(await module.get(nestToken(Store))[0]()).toBe(module.get(Cache));
  });
});
