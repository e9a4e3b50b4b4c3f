import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { Container, family, singleton, token, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { MortiseModule, nestToken } from '@mortise/integrations/nestjs';
import { ambientScopes, scoped, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, failure, rejection } from '@mortise/test-helpers';
import { Body, Get, Post, Scope, StreamableFile, UseGuards } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile, injecting, moduleOf, route } from './nest-helpers.ts';
import { describeRequestScopes, User, Work } from './request-scope-suite.ts';

const once = { lifestyle: singleton };

test('runs on the version of NestJS that it is meant to', ({ task }) => {
  const loaded = Object.keys(createRequire(import.meta.url).cache).some((path) => /nest-11.*@nestjs.core/.test(path));
  expect(loaded).toBe(task.file.projectName === 'nest-11');
});

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('on %s', (_name, Adapter) => {
  async function listen(metadata) {
    const module = await Test.createTestingModule(metadata).compile();
    const app = module.createNestApplication(new Adapter(), { logger: false });
    await app.listen(0, '127.0.0.1');
    onTestFinished(() => (app.getHttpServer().closeAllConnections(), app.close()));
    return { port: app.getHttpServer().address().port, shutDown: () => app.close() };
  }

  describeRequestScopes((container, options, act) => {
    class Acts {
      constructor(
        readonly work,
        readonly user,
      ) {}
      async act(body) {
        const result = await act(this.work, this.user, body);
        return result instanceof Readable ? new StreamableFile(result) : result;
      }
    }
    Body()(Acts.prototype, 'act', 0);
    const controller = route(injecting(Acts, nestToken(Work), nestToken(User)), 'act', Post('act'));
    return listen({
      imports: [MortiseModule.forRoot({ container, expose: [Work, User], ...options })],
      controllers: [controller],
    });
  });

  test('guards and controllers get decorated family members, from a container made at bootstrap', async () => {
    const Greeting = family('Greeting');
    const imports = [
      MortiseModule.forRootAsync({
        imports: [moduleOf([{ provide: 'WORD', useValue: 'hello' }])],
        inject: ['WORD'],
        expose: [Greeting.of(Map)],
        exposePerRequest: [User],
        async useFactory(word) {
          const container = createContainer()
            .register(User, useScopeValue())
            .register(Greeting, (type) => useValue(`${word} ${type.name}`));
          decorate(container, Greeting, (type) => useFactory([Greeting.of(type)], (inner) => `${inner}!`), once);
          return { container, setup: (scope, { headers }) => scope.set(User, headers['x-user']) };
        },
      }),
    ];
    class AdminsOnly {
      constructor(readonly user) {}
      canActivate = () => this.user === 'admin';
    }
    class Greetings {
      constructor(readonly greeting) {}
      greet() {
        return this.greeting;
      }
    }
    const guard = UseGuards(injecting(AdminsOnly, nestToken(User)));
    const { port } = await listen({
      imports,
      controllers: [route(injecting(Greetings, nestToken(Greeting.of(Map))), 'greet', Get(), guard)],
    });
    const as = (user) => fetch(`http://127.0.0.1:${port}/`, { headers: { 'x-user': user } });
    expect([await (await as('admin')).text(), (await as('guest')).status]).toEqual(['hello Map!', 403]);
  });
});

describe('both ways', () => {
  const [Clock, Store, Report] = ['Clock', 'Store', 'Report'].map(token);

  test('providers depend on each other in turn, can be overridden, and are disposed by their owner', async () => {
    const [ours, theirs] = [vi.fn(), vi.fn()];
    const container = createContainer()
      .register(
        Store,
        useFactory([Clock], (clock) => ({ clock, [Symbol.dispose]: ours })),
        once,
      )
      .register(
        Report,
        useFactory([Map], (cache) => ({ cache })),
        once,
      );
    const feature = moduleOf([
      { provide: 'CLOCK', useValue: 'real' },
      { provide: Map, inject: [nestToken(Store)], useFactory: (store) => ({ store, [Symbol.dispose]: theirs }) },
    ]);
    const imports = [
      MortiseModule.forRoot({
        container,
        expose: [Store, Report],
        fromNest: [[Clock, 'CLOCK'], Map],
        imports: [feature],
      }),
    ];
    const module = await Test.createTestingModule({ imports }).overrideProvider('CLOCK').useValue('fake').compile();
    await module.init();
    expect(module.get(nestToken(Report)).cache.store.clock).toBe('fake');
    expect(module.get(nestToken(Store))).toBe(container.get(Store));
    await module.close();
    expect([ours.mock.calls.length, theirs.mock.calls.length]).toEqual([1, 0]);
  });

  test('an exposed service can be overridden, and a transient stays transient', async () => {
    const container = createContainer().register(Store, useValue('real')).register(Map);
    const holders = ['a', 'b'].map((provide) => ({
      provide,
      inject: [Map, nestToken(Store)],
      useFactory: (...held) => held,
    }));
    const builder = Test.createTestingModule({
      imports: [MortiseModule.forRoot({ container, expose: [Store, Map] })],
      providers: holders,
    });
    const module = await builder.overrideProvider(nestToken(Store)).useValue('fake').compile();
    expect([module.get('a')[1], module.get('a')[0] === module.get('b')[0]]).toEqual(['fake', false]);
  });

  test('faults stop the bootstrap', async () => {
    await rejection(
      'verification-failed',
      compile(MortiseModule.forRoot({ container: createContainer(), expose: [Store] })),
    );
    const container = createContainer().register(Map, { lifestyle: scoped });
    await rejection(
      'invalid-registration',
      compile(MortiseModule.forRootAsync({ useFactory: () => ({ container }), expose: [Map] })),
    );
    const imports = [moduleOf([{ provide: Map, useClass: Map, scope: Scope.REQUEST }])];
    await rejection(
      'invalid-registration',
      compile(MortiseModule.forRoot({ container: createContainer(), fromNest: [Map], imports })).then((module) =>
        module.init(),
      ),
    );
    failure('invalid-registration', () => MortiseModule.forRoot({ container, exposes: [] }));
    failure('invalid-registration', () => nestToken('Store'));
  });

  test('outside HTTP a scoped service needs withScope', async () => {
    const container = createContainer()
      .use(ambientScopes(new AsyncLocalStorage()))
      .register(Map, { lifestyle: scoped });
    const module = await compile(MortiseModule.forRoot({ container, expose: [Map] }));
    await rejection('no-scope', module.resolve(Map));
    await withScope(module.get(Container), async (scope) => expect(await module.resolve(Map)).toBe(scope.get(Map)));
  });
});

test('the factory of forRootAsync may give the container itself', async () => {
  const container = createContainer().register(Work, useValue('work'));
  const module = await compile(MortiseModule.forRootAsync({ useFactory: async () => container, expose: [Work] }));
  expect(module.get(nestToken(Work))).toBe('work');
});

test('fromNest on a container that is locked already says who should verify it', async () => {
  class Clock {}
  const container = createContainer();
  container.verify();
  const module = MortiseModule.forRoot({ container, fromNest: [Clock], imports: [moduleOf([Clock])] });
  expect((await rejection('locked', compile(module))).message).toContain('Leave verify()');
});
