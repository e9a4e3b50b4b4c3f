import { wire } from '@mortise/codegen';
import { beforeAll, describe, expect, test } from 'vitest';
import { project } from './projects.ts';

const services = `
import { family, token, type Generic } from '@mortise/core';
export class Clock { now = 1; }
export class Store { rows: object[] = []; constructor(readonly clock: Clock) {} }
interface RepoOf extends Generic { readonly service: Store }
export const Repo = family<RepoOf>('Repo');
export const Sessions = token<Store>('Sessions');
export const Pages = token<Store>('Pages');

export interface Rate { percent: number }
export const Rate = token<Rate>('Rate');
export class Tax { constructor(readonly rate: Rate) {} }
export class Totals { constructor(readonly tax: () => Tax) {} }
export class Invoices { constructor(readonly totals: Totals) {} }
export class Ledger { rows: string[] = []; }
export class Reports { constructor(readonly ledger: Ledger) {} }

export class Backoff { constructor(readonly ms = 100) {} }
export class Jitter { constructor(readonly ms = 1) {} }
export class Poller { constructor(readonly backoff: Backoff) {} }
export class Client { constructor(readonly backoff = new Backoff(5000), readonly jitter = new Jitter(50)) {} }
export class Emitter { constructor(readonly options?: { captures: boolean }, readonly extra?: any) {} }
export class Bus extends Emitter {}
export class Orders {
  constructor(readonly cache = new Map([[1, 2]]), readonly bus: Bus, readonly now: () => Date = () => new Date(7), readonly tags: string[] = ['new']) {}
}
`;

const root = `
import { Container, singleton, useClass } from '@mortise/core';
import * as s from './services';
import { autoWiring, wired } from './wired.gen';
export * as core from '@mortise/core';
export * as modules from '@mortise/modules';
export { autoWiring, s, wired };

export const create = () => new Container({ defaultLifestyle: singleton }).use(autoWiring());
export const known = [wired(s.Invoices), wired(s.Reports), wired(s.Poller), wired(s.Client), wired(s.Orders)];
export const stores = create().register(s.Repo, () => useClass(s.Store, [s.Clock]));
for (const key of [s.Sessions, s.Pages]) stores.register(key, s.Store, [s.Clock]);
`;

describe('wired classes', () => {
  const app = project('wire-meaning', { 'src/services.ts': services, 'src/root.ts': root });
  let outcome, s, autoWiring, wired, create, stores, core, modules;
  beforeAll(() => {
    outcome = wire({ cwd: app.cwd, adopt: true });
    if (!outcome.ok) throw new Error(outcome.report);
    ({ s, autoWiring, wired, create, stores, core, modules } = app.load('root.js'));
  });

  test('have an instance for each member of a family and each turn of a loop, as the adopted lists had', () => {
    expect(outcome.report).toContain('Replaced 2 lists');
    const keys = [s.Repo.of(s.Tax), s.Repo.of(s.Ledger), s.Sessions, s.Pages];
    expect(new Set(keys.map((key) => stores.get(key))).size).toBe(4);
  });

  test('share an instance among the keys of one provider', () => {
    const provider = wired(s.Store);
    const container = create().register(s.Sessions, provider).register(s.Pages, provider);
    expect(container.get(s.Sessions)).toBe(container.get(s.Pages));
  });

  test('keep a default unless its class is registered, even if that is supplied to another', () => {
    const container = create().register(s.Poller, wired(s.Poller)).register(s.Client, wired(s.Client));
    const withBackoff = (options) => container.clone().register(s.Backoff, core.useValue({ ms: 9 }), options);
    expect(container.get(s.Poller).backoff.ms).toBe(100);
    expect(container.get(s.Client)).toMatchObject({ backoff: { ms: 5000 }, jitter: { ms: 50 } });
    expect(withBackoff().get(s.Client).backoff.ms).toBe(9);
    expect(withBackoff({ when: () => false }).get(s.Client).backoff.ms).toBe(5000);
  });

  test('keep a default for which there is no key', () => {
    const { cache, bus, now, tags } = create().register(s.Orders, wired(s.Orders)).get(s.Orders);
    expect([cache.get(1), bus.options, now().getTime(), tags]).toEqual([2, undefined, 7, ['new']]);
  });

  describe('in a module', () => {
    const withBilling = (...own) => {
      const billing = modules.defineModule('Billing', { exports: [s.Invoices] }, (container) => {
        container.register(s.Rate, core.useValue({ percent: 20 }));
        for (const type of [s.Invoices, ...own]) container.register(type, wired(type));
      });
      return modules.install(create().register(s.Rate, core.useValue({ percent: 0 })), billing);
    };

    test('are refused if a supplied class would miss a private registration', () => {
      const message =
        /Rate is private to Billing, so the supplied Tax does not get it.*Register wired\(Tax\) in Billing/s;
      expect(() => withBilling().verify()).toThrow(message);
      expect(() => withBilling().get(s.Invoices)).toThrow(message);
      expect(withBilling(s.Totals, s.Tax).get(s.Invoices).totals.tax().rate.percent).toBe(20);
    });

    test('may install autoWiring as the root does, but not with another lifestyle', () => {
      const reporting = (options) =>
        modules.defineModule('Reporting', { exports: [s.Reports] }, (container) => {
          container.use(autoWiring(options)).register(s.Reports, wired(s.Reports));
        });
      modules.verifyModule(reporting());
      expect(modules.install(create(), reporting()).get(s.Reports).ledger).toBeInstanceOf(s.Ledger);
      const container = create();
      expect(() => modules.install(container, reporting({ lifestyle: core.transient }))).toThrow(
        /with another lifestyle.*Give each call the same lifestyle/s,
      );
      expect(container.clone().get(s.Ledger)).toBeInstanceOf(s.Ledger);
    });

    test('are verified alone although a required class could be supplied', () => {
      const reporting = modules.defineModule('Reporting', { requires: [s.Ledger], exports: [s.Reports] }, (inside) => {
        inside.register(s.Reports, wired(s.Reports));
      });
      expect(() => modules.verifyModule(reporting, create())).not.toThrow();
    });

    test('are not supplied a second time outside it', () => {
      const container = withBilling(s.Totals, s.Tax, s.Ledger);
      const message = 'Ledger is private to Billing';
      expect(() => container.clone().register(s.Reports, wired(s.Reports)).verify()).toThrow(message);
      container.verify();
      expect(() => container.get(s.Ledger)).toThrow(message);
    });
  });
});

describe('the generated file', () => {
  const job = (name, use) => `import { wired } from './wired.gen'; export class ${name} {}\n${use}`;
  const placesOf = ({ remarks }) => remarks.map(({ file, line, message }) => `${file}:${line} ${message}`);

  test('imports no test, and no file that calls it while loading', () => {
    const app = project('wire-loading', {
      'src/a.ts': job('A', 'export default wired(A);'),
      'src/b.ts': job('B', `import './c'; export default () => wired(B);`),
      'src/c.ts': `import { wired } from './wired.gen'; import { B } from './b';\nwired(B);`,
      'src/mailer.test.ts': job('Fake', 'export default () => wired(Fake);'),
    });
    expect(placesOf(wire({ cwd: app.cwd }))).toEqual([
      expect.stringMatching(/^src\/a.ts:2 This calls wired while its file loads.*\nFix: Move/),
      expect.stringMatching(/^src\/c.ts:2 This calls wired while its file loads/),
      expect.stringMatching(/^src\/mailer.test.ts:1 Fake is in a test file.*\nFix: Move/),
    ]);
  });

  test('gets no such import from adopt, and explains an early call that is hidden in a function', () => {
    const listed = (name) =>
      `import { useClass } from '@mortise/core'; export class ${name} {} (() => useClass(${name}, []))();`;
    const app = project('wire-loading-adopt', {
      'src/a.ts': job('A', 'const provide = () => wired(A); provide();'),
      'src/b.ts': listed('B'),
      'src/mailer.test.ts': listed('Fake'),
    });
    expect(wire({ cwd: app.cwd, adopt: true }).changed).toEqual(['src/wired.gen.ts']);
    expect(() => app.load('wired.gen.js', { noCheck: true })).toThrow(/still loading.*Call it from a file/s);
  });
});
