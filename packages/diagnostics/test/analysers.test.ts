import { all, registerCollection } from '@mortise/collections';
import { family, lazy, singleton, token, transient, useClass, useExisting, useValue, value } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { diagnose, diagnostics, trialRun, visualize } from '@mortise/diagnostics';
import { perResolve, scopedOr } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault, needs } from '@mortise/test-helpers';
import { expect, test } from 'vitest';

const [A, B, C] = ['A', 'B', 'C'].map(token);
class Plain {}
class File {
  [Symbol.dispose]() {}
}
const once = { lifestyle: singleton };
const many = (count) => Array.from({ length: count }, (_, index) => token(`K${index}`));
const withAll = (c, keys) => keys.reduce((each, key) => each.register(key, useValue(1)), c);
const decorated = (c) => (decorate(c, A, needs(A)), c.register(A, Plain).register(Plain));

test.each([
  ['a disposable transient', (c) => c.register(File), ['disposable-transient']],
  ['a factory for a disposable service', (c) => c.register(File, needs()), ['disposable-transient']],
  [
    'a disposable that someone owns',
    (c) => c.register(A, File, { dispose: false }).register(B, File, { dispose: true }),
    [],
  ],
  ['a disposable hybrid', (c) => c.register(File, { lifestyle: scopedOr(singleton) }), []],
  [
    'one class with two lifestyles',
    (c) => c.register(A, Plain).register(B, Plain, once),
    Array(2).fill('ambiguous-lifestyles'),
  ],
  [
    'the same, suppressed on one side',
    (c) => c.register(A, Plain, { suppress: { 'ambiguous-lifestyles': 'meant' } }).register(B, Plain, once),
    ['ambiguous-lifestyles'],
  ],
  ['factories with two lifestyles', (c) => c.register(A, needs()).register(B, needs(), once), []],
  [
    'two singletons wired alike',
    (c) => c.register(A, useClass(Plain, []), once).register(B, useClass(Plain, []), once),
    Array(2).fill('torn-lifestyle'),
  ],
  [
    'two singletons wired differently',
    (c) => c.register(A, useClass(Plain, [value(1)]), once).register(B, useClass(Plain, [value(2)]), once),
    [],
  ],
  ['one shared singleton', (c) => c.register(A, Plain, once).register(B, Plain, once), []],
  [
    'the members of a template',
    (c, F = family('F')) => c.register(F, () => useClass(Plain, []), once).register(A, needs(F.of(Plain), F.of(File))),
    [],
  ],
  ['a consumer that bypasses decorators', (c) => decorated(c).register(B, needs(lazy(Plain))), ['short-circuit']],
  [
    'a consumer of the service, or an alias',
    (c) => decorated(c).register(B, needs(A)).register(C, useExisting(Plain)),
    [],
  ],
  ['a conditional that nobody selects', (c) => c.register(A, Plain, { when: () => true }), ['unused-conditional']],
  ['a conditional that is selected', (c) => c.register(A, Plain, { when: () => true }).register(B, needs(A)), []],
  [
    'eight dependencies',
    (c, keys = many(8)) => withAll(c, keys).register(A, needs(...keys)),
    ['too-many-dependencies'],
  ],
  [
    'seven, one a long stream',
    (c, keys = many(6)) => (
      registerCollection(c, B, many(9).map(useValue)),
      withAll(c, keys).register(A, needs(...keys, keys[0], all(B), value(1)))
    ),
    [],
  ],
  ['a decorator that wraps nothing', (c) => (decorate(c, A, needs(A)), c), ['unused-decorator']],
  ['a fault, gravest first', (c) => c.register(File).register(A, needs(B)), ['not-registered', 'disposable-transient']],
])('%s', (_name, wire, codes) => {
  for (const container of [createContainer(), createContainer().use(diagnostics())]) {
    expect(diagnose(wire(container)).map(({ code }) => code)).toEqual(codes);
  }
});

test('diagnostics makes warnings fail, takes severities, and cannot turn off a fault', () => {
  const wire = (options) => createContainer().use(diagnostics(options)).register(File);
  onlyFault('disposable-transient', wire());
  wire({ severities: { 'disposable-transient': 'info' } }).verify();
  onlyFault(
    'not-registered',
    wire({ severities: { 'disposable-transient': 'off', 'not-registered': 'off' } }).register(A, needs(B)),
  );
});

test('users can add analysers', () => {
  const analyser = (graph) => graph.roots.map((node) => ({ code: 'root', severity: 'info', summary: 'A root.', node }));
  expect(
    diagnose(
      createContainer()
        .use(diagnostics({ analysers: [analyser] }))
        .register(Plain),
    ),
  ).toMatchObject([{ code: 'root', path: ['Plain'] }]);
});

test('bad calls are refused, by name', async () => {
  for (const call of [diagnose, diagnostics, visualize])
    expect(failure('invalid-registration', () => call(1)).message).toContain(call.name);
  failure('invalid-registration', () => diagnostics({ severities: { cycle: 'loud' } }));
  failure('invalid-registration', () => visualize(createContainer(), { format: 'png' }));
  await expect(trialRun()).rejects.toMatchObject({ code: 'invalid-registration' });
});

test.each([perResolve, scopedOr(transient)])('disposable-transient covers $name too', (lifestyle) => {
  class Socket {
    [Symbol.dispose]() {}
  }
  expect(diagnose(createContainer().register(Socket, { lifestyle }))).toMatchObject([{ code: 'disposable-transient' }]);
});
