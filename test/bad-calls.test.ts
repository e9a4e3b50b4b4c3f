import { readdirSync, readFileSync } from 'node:fs';
import { Container, MortiseError, token, useFactory, useValue } from '@mortise/core';
import { createRegistration, giveUpCreations, hostOf, onComplete, watchCompletion } from '@mortise/core/extend';
import { claimsOn, interruptScope, nestIn, onDisposed, onStop, singletonsOf } from '@mortise/core/extend';
import { inNewScope, inPooledScope, scopeLevel, scopePool } from '@mortise/lifestyles';
import { commitHooks, useTransaction } from '@mortise/transactions';
import { describe, expect, test } from 'vitest';

const packages = new URL('../packages/', import.meta.url);
const entries = readdirSync(packages).flatMap((folder) => {
  const { name, exports } = JSON.parse(readFileSync(new URL(`${folder}/package.json`, packages), 'utf8'));
  return Object.keys(exports).flatMap((path) => (path.endsWith('.json') ? [] : name + path.slice(1)));
});

/** Every value is a right argument for these. */
const TOTAL = /^(is[A-Z]\w+|extendsKey|memberOf|definitionOf|dependsOn|describeValue|messageOf|value|useValue)$/;
/** These need no argument. */
const OPTIONAL = /^(Container|diagnostics|openTelemetry|clsHookedStore|sameLifestyle|context|inspect|useScopeValue)$/;
/** Functions that take no argument, or that only their framework calls. */
const UNCALLED = /^(mortise|MortiseModule|useScope)$/;

async function expectNamedError(name, call) {
  const error = await (async () => call())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error, `${name} accepted it`).toBeInstanceOf(MortiseError);
  expect([error.code, error.message]).toEqual([
    name === 'scopeOf' ? 'no-scope' : 'invalid-registration',
    expect.stringContaining(name),
  ]);
}

async function expectRefusals(name, call) {
  if (!OPTIONAL.test(name)) await expectNamedError(name, () => call());
  for (const wrong of [42, null]) await expectNamedError(name, () => call(wrong, wrong, wrong, wrong));
}

describe.each(entries)('%s', (entry) => {
  test('every function refuses missing and wrong arguments with a coded error that names it', async () => {
    const functions = Object.entries(await import(entry)).filter(([, value]) => typeof value === 'function');
    expect(functions.length).toBeGreaterThan(0);
    for (const [name, exported] of functions) {
      if (TOTAL.test(name) || UNCALLED.test(name)) continue;
      await expectRefusals(name, (...args) => (/^[A-Z]/.test(name) ? new exported(...args) : exported(...args)));
    }
  });
});

describe('methods', () => {
  const Key = token('Key');
  const host = () => hostOf(new Container().register(Key, useValue(1)));
  const planning = (use) => host().plan((planner) => (use(planner), []));

  test.each([
    ['use register initialize has get getAsync', (use) => use(new Container())],
    ['get getAsync set onEnd own', (use) => use(new Container().createScope())],
    ['configure stateOf require pin nodeOf plan inspect context runInScope', (use) => use(host())],
    ['get getAsync peek scopeValue in', (use) => use(host().context())],
    ['dependentsOf addedTo trailTo pathTo', (use) => use(host().inspect().graph)],
    ['create dispose', (use) => use(singletonsOf(host()))],
    ['findingsWith', (use) => use(host().inspect())],
    [
      'plan has hasOwn find produce component lifestyleOf sees node constant wrap forward guard fault report record stateOf',
      planning,
    ],
  ])('%s refuse missing and wrong arguments', async (names, withTarget) => {
    for (const name of names.split(' ')) {
      await expectRefusals(name, (...args) => withTarget((target) => target[name](...args)));
    }
  });

  test('of the planner refuse unknown options', async () => {
    const registration = createRegistration('test', Key, useValue(1));
    await expectNamedError('node', () => planning((p) => p.node({ kind: 'k', label: 'l', create() {}, defered: [] })));
    await expectNamedError('component', () => planning((p) => p.component(registration, Key, { wrap: undefined })));
  });
});

describe('later arguments', () => {
  test.each(Object.entries({ onComplete, onDisposed, watchCompletion, giveUpCreations, interruptScope }))(
    'of %s are checked too',
    async (name, verb) => {
      await expectRefusals(name, (wrong) => verb(new Container().createScope(), wrong));
    },
  );

  test.each(Object.entries({ nestIn, claimsOn, onStop }))('of %s are checked too', async (name, verb) => {
    await expectRefusals(name, (wrong) => verb(hostOf(new Container()), wrong));
  });

  test('of useTransaction are checked too', async () => {
    const steps = { begin() {}, commit() {}, rollback() {} };
    await expectRefusals('useTransaction', (wrong) => useTransaction([], wrong));
    await expectRefusals('useTransaction', (wrong) => useTransaction(wrong, steps));
    for (const step of Object.keys(steps)) {
      await expectRefusals('useTransaction', (wrong) => useTransaction([], { ...steps, [step]: wrong }));
    }
    for (const option of ['nested', 'beforeCommit']) {
      await expectNamedError(option, () => useTransaction([], steps, { [option]: 42 }));
    }
  });
});

describe('injected functions', () => {
  const [Key, Holder] = [token('Key'), token('Holder')];

  function injected(dependency) {
    const holder = useFactory([dependency], (given) => given);
    return new Container().register(Key, useValue(1)).register(Holder, holder).createScope().get(Holder);
  }

  test('of inNewScope refuse a wrong action and wrong options', async () => {
    const inScope = injected(inNewScope(Key));
    await expectRefusals('inNewScope', inScope);
    for (const option of ['misspelt', 'setup', 'detached', 'signal', 'level']) {
      await expectNamedError(option, () => inScope(() => {}, { [option]: 42 }));
    }
  });

  test('of inPooledScope refuse a wrong key, a wrong action and wrong options', async () => {
    const forTenant = injected(inPooledScope(scopePool(new Container(), { level: scopeLevel('tenant') }), Key));
    await expectRefusals('inPooledScope', (action) => forTenant('acme', action));
    await expectNamedError('key', () => forTenant(undefined, () => {}));
    for (const option of ['detached', 'setup', 'signal', 'level']) {
      await expectNamedError(option, () => forTenant('acme', () => {}, { [option]: 42 }));
    }
  });

  test.each(['before', 'after'])('of commitHooks refuse a wrong callback for %s', async (when) => {
    await expectRefusals(`commitHooks.${when}`, injected(commitHooks)[when]);
  });
});

test('every function with options refuses an unknown one, and names it', async () => {
  const all = Object.assign({}, ...(await Promise.all(entries.map((entry) => import(entry)))));
  const [Key, source, unknown] = [token('Key'), useValue(1), { misspelt: true }];
  const partitions = { inject: [], select() {}, load() {}, ...unknown };
  for (const [name, ...args] of [
    ['family', 'Name', unknown],
    ['diagnostics', unknown],
    ['openTelemetry', unknown],
    ['profile', new Container(), unknown],
    ['isolate', Map, unknown],
    ['defineModule', 'Name', unknown, () => {}],
    ['importModules', '*.js', unknown],
    ...['defineDependency', 'defineProvider', 'defineLifestyle'].map((name) => [name, unknown]),
    ...['decorate', 'append', 'appendFrom'].map((name) => [name, new Container(), Key, source, unknown]),
    ...['registerCollection', 'registerDiscovered', 'appendDiscovered'].map((name) => [
      name,
      new Container(),
      Key,
      [],
      unknown,
    ]),
    ['manage', new Container(), Key, unknown],
    ...['startApplication', 'runApplication'].map((name) => [name, new Container(), unknown]),
    ['scopeLevel', 'name', unknown],
    ['useScopeValue', unknown],
    ['useTransaction', [], () => {}, unknown],
    ['useTransaction', [], { begin() {}, commit() {}, rollback() {}, ...unknown }],
    ['scopePool', new Container(), unknown],
    ['extend', new Container(), Key, {}, unknown],
    ['appendPartitioned', new Container(), Key, partitions],
    ['registerSettings', new Container(), all.settings('Name'), {}, unknown],
    ['withRequestScope', new Container(), () => {}, unknown],
    ...['visualize', 'scopePerRequest'].map((name) => [name, new Container(), unknown]),
  ]) {
    await expectNamedError(name, () => all[name](...args));
    await expectNamedError('misspelt', () => all[name](...args));
  }
  for (const name of ['forRoot', 'forRootAsync']) {
    await expectRefusals(name, (...args) => all.MortiseModule[name](...args));
    await expectNamedError('misspelt', () => all.MortiseModule[name](unknown));
  }
  await expectNamedError('misspelt', () => all.mortise({}, unknown));
});
