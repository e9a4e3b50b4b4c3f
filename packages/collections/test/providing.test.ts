import {
  append,
  appendDiscovered,
  arrayOf,
  byName,
  extend,
  providing,
  registerCollection,
  registerDiscovered,
} from '@mortise/collections';
import { family, singleton, token, useClass, useFactory, useValue } from '@mortise/core';
import { diagnose } from '@mortise/diagnostics';
import { createContainer, failure } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Chore, Daily, Room] = [token('Chore'), token('Daily'), token<string>('Room')];
const sweep = providing(
  [Chore, Daily],
  useFactory([Room], (room) => ({ sweeps: room })),
  { name: 'sweep' },
);
class Dust {
  static provides = [Chore];
}
const house = () => createContainer().register(Room, useValue('hall'));

function choresOf(...modules: object[]) {
  const container = house();
  appendDiscovered(container, Chore, modules, { lifestyle: singleton });
  return container.get(arrayOf(Chore));
}

describe('a marked provider', () => {
  test('is discovered beside classes, once, and a value keeps its own lifestyle', () => {
    const rest = providing([Chore], useValue('rest'));
    expect(choresOf({ default: sweep, Dust, rest }, { sweep })).toEqual([{ sweeps: 'hall' }, new Dust(), 'rest']);
  });

  test('is one component under all its keys, and has its name', () => {
    const container = house();
    appendDiscovered(container, Chore, [{ sweep }], { lifestyle: singleton });
    registerDiscovered(container, Daily, [{ sweep }], { lifestyle: singleton });
    expect(container.get(byName(Chore)).get('sweep')).toBe(container.get(Daily));
  });

  test('can be a class with its list', () => {
    const container = house();
    class Mop {
      constructor(readonly room: string) {}
    }
    appendDiscovered(container, Chore, [{ mop: providing([Chore], Mop, [Room], { name: 'mop' }) }]);
    expect(container.get(byName(Chore)).get('mop')).toEqual(new Mop('hall'));
  });

  test('leaves the original unmarked', () => {
    const original = useClass(Dust, []);
    providing([Chore], original);
    expect(choresOf({ original })).toEqual([]);
  });

  test('is passed over if it is a decorator', () => {
    const timed = providing(
      [Chore],
      useFactory([Chore], (inner) => inner),
    );
    expect(choresOf({ timed, Dust })).toEqual([new Dust()]);
  });

  test('can be a plug-in, and an unmarked one is refused there', () => {
    const container = house();
    registerCollection(container, Chore, []);
    extend(container, Chore, { sweep, Helper: class {} });
    expect(container.get(arrayOf(Chore))).toEqual([{ sweeps: 'hall' }]);
    expect(failure('load-failed', () => extend(container, Chore, { mop: useValue(1) })).message).toContain(
      'providing(',
    );
  });

  test.each([[[]], [Chore], [[undefined]], [[family('Handler')]]])('needs a list of keys: %#', (keys) => {
    failure('invalid-registration', () => providing(keys as never, useValue(1)));
  });
});

describe('no export is dropped in silence:', () => {
  test.each([
    ['an arrow function', () => ({}), 'useFactory'],
    ['an asynchronous function', async () => ({}), 'useFactory'],
    ['an object', { run() {} }, 'useValue'],
  ])('%s that says what it provides is refused', (_, value, remedy) => {
    const { message } = failure('invalid-registration', () =>
      choresOf({ mop: Object.assign(value, { provides: [Chore] }) }),
    );
    expect(message).toContain('the export "mop" says that it provides Chore');
    expect(message).toContain(`providing([...], ${remedy}`);
  });

  test('data that uses the word otherwise is left alone', () => {
    expect(choresOf({ manifest: { provides: ['chores'] }, Dust })).toEqual([new Dust()]);
  });

  test('what CommonJS exports shows inside default', () => {
    const compiled = Object.defineProperty({ default: sweep }, '__esModule', { value: true });
    expect(choresOf({ default: { Dust } }, { default: compiled })).toEqual([new Dust(), { sweeps: 'hall' }]);
  });

  test('a provider is no module', () => {
    const Key = token('Key');
    const provider = providing([Key], useValue(1));
    const container = createContainer();
    registerCollection(container, Key, []);
    failure('invalid-registration', () => appendDiscovered(container, Key, [provider]));
    expect(failure('invalid-registration', () => extend(container, Key, provider)).message).toContain('{ MyClass }');
  });

  test('a table of files is no module', () => {
    const { message } = failure('invalid-registration', () => choresOf(import.meta.glob('./plug-ins/*.ts')));
    expect(message).toContain('importModules');
  });

  test.each([appendDiscovered, registerDiscovered])(
    'a class for a whole family gets a warning, unless there is a template',
    (verb) => {
      const Check = family('Check');
      class NotNull {
        static provides = [Check];
      }
      const container = createContainer();
      verb(container, Check, [{ NotNull }]);
      const mended = container.clone();
      append(mended, Check, () => useClass(NotNull));
      expect(diagnose(container)).toMatchObject([{ code: 'needs-template', severity: 'warning' }]);
      expect(diagnose(mended)).toEqual([]);
    },
  );
});
