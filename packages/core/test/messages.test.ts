// A message says what is wrong, the likely causes and the fix. These look for the names and the remedy, not for the sentences.
import { Container, constraint, family, lazy, singleton, token, transient, useAsyncFactory } from '@mortise/core';
import { useByConsumer, useClass, useExisting, useFactory, useValue } from '@mortise/core';
import { defineDependency, defineLifestyle, defineProvider, defineToken, finishing } from '@mortise/core/extend';
import { hostOf } from '@mortise/core/extend';
import { createContainer, gate, needs, onlyFault, rejection } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { chain } from './chain.ts';
import { Audit, ConsoleLogger, FileLogger, Logger, once } from './services.ts';

const [Report, User, Box] = [token('Report'), token('User'), family('Box')];
const work = () => {};
const scoped = defineLifestyle({ name: 'scoped', keep: 'scope' });
const tenant = defineLifestyle({
  name: 'tenant',
  keep: 'scope',
  place: (scope) => (scope?.level === tenant ? scope : undefined),
  mayHold: ({ keep }) => keep !== 'scope',
  open() {},
});
const ambient = (name = 'ambient') => ({ name, ambient: () => ({ current: work, run: (_, action) => action() }) });
const settable = (lifestyle) => defineProvider({ kind: 'scope-value', lifestyle, settable: true, create: work });
const empty = () => createContainer({ autoVerify: false });
const withLogger = (options?, source = ConsoleLogger) => empty().register(Logger, source, options);
const withAudit = () => empty().register(Audit);

function errors(code, rows) {
  test.each(rows)(`${code}: %s`, async (message, call) => {
    expect((await rejection(code, (async () => call())())).message).toMatch(message);
  });
}

describe('a mistake in a registration', () => {
  class Legacy {
    dispose() {}
  }
  const hole = defineDependency({ name: 'hole', placeholder: 'Use it with fill(...).' });

  errors('invalid-registration', [
    [/parameter 1 of Audit.* 1.* 0[^]*Fix: .*static inject/, () => useClass(Audit, [])],
    [
      /parameter 2 of.* undefined\.\n.*circular import.*\n.*jest\.mock.*\n.*Fix: .*static get inject/,
      () => needs(User, undefined),
    ],
    [/parameter 1 of.* a string[^]*Fix: .*value\(/, () => needs('Logger')],
    [/a family[^]*Fix: .*Box\.of\(/, () => needs(Box)],
    [/parameter 1 of.* hole.*\n.*Fix: Use it with fill/, () => needs(hole)],
    [/^hole .*\n.*Fix: Use it with fill/, () => empty().get(hole)],
    [
      /^register\(Logger\).*undefined\.\n.*Hint: .*circular import.*\n.*Fix: .*useValue/,
      () => empty().register(Logger),
    ],
    [/work\.\n.*Fix: .*function in useFactory/, () => empty().register(Logger, work)],
    [/a token\.\n.*Fix: .*useExisting/, () => empty().register(Logger, User)],
    [/Fix: .*\{ lifestyle: singleton \}/, () => empty().register(Logger, singleton)],
    [/^register\(Logger\).*"where"[^]*Fix: .*"when"/, () => withLogger({ where: [User] })],
    [/value .*singleton.*transient[^]*Fix: .*useFactory/, () => withLogger({ lifestyle: transient }, useValue(1))],
    [/alias .*target.*singleton/, () => withLogger(once, useExisting(User))],
    [/own this value[^]*Fix: .*useFactory/, () => withLogger({ dispose: true }, useValue(1))],
    [/Legacy .*dispose\(\)[^]*Fix: .*instance\.dispose\(\)/, () => withLogger({ dispose: true }, Legacy)],
    [/predicate for Logger .*promise[^]*Fix: \w/, () => withLogger({ when: async () => true }).get(Logger)],
    [
      /initializer for Logger .*promise[^]*Fix: .*useAsyncFactory/,
      () =>
        withLogger()
          .initialize(Logger, async () => {})
          .get(Logger),
    ],
    [/^Box\.of[^]*Fix: .*Box\.of\(\w/, () => Box.of()],
    [
      /^defaultLifestyle: .* Audit/,
      () => createContainer({ defaultLifestyle: work, autoVerify: false }).register(Audit).get(Audit),
    ],
    [
      /template for Box<User>/,
      () =>
        empty()
          .register(Box, () => 1)
          .get(Box.of(User)),
    ],
    [
      /^useByConsumer: .*a number/,
      () =>
        withLogger(
          {},
          useByConsumer(() => 1),
        ).get(Logger),
    ],
    [
      /useByConsumer .*itself[^]*Fix: \w/,
      () => {
        const endless = useByConsumer(() => endless);
        withLogger({}, endless).get(Logger);
      },
    ],
    [
      /planning[^]*Fix: .*predicate/,
      () => {
        const container = withLogger({ when: () => container.get(User) });
        container.get(Logger);
      },
    ],
    [
      /^Logger and User .*ConsoleLogger.*dispose: false[^]*Fix: .*useClass/,
      () =>
        withLogger({ ...once, dispose: false })
          .register(User, ConsoleLogger, { ...once, dispose: true })
          .get(User),
    ],
  ]);

  const namesake = Object.defineProperty(class {}, 'name', { value: 'ConsoleLogger' });
  errors('duplicate-registration', [
    [
      /^Logger .* as FileLogger: Logger .* as ConsoleLogger\.\n.*Fix: .*replace: true/,
      () => withLogger().register(Logger, FileLogger),
    ],
    [/as another class named ConsoleLogger/, () => withLogger().register(Logger, namesake)],
    [/registered as ConsoleLogger: /, () => withLogger().register(Logger, ConsoleLogger)],
    [/Fix: .*condition.*fallback: true/, () => withLogger().register(Logger, FileLogger, { when: work })],
    [/Fix: .*condition.*fallback: true/, () => withLogger({ when: work }).register(Logger, FileLogger)],
    [
      /Box<User>.*a template for Box[^]*Fix: .*"where"/,
      () => empty().register(Box, work).register(Box.of(User), FileLogger),
    ],
    [
      /registered as a template for Box: /,
      () =>
        empty()
          .register(Box, work)
          .register(Box, () => {}),
    ],
    [
      /conditional Logger[^]*Fix: .*useByConsumer/,
      () => withLogger().register(Logger, FileLogger, { when: work, replace: true }),
    ],
    [/layers[^]*Fix: \w/, () => empty().use({ name: 'layers' }).use({ name: 'layers' })],
    [/^second .*first[^]*Fix: \w/, () => empty().use(ambient('first')).use(ambient('second'))],
  ]);

  const locked = () => {
    const container = withLogger();
    container.verify();
    return container;
  };
  errors('locked', [
    [/^register: [^]*Fix: .*clone\(\)/, () => locked().register(FileLogger)],
    [/^initialize: /, () => locked().initialize(Logger, work)],
    [/^use: /, () => locked().use({ name: 'layers' })],
    [/^withOrigin: /, () => hostOf(locked()).withOrigin({ name: 'Bank' }, work)],
  ]);
});

describe('a missing service', () => {
  const inBank = (container, register) => {
    hostOf(container).withOrigin({ name: 'Bank', hides: (key) => key === Logger }, () => register(container));
    return container;
  };
  const byName = function makeReport() {};

  errors('not-registered', [
    [/^Logger [^,]*\n.*Hint: Nothing.*\n.*Fix: .*register\(Logger, \.\.\.\)/, () => empty().get(Logger)],
    [/^User [^,]*\n.*Fix/, () => inBank(empty(), (bank) => bank.register(Logger, FileLogger)).get(User)],
    [/^FileLogger .*\n.*Fix: .*register\(FileLogger\)/, () => withLogger().get(FileLogger)],
    [/Fix: .*register\(Box\.of\(User, Logger\), /, () => empty().get(Box.of(User, Logger))],
    [/Fix: Call addClock\.$/, () => empty().get(defineToken('Clock', 'Call addClock.'))],
    [/Fix: .*not injectable/, () => empty().get(Container)],
    [/Fix: .*register\(Special\)/, () => empty().get(class Special extends Container {})],
    [/, but parameter 1 of Audit needs it\.\n/, () => withAudit().get(Audit)],
    [
      /of the factory makeReport for Report/,
      () =>
        empty()
          .register(Report, useFactory([Logger], byName))
          .get(Report),
    ],
    [/, but the alias for Report needs/, () => empty().register(Report, useExisting(Logger)).get(Report)],
    [/of Audit in Bank needs/, () => inBank(empty(), (bank) => bank.register(Audit)).get(Audit)],
    [/Hint: .*same name, Logger/, () => withLogger().get(token('Logger'))],
    [/Hint: ConsoleLogger .*implementation of Logger/, () => withLogger().get(ConsoleLogger)],
    [/Hint: Box<Error> .*subclasses/, () => empty().register(Box.of(Error), FileLogger).get(Box.of(TypeError))],
    [
      /Hint: Try the attic\.\n.*Fix/,
      () =>
        empty()
          .use({ name: 'attic', hint: () => 'Try the attic.' })
          .get(User),
    ],
    [
      /1 conditional registration .*ConsoleLogger \(.*when.*\n.*Fix: .*fallback: true/,
      () => withLogger({ when: work }).get(Logger),
    ],
    [
      /3 conditional registrations .*User does not extend Error.*User fails .*"even".*no argument 2 to match Logger/,
      () =>
        empty()
          .register(Box, () => {}, { where: [Error] })
          .register(Box, () => {}, { where: [constraint('even', () => false)] })
          .register(Box, () => {}, { where: [undefined, Logger] })
          .get(Box.of(User)),
    ],
    [
      /^register\(Logger\).*replace.*\n.*same name.*\n.*Fix: .*replace/,
      () => withLogger().register(token('Logger'), FileLogger, { replace: true }),
    ],
    [/^set: User is not registered[^]*Fix: .*register\(User, useScopeValue/, () => empty().createScope().set(User, 1)],
  ]);

  const bank = () => inBank(empty(), (container) => container.register(Logger, FileLogger));
  errors('not-exported', [
    [/^Logger .* Bank, but .*Audit[^]*Fix: .*Logger .*exports of Bank/, () => bank().register(Audit).get(Audit)],
    [
      /^Logger .* Bank.*replaced[^]*Fix: .*within\(container, Bank/,
      () => bank().register(Logger, ConsoleLogger, { replace: true }),
    ],
  ]);

  test('names all who need it', () => {
    const container = withAudit().register(Report, useExisting(Logger));
    expect(onlyFault('not-registered', container.clone()).message).toMatch(/Audit.* So does the alias for Report\./);
    container.register(User, useExisting(Logger));
    expect(onlyFault('not-registered', container).message).toMatch(
      /So do the alias for Report and the alias for User\./,
    );
  });
});

describe('a fault of the graph', () => {
  const always = { when: () => true };
  errors('ambiguous-registration', [
    [
      /^2 .* Logger apply: ConsoleLogger and FileLogger\.[^]*Fix: .*fallback: true/,
      () => withLogger(always).register(Logger, FileLogger, always).get(Logger),
    ],
    [
      /for parameter 1 of Audit: ConsoleLogger \(#1\), ConsoleLogger \(#2\), value \(#3\) and FileLogger\./,
      () =>
        withLogger(always)
          .register(Logger, useClass(ConsoleLogger, []), always)
          .register(Logger, useValue(1), always)
          .register(Logger, FileLogger, always)
          .register(Audit)
          .get(Audit),
    ],
  ]);

  const loop = () => withLogger({}, needs(Audit)).register(Audit);
  errors('cycle', [
    [/^Logger .*itself\.\n.*Path: .*\n.*Fix: .*lazy/, () => withLogger({}, needs(Logger)).get(Logger)],
    [/^2 services.*\n.*Path: .*\n.*Fix: /, () => loop().get(Audit)],
    [/Hint: .*Report \(factory\) → Audit\.\n/, () => loop().register(Report, needs(Audit)).get(Report)],
    [
      /^Logger .*being created[^]*Fix: .*lazy/,
      () =>
        withLogger(
          {},
          useFactory([lazy(Logger)], (own) => own()),
        ).get(Logger),
    ],
  ]);

  const holding = (held, holder, container = empty()) =>
    container.register(Logger, ConsoleLogger, { lifestyle: held }).register(Audit, { lifestyle: holder }).get(Audit);
  errors('lifestyle-mismatch', [
    [
      /^Audit \(singleton\) .* ConsoleLogger as Logger \(transient\)[^]*Fix: \w.*lazy\(Logger\).*suppress: \{ 'lifestyle-mismatch'/,
      () => holding(transient, singleton),
    ],
    [
      /^Audit .*\(scoped\)[^]*Fix: Make Audit scoped, .*lazy\(Logger\).*\.in\(scope\).*ambientScopes/,
      () => holding(scoped, singleton),
    ],
    [/Fix: Make Audit tenant/, () => holding(tenant, singleton)],
    [/Fix: .*\.in\(scope\) or under ambientScopes/, () => holding(scoped, tenant)],
    [/Fix: .*inside a scope/, () => holding(scoped, singleton, empty().use(ambient()))],
    [/ on Logger \(transient\)/, () => withLogger({}, needs()).register(Audit, once).get(Audit)],
  ]);

  const stream = defineDependency({
    name: 'stream',
    plan: (planner) =>
      planner.node({
        kind: 'stream',
        label: 'all(Logger)',
        deferred: [planner.plan(Logger)],
        followsScope: true,
        create: work,
      }),
  });
  const streaming = (lifestyle) =>
    withLogger({ lifestyle: scoped }).register(Report, needs(stream), { lifestyle }).get(Report);
  errors('lifestyle-mismatch', [
    [
      /^Report \(singleton\) holds all\(Logger\).*scoped[^]*Fix: Make Report scoped, .*ambientScopes/,
      () => streaming(singleton),
    ],
    [/^Report \(tenant\) holds all\(Logger\)[^]*Fix: Make Report scoped, .*ambientScopes/, () => streaming(tenant)],
  ]);

  errors('limit-exceeded', [
    [
      / S0 .*1000[^]*Fix: .*lazy/,
      () => {
        const [container, first] = chain(1001, (next) => needs(...next), { autoVerify: false });
        container.get(first);
      },
    ],
  ]);

  errors('verification-failed', [
    [
      /has 1 fault\.\n\n1\. \[not-registered\] Logger.*\n {3}Path[^]*\n\n.*autoVerify: false/,
      () => createContainer().register(Audit).get(Audit),
    ],
    [
      /has 2 faults\.\n\n1\. [^]*\n\n2\. [^]*optional\(User\)\.$/,
      () => withAudit().register(Report, needs(User)).verify(),
    ],
  ]);
});

describe('a resolve that cannot go on', () => {
  const asScoped = () => withLogger({ lifestyle: scoped });
  errors('no-scope', [
    [/^Logger is scoped.*\n.*Hint: .*no ambient.*\n.*Fix: .*scope\.get.*ambientScopes/, () => asScoped().get(Logger)],
    [/Hint: .*outside withScope.*\n.*Fix: .*inside withScope/, () => asScoped().use(ambient()).get(Logger)],
    [/^Logger is tenant.*level.*\n.*Fix: .*level/, () => withLogger({ lifestyle: tenant }).createScope().get(Logger)],
  ]);

  errors('async-dependency', [
    [/^Logger .*asynchronous[^]*Fix: .*getAsync/, () => withLogger({}, useAsyncFactory([], work)).get(Logger)],
  ]);

  const broken = () => expect.fail('no disk');
  class Broken {
    disk = broken();
  }
  errors('construction-failed', [
    [/^Creating Logger threw: no disk[^]*Fix: .*cause/, () => withLogger({}, useFactory([], broken)).get(Logger)],
    [
      /^Creating Logger threw/,
      () =>
        withLogger(
          {},
          useFactory([], () => broken()),
        ).get(Logger),
    ],
    [/^Creating Broken threw/, () => withLogger({}, Broken).get(Logger)],
    [/^Planning Logger threw: no disk/, () => withLogger({ when: broken }).get(Logger)],
  ]);

  const scopeWith = (lifestyle) => empty().register(User, settable(lifestyle)).createScope();
  errors('duplicate-registration', [
    [/value for User[^]*Fix: .*another scope/, () => scopeWith(scoped).set(User, 1).set(User, 2)],
  ]);
  errors('invalid-registration', [
    [/^set: User .*tenant[^]*Fix: .*level/, () => scopeWith(tenant).set(User, 1)],
    [/^has: Logger is registered, but[^]*Fix: .*useScopeValue/, () => withLogger().createScope().has(Logger)],
  ]);

  errors('limit-exceeded', [
    [
      /100 deep[^]*Fix: .*outer scope/,
      () => Array.from({ length: 101 }).reduce((outer) => outer.createScope(), empty()),
    ],
  ]);
});

describe('the end of a scope or container', () => {
  const after = (end) => async (owner, use) => (await end(owner), use(owner));
  const disposed = after((owner) => owner.dispose());

  errors('disposed', [
    [/container has been disposed[^]*Fix: .*cause/, () => disposed(withLogger(), (container) => container.get(Logger))],
    [
      /scope has been disposed.*\n.*Path: Logger.*\n.*Fix: \w/,
      () => disposed(withLogger().createScope(), (scope) => scope.get(Logger)),
    ],
    [/scope has been disposed.*\n.*Fix/, () => disposed(empty().createScope(), (scope) => scope.createScope())],
    [
      /container is shutting down/,
      () => {
        const container = empty();
        container.createScope();
        void container.dispose({ drain: true });
        container.createScope();
      },
    ],
  ]);

  function owning(...instances) {
    const scope = empty().createScope();
    for (const instance of instances) scope.own(instance);
    return scope;
  }
  const failing = (why) => ({ [Symbol.dispose]: () => expect.fail(why) });
  const stuck = () => ({ [Symbol.asyncDispose]: () => gate().promise });

  errors('disposal-failed', [
    [
      /\n {2}- .*scope\.own: no disk\n {2}- .*: no lock\n.*Fix: .*cause\.errors/,
      () => owning(failing('no lock'), failing('no disk')).dispose(),
    ],
    [/await dispose\(\)/, () => owning(stuck()).disposeSync()],
  ]);
  const signal = AbortSignal.abort(new Error('too late'));
  errors('aborted', [
    [
      /^Disposal .*too late\n.*own, .*own\.\n.*no disk\n.*Fix: \w/,
      () => owning(stuck(), stuck(), failing('no disk')).dispose({ signal }),
    ],
    [/^The start .*too late\n.*nothing\.\n.*Fix/, () => withLogger(once).start({ signal })],
  ]);
});

describe('a mistake in an extension', () => {
  const living = (definition) => withLogger({ lifestyle: defineLifestyle({ name: 'odd', ...definition }) }).get(Logger);
  const planned = (plan) => empty().get(defineDependency({ name: 'once', plan }));

  errors('invalid-registration', [
    [/^defineProvider: a provider .*create and createAsync[^]*Fix: \w/, () => defineProvider({ kind: 'json' })],
    [/^defineDependency: a dependency .*plan and placeholder/, () => defineDependency({ name: 'once' })],
    [/^defineProvider: .*settable[^]*Fix: .*keep: 'scope'/, () => settable(undefined)],
    [/^limited: .*value[^]*Fix: .*factory/, () => finishing('limited', useValue(1), { run: work })],
    [/odd .*branches[^]*Fix: \w/, () => living({ branches: [singleton], choose: () => transient })],
    [/odd .*place[^]*Fix: .*places\.open/, () => living({ place: () => null })],
    [/odd: the result of its cache/, () => living({ cache: (create) => create() })],
    [/a token .*node[^]*Fix: .*planner/, () => planned(() => Logger)],
    [
      /^planner\.node: once .*createAsync[^]*Fix: \w/,
      () => planned((planner) => planner.node({ kind: 'lazy', label: 'once' })),
    ],
    [
      /planner .*late[^]*Fix: .*host\.plan/,
      () => {
        let kept;
        hostOf(empty()).plan((planner) => ((kept = planner), []));
        kept.constant('late', 1);
      },
    ],
  ]);
});
