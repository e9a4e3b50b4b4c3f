import { manage, startApplication } from '@mortise/application';
import { argument, factoryOf } from '@mortise/arguments';
import { all, append, appendPartitioned, arrayOf } from '@mortise/collections';
import { family, lazy, optional, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { diagnose, visualize } from '@mortise/diagnostics';
import { scoped, scopeLevel, useScopeValue } from '@mortise/lifestyles';
import { childOf, defineModule, install, verifyModule, within } from '@mortise/modules';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Table, Invoices, Parcels, Clock, Item] = ['Table', 'Invoices', 'Parcels', 'Clock', 'Item'].map((name) =>
  token(name),
);
class Store {
  static inject = [Table];
  constructor(readonly table) {}
}

/** A module with a private Table and a private Store, which exports `key` as the table of that store. */
function owning(name, key, more = (_container) => {}) {
  return defineModule(name, { exports: [key] }, (container) => {
    container.register(Table, useValue(name)).register(Store, { lifestyle: singleton });
    container.register(
      key,
      useFactory([Store], (store) => store.table),
    );
    more(container);
  });
}
const [Billing, Shipping] = [owning('Billing', Invoices), owning('Shipping', Parcels)];
const marking = (key, mark) => useFactory([key], (inner) => inner + mark);

describe('private keys', () => {
  test('each module has its own, which wins over a visible one', () => {
    const container = install(createContainer().register(Table, useValue('root')), Billing, Shipping);
    for (const each of [container.clone(), container]) {
      expect([Invoices, Parcels, Table].map((key) => each.get(key))).toEqual(['Billing', 'Shipping', 'root']);
    }
    expect(diagnose(container)).toEqual([]);
  });

  test('cannot be used, found or replaced from outside', () => {
    const container = install(createContainer(), Billing);
    const { message } = onlyFault('not-exported', container.clone().register(Item, needs(lazy(Table))));
    expect(message).toContain('Table is private to Billing, but parameter 1 of the factory for Item');
    const replace = () => container.register(Table, useValue('x'), { replace: true });
    expect(failure('not-exported', replace).message).toContain('within(container, Billing');
    expect([container.has(Table), container.get(optional(Table))]).toEqual([false, undefined]);
    failure('not-exported', () => container.get(Store));
  });

  test('can be replaced from within, in a clone', () => {
    const container = install(createContainer(), Billing, Shipping);
    const forTest = within(container.clone(), Billing, (inside) =>
      inside.register(Table, useValue('fake'), { replace: true }),
    );
    expect([forTest.clone().get(Invoices), forTest.get(Parcels), container.get(Invoices)]).toEqual([
      'fake',
      'Shipping',
      'Billing',
    ]);
    expect(failure('invalid-registration', () => within(createContainer(), Billing, () => {})).message).toContain(
      'not installed',
    );
  });

  test('yield to a visible key where their condition fails, and start only where they are chosen', async () => {
    const made = [];
    const Picky = defineModule('Picky', { exports: [Invoices, Parcels] }, (container) => {
      const when = ({ consumer }) => consumer?.service === Invoices;
      container.register(
        Table,
        useAsyncFactory([], async () => (made.push('own'), 'own')),
        { when, lifestyle: singleton },
      );
      container.register(
        Clock,
        useFactory([], () => made.push('unused')),
        { when, lifestyle: singleton },
      );
      container.register(Invoices, needs(Table)).register(Parcels, needs(Table));
    });
    const container = install(createContainer().register(Table, useValue('root')), Picky);
    await container.start();
    expect([made, container.get(Invoices), container.get(Parcels)]).toEqual([['own'], ['own'], ['root']]);
  });

  test('may be scope values', () => {
    const Web = defineModule('Web', { exports: [Store] }, (container) => {
      container.register(Table, useScopeValue()).register(Store, { lifestyle: scoped });
    });
    expect(install(createContainer(), Web).createScope().set(Table, 'set').get(Store).table).toBe('set');
  });
});

describe('other verbs', () => {
  test("decorators of a private key touch only that module's, and those of a visible key are public", () => {
    const Marked = owning('Marked', Invoices, (container) => {
      decorate(container, Table, marking(Table, '+own'), { lifestyle: singleton });
      decorate(
        container,
        Parcels,
        useFactory([Parcels, Table], (inner, table) => `${inner} via ${table}`),
      );
    });
    const container = install(createContainer().register(Table, useValue('root')), Marked, Shipping);
    decorate(container, Table, marking(Table, '+outer'));
    expect([Invoices, Parcels, Table].map((key) => container.get(key))).toEqual([
      'Marked+own',
      'Shipping via Marked+own',
      'root+outer',
    ]);
  });

  test("initializers of a private key touch only that module's, and those of a class see every instance", () => {
    const seen = [];
    const Watching = owning('Watching', Invoices, (container) =>
      container.initialize(Store, ({ table }) => void seen.push(`own ${table}`)),
    );
    const container = install(createContainer(), Watching, Shipping);
    container
      .initialize(Store, ({ table }) => void seen.push(table))
      .initialize(Table, () => void seen.push('a table'));
    for (const key of [Invoices, Parcels]) container.get(key);
    expect(seen).toEqual(['own Watching', 'Watching', 'Shipping']);
  });

  test('elements are public, and see the private keys of their module', () => {
    const adding = (container) => append(container, Item, Store, { lifestyle: singleton });
    const container = install(createContainer(), owning('A', Invoices, adding), owning('B', Parcels, adding));
    expect(container.get(arrayOf(Item)).map(({ table }) => table)).toEqual(['A', 'B']);
    expect(diagnose(container)).toEqual([]);
  });

  test('partitions, run-time factories and host.require see them too', async () => {
    class Report {
      static provides = [Item];
      static inject = [Table];
      constructor(readonly table) {}
    }
    const Reports = defineModule('Reports', { exports: [Invoices] }, (container) => {
      container
        .register(Table, useValue('own'))
        .register(Invoices, needs(factoryOf(Report, [Table, argument('year')])));
      appendPartitioned(container, Item, { inject: [Table], select: (table) => table, load: () => ({ Report }) });
      hostOf(container).require(Table);
    });
    const container = install(createContainer(), Reports);
    expect(container.get(Invoices)[0]({ year: 1 }).table).toBe('own');
    expect(await container.getAsync(arrayOf(Item))).toEqual([{ table: 'own' }]);
  });

  test('private services can be managed, and a child leaves them to its parent', async () => {
    const started = [];
    const managing = (container) => manage(container, Store, { start: ({ table }) => started.push(table) });
    const container = install(createContainer(), owning('A', Invoices, managing), owning('B', Parcels, managing));
    for (const each of [container, childOf(container)]) await (await startApplication(each)).health();
    expect(started).toEqual(['A', 'B']);
  });

  test('private services can belong to a level, in a child too', () => {
    const tenant = scopeLevel('tenant');
    const Tenants = defineModule('Tenants', { exports: [Invoices] }, (container) => {
      container.register(Table, useScopeValue({ level: tenant })).register(Store, { lifestyle: tenant });
      container.register(Invoices, needs(Store));
    });
    const outer = childOf(install(createContainer(), Tenants)).createScope({ level: tenant }).set(Table, 'acme');
    const [[first], [second]] = [outer.createScope().get(Invoices), outer.createScope().get(Invoices)];
    expect([first.table, first === second]).toEqual(['acme', true]);
  });

  test('an exported family shows its templates and members, and a private one neither', () => {
    const [Open, Closed] = [family('Open'), family('Closed')];
    const Generic = defineModule('Generic', { exports: [Open] }, (container) => {
      container.register(Closed, (type) => useValue(type.name)).register(Open, (type) => needs(Closed.of(type)));
    });
    const container = install(createContainer(), Generic);
    expect(container.get(Open.of(Store))).toEqual(['Store']);
    failure('not-exported', () => container.get(Closed.of(Store)));
  });

  test("what an extension registers for itself is not the first user's secret", () => {
    const extension = { name: 'clock', setup: ({ container }) => void container.register(Clock, useValue(1)) };
    const container = install(
      createContainer(),
      defineModule('First', {}, (inside) => inside.use(extension)),
    );
    expect(container.clone().get(Clock)).toBe(1);
  });
});

describe('installing', () => {
  test('runs each body once, imports first, and not again for a clone', () => {
    const ran = [];
    const define = (name, ...imports) => defineModule(name, { imports }, () => void ran.push(name));
    const Base = define('Base');
    const Top = define('Top', define('Left', Base), define('Right', Base));
    install(install(createContainer(), Top, Base).clone(), Top);
    expect(ran).toEqual(['Base', 'Left', 'Right', 'Top']);
  });

  const Ping = defineModule('Ping', { imports: [Shipping] }, (container) => install(container, Pong));
  const Pong = defineModule('Pong', { imports: [Ping] }, () => {});
  const faulty = (options, body) => defineModule('Faulty', { imports: [Shipping], ...options }, body);

  test.each([
    ['cycle', Ping, 'Ping → Pong → Ping'],
    ['duplicate-registration', owning('Rival', Invoices), /as factory in Rival: .* as factory in Billing/],
    ['duplicate-registration', owning('Billing', Invoices), 'hot reload'],
    ['not-registered', faulty({ exports: [Parcels] }, () => {}), 'Faulty exports Parcels, which it does not register'],
    [
      'invalid-registration',
      faulty({}, (container) => container.register(Item, 1)),
      'In the module Faulty: register(Item)',
    ],
    ['invalid-registration', faulty({}, async () => {}), 'Faulty returned a promise'],
    ['load-failed', faulty({}, () => JSON.parse('{')), 'In the module Faulty'],
  ])('fails with %s, names the module, and leaves the container as it was', (code, module, words) => {
    const container = install(createContainer(), Billing);
    expect(failure(code, () => install(container, module)).message).toMatch(words);
    expect(container.has(Parcels)).toBe(false);
    expect([install(container, Shipping).get(Parcels), container.get(Invoices)]).toEqual(['Shipping', 'Billing']);
  });

  test('refuses a locked container, and an import that has not loaded yet', () => {
    const container = createContainer();
    container.verify();
    expect(failure('locked', () => install(container, Billing)).message).toMatch(/^install:/);
    const { message } = failure('invalid-registration', () =>
      defineModule('Early', { imports: [undefined] }, () => {}),
    );
    expect(message).toMatch(/Early.*imports\[0\][^]*circular import/);
  });

  test('takes imports 1,000 deep, and no more', () => {
    const chain = [Billing];
    while (chain.length <= 1000) chain.push(owningAfter(chain.at(-1)));
    expect(install(createContainer(), chain[999]).get(Invoices)).toBe('Billing');
    failure('limit-exceeded', () => install(createContainer(), chain[1000]));

    function owningAfter(imported) {
      return defineModule('Link', { imports: [imported] }, (container) => container.register(Table, useValue('')));
    }
  });
});

describe('verifying', () => {
  const Handler = family('Handler');
  const Needy = defineModule('Needy', { requires: [Clock, Handler, all(Item)], exports: [Invoices] }, (container) => {
    container.register(Invoices, needs(Clock, Handler.of(Store), all(Item)), { lifestyle: singleton });
  });

  test('a missing requirement is one fault that names the module, used or not', () => {
    const Idle = defineModule('Idle', { requires: [Clock] }, () => {});
    expect(onlyFault('not-registered', install(createContainer(), Idle)).message).toContain('but Idle needs it');
    const container = install(
      createContainer().register(Handler, () => useValue(1)),
      Needy,
    );
    append(container, Item, useValue(1));
    expect(onlyFault('not-registered', container).message).toContain('in Needy');
  });

  test('verifyModule takes requirements as given, and nothing else', () => {
    verifyModule(Needy);
    const Sloppy = defineModule('Sloppy', { imports: [Needy] }, (container) => {
      decorate(container, Clock, needs(Clock, Table), { lifestyle: singleton });
    });
    const { findings } = failure('verification-failed', () => verifyModule(Sloppy));
    expect(findings.map(({ path }) => path.at(-1))).toEqual(['Table']);
    verifyModule(Sloppy, createContainer().register(Table, useValue('')));
  });

  test('paths and pictures name the module', () => {
    const Captive = defineModule('Captive', {}, (container) => {
      container.register(Table, needs(), { lifestyle: scoped }).register(Store, { lifestyle: singleton });
    });
    const container = install(createContainer(), Captive);
    expect(onlyFault('lifestyle-mismatch', container).message).toContain(
      'Store in Captive → Table (factory) in Captive',
    );
    expect(visualize(container)).toContain('Store in Captive');
  });
});
