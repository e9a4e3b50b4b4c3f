import { once } from 'node:events';
import { createServer } from 'node:http';
import {
  argument,
  asyncFactoryOf,
  factoryOf,
  fields,
  registerSettings,
  settings,
  withArguments,
} from '@mortise/arguments';
import { append, arrayOf } from '@mortise/collections';
import { family, lazyAsync, singleton, token, useAsyncFactory, useClass, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { scoped, withScope } from '@mortise/lifestyles';
import { createContainer, failure, needs, onlyFault, rejection, tick } from '@mortise/testing';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';

const [Logger, Db, Reader, Writer] = ['Logger', 'Db', 'Reader', 'Writer'].map(token);
class Connection {
  static inject = [argument('url'), Logger, argument('timeout')];
  constructor(
    readonly url,
    readonly logger,
    readonly timeout,
  ) {}
}
const connection = (url, timeout = 5) => withArguments(Connection, { url, timeout });
const withLogger = (source = useValue('log'), options?) => createContainer().register(Logger, source, options);

describe('withArguments', () => {
  test('mixes values with services, which stay visible to verification', () => {
    expect(withLogger().register(Db, connection(Map, 0)).get(Db)).toEqual({ url: Map, logger: 'log', timeout: 0 });
    expect(onlyFault('not-registered', createContainer().register(Db, connection('s3cret'))).message).not.toContain(
      's3cret',
    );
  });

  test('works in a template, a decorator and a collection', () => {
    const [container, Table] = [withLogger(), family('Table')];
    container.register(Table, (type) => connection(type.name));
    append(container, Db, connection('element'));
    decorate(container, Db, connection(Db, 9));
    expect(container.get(Table.of(Map)).url).toBe('Map');
    expect(container.get(arrayOf(Db))).toMatchObject([{ url: { url: 'element' }, timeout: 9 }]);
  });

  test('makes two singletons of one class, chosen by consumer', () => {
    const container = withLogger().register(Db, connection('main'), { lifestyle: singleton, fallback: true });
    container.register(Db, connection('replica'), {
      lifestyle: singleton,
      when: ({ consumer }) => consumer?.service === Reader,
    });
    [Reader, Writer].forEach((key) =>
      container.register(
        key,
        useFactory([Db], (db) => db),
      ),
    );
    expect([container.get(Reader).url, container.get(Writer).url, container.get(Writer) === container.get(Db)]).toEqual(
      ['replica', 'main', true],
    );
  });

  test('refuses missing, unknown, repeated and unfilled names at once', () => {
    const { message } = failure('invalid-registration', () => withArguments(Connection, { url: 's3cret', timeOut: 1 }));
    expect(message).toMatch(/"timeout" is missing and "timeOut" is unknown[^]*expects url, timeout/);
    expect(message).not.toContain('s3cret');
    failure('invalid-registration', () => factoryOf(Map, [argument('a'), argument('a')]));
    expect(failure('invalid-registration', () => createContainer().register(Connection)).message).toContain(
      'withArguments',
    );
  });
});

describe.each([
  ['zod', z.object({ HOST: z.string(), PORT: z.coerce.number() })],
  ['valibot', v.object({ HOST: v.string(), PORT: v.pipe(v.string(), v.transform(Number), v.integer()) })],
])('settings validated by %s', (_name, schema) => {
  const Smtp = settings('Smtp', schema);

  test('come from an object or the environment, and reach many consumers', () => {
    vi.stubEnv('HOST', 'mail').stubEnv('PORT', '25');
    onTestFinished(() => void vi.unstubAllEnvs());
    const container = withLogger().register(Db, connection(Smtp.at('HOST'), Smtp.at('PORT')), { lifestyle: singleton });
    registerSettings(container, Smtp, process.env);
    expect([container.get(Db).timeout, container.get(Smtp)]).toEqual([25, { HOST: 'mail', PORT: 25 }]);
    const clone = container.clone();
    registerSettings(clone, Smtp, { HOST: 'test', PORT: '1' }, { replace: true });
    expect(clone.get(Db).url).toBe('test');
  });

  test('name every bad key together, and no value', () => {
    const container = createContainer();
    const error = failure('invalid-settings', () => registerSettings(container, Smtp, { PORT: 's3cret' }));
    expect(error.message).toMatch(/HOST is missing[^]*PORT is not valid/);
    expect([error.stack.includes('s3cret'), error.cause, container.has(Smtp)]).toEqual([false, undefined, false]);
  });

  test('must be registered', () => {
    onlyFault('not-registered', withLogger().register(Db, connection(Smtp.at('HOST'))));
  });
});

describe('factoryOf', () => {
  test('is verified up front, checks its values, and leaves what it makes to the caller', async () => {
    onlyFault(
      'not-registered',
      createContainer().register(
        Db,
        useFactory([factoryOf(Connection)], () => 1),
      ),
    );
    const dispose = vi.fn();
    class File {
      [Symbol.dispose] = dispose;
    }
    const container = createContainer({ defaultLifestyle: singleton });
    const open = container.get(factoryOf(File, [argument('path')]));
    expect(open({ path: 'a' })).not.toBe(open({ path: 'a' }));
    failure('invalid-registration', () => open({}));
    await container.dispose();
    expect(dispose).not.toHaveBeenCalled();
  });

  test('follows the scope rules of lazy', () => {
    const container = withLogger(
      useFactory([], () => ({})),
      { lifestyle: scoped },
    );
    const [scope, values] = [container.createScope(), { url: 'a', timeout: 1 }];
    const unbound = container.get(factoryOf(Connection));
    expect(scope.get(factoryOf(Connection))(values).logger).toBe(scope.get(Logger));
    expect(unbound.in(scope, values).logger).toBe(scope.get(Logger));
    failure('no-scope', () => unbound(values));
  });

  test('keeps nested calls apart, and stops endless ones', () => {
    class Tree {
      constructor(readonly depth) {
        this.child = depth === 0 ? undefined : grow({ depth: depth - 1 });
      }
    }
    const grow = createContainer().get(factoryOf(Tree, [argument('depth')]));
    expect(grow({ depth: 2 })).toEqual({ depth: 2, child: { depth: 1, child: { depth: 0 } } });
    failure('cycle', () => grow({ depth: -1 }));
  });

  test('has an asynchronous counterpart that keeps concurrent calls apart', async () => {
    const container = withLogger(useAsyncFactory([], async () => (await tick(), 'log')));
    const [connect, values] = [container.get(asyncFactoryOf(Connection)), { url: '', timeout: 1 }];
    const made = await Promise.all(['a', 'b'].map((url) => connect(Object.assign(values, { url }))));
    expect(made.map(({ url, logger }) => url + logger)).toEqual(['alog', 'blog']);
    failure('async-dependency', () => container.get(factoryOf(Connection))(values));
  });
});

test('fields builds an options object, whose services are checked like any others', () => {
  const server = useFactory([fields({ logger: Logger })], (options) => options);
  expect(withLogger().register(Db, server).get(Db)).toEqual({ logger: 'log' });
  onlyFault('lifestyle-mismatch', withLogger(Map).register(Db, server, { lifestyle: singleton }));
});

test('a client that needs a sign-in signs in at most once a scope, only if used, and again after a failure', async () => {
  const log = [];
  let signIns = 0;
  const server = createServer((request, response) => {
    if (request.url !== '/sign-in') response.end(request.headers.authorization);
    else response.writeHead(++signIns === 1 ? 503 : 200).end(`token-${signIns}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;

  class Session {
    constructor(
      readonly url,
      readonly token,
    ) {}
    static async signIn() {
      const response = await fetch(`${url}/sign-in`);
      if (!response.ok) throw new Error('refused');
      return new Session(url, await response.text());
    }
    signOut = () => log.push('signed out');
  }
  class Client {
    constructor(
      readonly url,
      readonly token,
    ) {}
    whoAmI = async () => (await fetch(this.url, { headers: { authorization: this.token } })).text();
    [Symbol.dispose] = () => log.push('client closed');
  }
  class Repository {
    constructor(readonly connect) {}
    async read() {
      using client = await this.connect();
      return await client.whoAmI();
    }
  }
  const container = createContainer()
    .register(Session, useAsyncFactory([], Session.signIn), {
      lifestyle: scoped,
      dispose: (session) => session.signOut(),
    })
    .register(
      Client,
      useFactory([Session], (session) => new Client(session.url, session.token)),
    )
    .register(Repository, useClass(Repository, [lazyAsync(Client)]));

  await withScope(container, (scope) => scope.get(Repository));
  expect(signIns).toBe(0);
  await withScope(container, async (scope) => {
    await rejection('construction-failed', scope.get(Repository).read());
    expect(await Promise.all([1, 2].map(() => scope.get(Repository).read()))).toEqual(['token-2', 'token-2']);
  });
  expect([signIns, log]).toEqual([2, ['client closed', 'client closed', 'signed out']]);
});

test('bad calls are refused, by name', () => {
  for (const [name, call] of Object.entries({
    argument,
    withArguments,
    factoryOf,
    asyncFactoryOf,
    fields,
    settings,
    registerSettings,
  })) {
    expect(failure('invalid-registration', () => call()).message).toContain(name);
  }
  failure('invalid-registration', () => settings('Smtp', {}));
  failure('invalid-registration', () => fields({ port: 25 }));
  failure('invalid-settings', () => registerSettings(createContainer(), settings('Smtp')));
});

test('settings that nobody registered point to registerSettings', () => {
  const Config = settings('Config');
  const container = createContainer().register(token('Server'), needs(Config.at('port')));
  expect(onlyFault('not-registered', container).message).toContain('registerSettings(container, Config');
});

test('asking for the factory of a class again plans nothing', () => {
  class Sheet {}
  expect([factoryOf(Sheet) === factoryOf(Sheet), factoryOf(Sheet) === asyncFactoryOf(Sheet)]).toEqual([true, false]);
});
