import { family, singleton, token, useByConsumer, useClass, useFactory } from '@mortise/core';
import { defineLifestyle, hostOf } from '@mortise/core/extend';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { Audit, ConsoleLogger, Logger, once } from './services.ts';

const [Reader, Writer, Store] = ['Reader', 'Writer', 'Store'].map((name) => token(name));

class File {
  closedBy = [];
  [Symbol.dispose]() {
    this.closedBy.push('its method');
  }
}
const closer = (name) => (file) => file.closedBy.push(name);

describe('two keys of one instance', () => {
  const wire = (first, second) =>
    createContainer()
      .register(Reader, File, { ...once, dispose: first })
      .register(Writer, File, { ...once, dispose: second });

  test.each([
    [undefined, false, []],
    [false, undefined, []],
    [false, false, []],
    [undefined, true, ['its method']],
    [true, true, ['its method']],
    [true, closer('the second'), ['the second']],
    [undefined, closer('the second'), ['the second']],
    [closer('the first'), true, ['the first']],
    [closer('the first'), closer('the second'), ['the first']],
  ])('with the dispose options %s and %s have it closed by %j', (first, second, closedBy) => {
    const container = wire(first, second);
    const file = container.get(Writer);
    expect(container.get(Reader)).toBe(file);
    container.disposeSync();
    expect(file.closedBy).toEqual(closedBy);
  });

  test.each([
    [true, false],
    [false, true],
    [false, closer('the second')],
  ])('cannot have the dispose options %s and %s', (first, second) => {
    onlyFault('invalid-registration', wire(first, second));
  });

  test('suppress what either suppresses', () => {
    const container = createContainer()
      .register(Logger, ConsoleLogger)
      .register(Reader, Audit, { ...once, suppress: { first: 'known' } })
      .register(Writer, Audit, { ...once, suppress: { 'lifestyle-mismatch': 'harmless' } });
    expect(hostOf(container).nodeOf(Reader).suppress).toEqual({ first: 'known', 'lifestyle-mismatch': 'harmless' });
  });
});

test('a class has one instance for each lifestyle, in whatever order the keys come', () => {
  const eternal = defineLifestyle({ name: 'eternal', keep: 'container' });
  const container = createContainer()
    .register(Reader, File, once)
    .register(Store, File, { lifestyle: eternal })
    .register(Writer, File, once)
    .register(File, { lifestyle: eternal });
  const [reader, store, writer, file] = [Reader, Store, Writer, File].map((key) => container.get(key));
  expect([reader === writer, store === file, reader === store]).toEqual([true, true, false]);
});

test('members share a class that useByConsumer chooses, but not one that their template names', () => {
  const [Own, Chosen] = [family('Own'), family('Chosen')];
  const container = createContainer({ defaultLifestyle: singleton })
    .register(Own, () => File)
    .register(Chosen, () => useByConsumer(() => File));
  expect(container.get(Own.of(Reader))).not.toBe(container.get(Own.of(Writer)));
  expect(container.get(Chosen.of(Reader))).toBe(container.get(Chosen.of(Writer)));
});

test('a template that throws is one fault for all its consumers, and a choice that throws spares the next', () => {
  const Box = family('Box');
  const broken = createContainer().register(Box, () => expect.fail('no box'), { when: () => true });
  onlyFault('construction-failed', broken.register(Reader, needs(Box.of(File))).register(Writer, needs(Box.of(File))));

  const choosy = createContainer({ autoVerify: false })
    .register(
      Store,
      useByConsumer(({ service }) => (service === Writer ? useClass(File, []) : expect.fail('no'))),
    )
    .register(Reader, needs(Store))
    .register(
      Writer,
      useFactory([Store], (store) => store),
    )
    .register(Logger, needs(Store));
  failure('construction-failed', () => choosy.get(Reader));
  expect(choosy.get(Writer)).toBeInstanceOf(File);
});
