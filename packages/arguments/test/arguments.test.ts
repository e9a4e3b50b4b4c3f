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
import { family, singleton, useFactory } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { createContainer, failure, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { Connection, connection, Db, Logger, Reader, withLogger, Writer } from './connection.ts';

describe('withArguments', () => {
  test('mixes values with services, which stay visible to verification', () => {
    expect(withLogger().register(Db, connection(Map, 0)).get(Db)).toEqual({ url: Map, logger: 'log', timeout: 0 });
    expect(onlyFault('not-registered', createContainer().register(Db, connection('s3cret'))).message).not.toContain(
      's3cret',
    );
  });

  test('takes a list for a class that declares none', () => {
    class Client {
      constructor(logger, url) {
        Object.assign(this, { logger, url });
      }
    }
    const provider = withArguments(Client, [Logger, argument('url')], { url: 'db://main' });
    expect(withLogger().register(Client, provider).get(Client)).toEqual({ logger: 'log', url: 'db://main' });
    expect(() => withArguments(Client, [Logger, argument('url')], {})).toThrow('"url" is missing');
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

test('fields builds an options object, whose services are checked like any others', () => {
  const server = useFactory([fields({ logger: Logger })], (options) => options);
  expect(withLogger().register(Db, server).get(Db)).toEqual({ logger: 'log' });
  onlyFault('lifestyle-mismatch', withLogger(Map).register(Db, server, { lifestyle: singleton }));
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
