import {
  lazy,
  MortiseError,
  singleton,
  token,
  transient,
  useExisting,
  useFactory,
  useValue,
  VerificationError,
} from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { createContainer, failure, faultsOf, onlyFault, needs } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';

const [A, B, C, D, Missing] = ['A', 'B', 'C', 'D', 'Missing'].map(token);
const once = { lifestyle: singleton };

describe('verify', () => {
  test('constructs nothing, and may be repeated', () => {
    const make = vi.fn(() => ({}));
    const container = createContainer().register(A, useFactory([], make), once);
    container.verify();
    expect(make).not.toHaveBeenCalled();
    const first = container.get(A);
    container.verify();
    expect(container.get(A)).toBe(first);
  });

  test('reports every fault, each once, with its path from a root', () => {
    const container = createContainer()
      .register(B, needs(Missing))
      .register(A, needs(B, lazy(B), Missing));
    container.register(C, needs(C)).register(D, needs(B), once);
    expect(
      faultsOf(container)
        .map(({ code, path }) => `${code} ${path}`)
        .sort(),
    ).toEqual(['cycle C,C', 'lifestyle-mismatch D,B', 'not-registered A,Missing']);
  });

  test('follows lazy dependencies', () => {
    const container = createContainer()
      .register(A, needs(lazy(B)))
      .register(B, needs(C, Missing))
      .register(C, needs());
    const { path, message } = onlyFault('not-registered', container);
    expect(path).toEqual(['A', 'B', 'Missing']);
    expect(message).toContain('parameter 2 of the factory for B');
  });

  test('runs at every resolve of a faulty container, unless autoVerify is off', () => {
    const wire = (options) => createContainer(options).register(A, useValue(1)).register(B, needs(Missing));
    const strict = wire();
    for (let run = 0; run < 2; run++)
      expect(failure('verification-failed', () => strict.get(A)).message).toContain('autoVerify');
    expect(() => strict.get(A)).toThrow(VerificationError);
    const lenient = wire({ autoVerify: false });
    expect(lenient.get(A)).toBe(1);
    const error = failure('not-registered', () => lenient.get(B));
    expect([error.path, error instanceof VerificationError, new Error() instanceof MortiseError]).toEqual([
      ['B', 'Missing'],
      false,
      false,
    ]);
  });
});

describe('hints', () => {
  const hint = (container, key) => failure('not-registered', () => container.get(key)).message;
  test('point out an empty container, a namesake, and a class behind an interface', () => {
    class Sql {}
    expect(hint(createContainer(), Sql)).toContain('Nothing is registered');
    expect(hint(createContainer().register(A, Sql), token('A'))).toContain(
      'A different key is registered under the same name',
    );
    expect(hint(createContainer().register(A, Sql), Sql)).toContain('implementation of A');
  });

  test('two services of one name are told apart', () => {
    expect(onlyFault('not-registered', createContainer().register(A, needs(token('A')))).message).toMatch(
      /A #1.* → A #2/,
    );
  });
});

describe('cycles', () => {
  test.each([transient, scoped, singleton])('are found under $name, and list only the loop', (lifestyle) => {
    const container = createContainer({ defaultLifestyle: lifestyle, autoVerify: false });
    container.register(A, needs(B)).register(B, needs(C)).register(C, needs(B));
    expect(onlyFault('cycle', container).path).toEqual(['B', 'C', 'B']);
    expect(failure('cycle', () => container.get(C)).path).toEqual(['C', 'B', 'C']);
  });

  test('of aliases are found', () => {
    onlyFault(
      'cycle',
      createContainer().register(A, useExisting(B)).register(B, useExisting(A)).register(C, needs(A), once),
    );
  });

  test('are legal across lazy', () => {
    const container = createContainer({ defaultLifestyle: singleton })
      .register(A, needs(lazy(B)))
      .register(B, needs(A));
    expect(container.get(A)[0]()[0]).toBe(container.get(A));
  });

  test.each([transient, scoped, singleton])(
    'followed during construction are errors under $name, every time',
    (lifestyle) => {
      const container = createContainer({ defaultLifestyle: lifestyle });
      container
        .register(
          A,
          useFactory([lazy(B)], (b) => b()),
        )
        .register(B, needs(A))
        .register(
          C,
          useFactory([], () => container.get(C)),
        );
      const scope = container.createScope();
      for (let run = 0; run < 2; run++) {
        expect(new Set(failure('cycle', () => scope.get(A)).path)).toEqual(new Set(['A', 'B']));
        expect(failure('cycle', () => scope.get(C)).path).toEqual(['C', 'C']);
      }
    },
  );
});

describe('lifestyle mismatch', () => {
  const suppress = { 'lifestyle-mismatch': 'it has no state' };
  const wire = (outer, inner) =>
    createContainer().register(A, needs(C), outer).register(C, useExisting(B)).register(B, needs(), inner);

  test('is a singleton holding something shorter-lived, even through an alias or without autoVerify', () => {
    expect(onlyFault('lifestyle-mismatch', wire(once, {})).path).toEqual(['A', 'C', 'B']);
    failure('lifestyle-mismatch', () =>
      createContainer({ autoVerify: false }).register(A, needs(B), once).register(B, needs()).get(A),
    );
    expect(wire({ lifestyle: scoped }, {}).createScope().get(A)).toEqual([[]]);
  });

  test('can be suppressed on either end for a transient', () => {
    expect([wire({ ...once, suppress }, {}).get(A), wire(once, { suppress }).get(A)]).toEqual([[[]], [[]]]);
  });

  test('never for something scoped, however deep', () => {
    onlyFault('lifestyle-mismatch', wire({ ...once, suppress }, { lifestyle: scoped, suppress }));
    const deep = createContainer()
      .register(A, needs(B), { ...once, suppress })
      .register(B, needs(C))
      .register(C, needs(), { lifestyle: scoped });
    expect(onlyFault('lifestyle-mismatch', deep).path).toEqual(['A', 'B', 'C']);
  });
});

test.each([transient, scoped, singleton])(
  'an exception under $name has its path and cause, and is not cached',
  (lifestyle) => {
    const cause = new Error('not yet');
    let failures = 2;
    class Flaky {
      constructor() {
        if (failures-- > 0) throw cause;
      }
    }
    const container = createContainer().register(A, needs(D, B)).register(D, needs()).register(B, needs(Flaky));
    const scope = container.register(Flaky, { lifestyle }).createScope();
    for (let run = 0; run < 2; run++)
      expect(failure('construction-failed', () => scope.get(A))).toMatchObject({ path: ['A', 'B', 'Flaky'], cause });
    expect(scope.get(A)[1][0]).toBeInstanceOf(Flaky);
  },
);
