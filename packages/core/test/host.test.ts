import { Container, family, lazy, token, useAsyncFactory, useExisting, useFactory, useValue } from '@mortise/core';
import { createRegistration, defineDependency, defineLifestyle, defineProvider } from '@mortise/core/extend';
import { definitionOf, hostOf } from '@mortise/core/extend';
import { createContainer, failure, needs, onlyFault, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test, vi } from 'vitest';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

const [A, B, C] = ['A', 'B', 'C'].map((name) => token(name));
const Box = family('Box');
const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const bank = { name: 'Bank', hides: () => true };

describe('configuration', () => {
  test('that happens inside a change is made once in a clone', () => {
    const setup = ({ container }) => void container.initialize(Logger, () => {}).register(Logger, ConsoleLogger);
    expect(hostOf(createContainer().use({ name: 'logging', setup }).clone()).initializers).toHaveLength(1);
  });

  test('goes on after an inner change that failed, if the outer one catches that', () => {
    const setup = (host) => {
      host.container.register(A, useValue(1));
      expect(() => host.configure('add', { name: 'inner' }, () => expect.fail('no'))).toThrow('no');
    };
    expect(createContainer().use({ name: 'outer', setup }).get(A)).toBe(1);
  });

  test('within returns its own registrations, without those of an inner within', () => {
    const container = createContainer();
    const host = hostOf(container);
    const made = host.withOrigin(bank, () => {
      container.register(A, useValue(1));
      host.withOrigin({ name: 'Vault' }, () => container.register(B, useValue(2)));
      container.register(C, useValue(3));
    });
    expect(made.map(({ service }) => service)).toEqual([A, C]);
  });
});

describe('what an origin hides', () => {
  const hiding = (key, source, options?) => {
    const container = createContainer();
    hostOf(container).withOrigin(bank, () => container.register(key, source, options));
    return container;
  };

  test('can be set in a scope only if it is a scope value', () => {
    const settable = defineProvider({ kind: 'scope-value', lifestyle: scoped, settable: true, create() {} });
    expect(hiding(A, settable).createScope().set(A, 1).has(A)).toBe(true);
    failure('invalid-registration', () => hiding(A, useValue(1)).createScope().set(A, 1));
    failure('invalid-registration', () =>
      hiding(Box, () => expect.fail())
        .createScope()
        .set(Box.of(A), 1),
    );
  });

  test('is not created by start if it is conditional and nothing selects it', async () => {
    const made = [];
    const making = (name) => useFactory([], () => made.push(name));
    const container = hiding(A, making('hidden'), { ...once, when: () => true });
    await container.register(A, making('public'), { ...once, when: ({ consumer }) => Boolean(consumer) }).start();
    expect(made).toEqual([]);
  });
});

describe('verification', () => {
  test('is on by default, and its verdict is kept', () => {
    const container = new Container().register(Audit).register(A, useValue(1));
    const verdict = failure('verification-failed', () => container.get(A));
    expect(failure('verification-failed', () => container.get(A))).toBe(verdict);
  });

  test('finds a conditional member that is broken, although nothing selects it', () => {
    onlyFault('not-registered', createContainer().register(Box.of(A), needs(B), { when: () => false }));
  });

  test('names an extension whose roots throw', () => {
    const container = createContainer().use({ name: 'routes', roots: () => expect.fail('no routes') });
    expect(onlyFault('construction-failed', container).message).toMatch(/routes .*no routes/);
  });

  test('stops a template that asks for ever new members', () => {
    const container = createContainer()
      .register(Box, (key) => needs(Box.of(Box.of(key))))
      .register(A, needs(Box.of(B)));
    const { message } = failure('verification-failed', () => container.verify());
    expect(message).toMatch(/\[limit-exceeded\] Box .*1000[^]*Fix: .*"where"/);
  });

  test('asks a predicate once for a dependency that is required twice', () => {
    const when = vi.fn(() => true);
    const host = hostOf(createContainer().register(Logger, FileLogger, { when }));
    for (let time = 0; time < 2; time++) host.require(Logger);
    host.container.verify();
    expect(when).toHaveBeenCalledOnce();
  });
});

describe('planning', () => {
  test('reports all the faults of an action together', () => {
    const planning = () => hostOf(createContainer()).plan((planner) => [planner.plan(A), planner.plan(B)]);
    expect(failure('verification-failed', planning).findings.map(({ path }) => path)).toEqual([['A'], ['B']]);
  });

  test('may not resolve even what is planned already', () => {
    const container = createContainer().register(A, useValue(1));
    failure('invalid-registration', () => hostOf(container).plan(() => (container.get(A), [])));
  });

  test('finds a dependency that does not say whether it exists', () => {
    const [node] = hostOf(createContainer().register(A, useValue(1))).plan((planner) => [planner.find(lazy(A))]);
    expect([node.kind, definitionOf(lazy(A)).parts, definitionOf(A)]).toEqual(['lazy', [A], undefined]);
  });

  test('takes what a supplier gives at its first answer, and asks again until then', () => {
    const answers = [undefined, ConsoleLogger, FileLogger];
    const supply = () => (answers[0] ? createRegistration('supply', Logger, answers.shift()) : answers.shift());
    const container = createContainer()
      .register(Logger, useValue(1), { when: () => false })
      .use({ name: 'late', supply });
    failure('not-registered', () => container.get(Logger));
    expect(container.get(lazy(Logger))()).toBeInstanceOf(ConsoleLogger);
    expect(container.get(lazy(lazy(Logger)))()()).toBeInstanceOf(ConsoleLogger);
  });

  test('tells wrap the class behind every alias, however many there are', () => {
    const seen = [];
    const container = createContainer().use({ name: 'look', wrap: (node) => (seen.push(node.implementation), node) });
    container.register(Logger, FileLogger).register(Audit);
    for (let count = 0; count < 60; count++) container.register(token(`Alias${count}`), useExisting(Audit));
    container.verify();
    expect(seen).toEqual([FileLogger, ...Array(61).fill(Audit)]);
  });

  test('finds a cycle of aliases also when they are offered to wrap', () => {
    const container = createContainer().use({ name: 'look', wrap: (node) => node });
    onlyFault('cycle', container.register(A, useExisting(B)).register(B, useExisting(A)));
  });

  test('marks as scoped only what needs a scope', () => {
    const perCall = defineLifestyle({ name: 'per-call', keep: 'resolve' });
    const lenient = defineLifestyle({ name: 'lenient', place() {}, mayHold: () => true });
    const host = hostOf(
      createContainer()
        .register(Logger, FileLogger, { lifestyle: scoped })
        .register(A, needs(), { lifestyle: perCall })
        .register(B, needs(Logger), { lifestyle: perCall })
        .register(C, needs(Logger), { lifestyle: lenient }),
    );
    expect([A, B, C].map((key) => host.nodeOf(key).scoped)).toEqual([false, true, false]);
  });
});

describe('a helper', () => {
  const helper = (definition) =>
    defineDependency({
      name: 'helper',
      plan: (planner) => planner.node({ kind: 'helper', label: 'helper', ...definition }),
    });

  test('gets a context if it asks for one', () => {
    const scope = createContainer().createScope();
    const create = (_, context) => context.scope;
    for (const asks of [{ contextual: true }, { deferred: [] }, { reaches: () => [] }]) {
      expect(scope.get(helper({ ...asks, create }))).toBe(scope);
    }
  });

  test('with only createAsync needs getAsync', async () => {
    const [container, late] = [createContainer(), helper({ createAsync: async () => 'late' })];
    failure('async-dependency', () => container.get(late));
    expect(await container.getAsync(late)).toBe('late');
  });
});

test('a factory that resolves its own service through runInScope is a cycle', async () => {
  const container = createContainer();
  const make = () => hostOf(container).runInScope(undefined, () => container.getAsync(A));
  await rejection('cycle', container.register(A, useAsyncFactory([], make), once).getAsync(A));
});

test('an extension that is an instance of a class may have fields of its own', () => {
  class Logging {
    name = 'logging';
    logger = FileLogger;
    setup({ container }) {
      container.register(Logger, this.logger);
    }
  }
  expect(createContainer().use(new Logging()).get(Logger)).toBeInstanceOf(FileLogger);
});

test('an extension that only observes instances causes no reports', async () => {
  const [onError, created] = [vi.fn(), vi.fn()];
  const container = createContainer({ onError }).use({ name: 'count', created });
  container
    .register(
      A,
      useAsyncFactory([], async () => 1),
    )
    .register(
      B,
      useAsyncFactory([], () => Promise.reject('down')),
    );
  await container.getAsync(A);
  await rejection('construction-failed', container.getAsync(B));
  await tick();
  expect([created.mock.calls.length, onError.mock.calls]).toEqual([1, []]);
});

test('what is required after locking joins the graph, and what is only resolved does not', () => {
  const container = createContainer().register(Box, () => needs());
  container.get(Box.of(A));
  hostOf(container).require(Box.of(B));
  expect(
    hostOf(container)
      .inspect()
      .graph.nodes.map(({ name }) => name),
  ).toEqual(['Box<B>']);
});
