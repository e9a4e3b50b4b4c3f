import { Application } from '@mortise/application';
import { registerSettings, settings } from '@mortise/arguments';
import { all, arrayOf } from '@mortise/collections';
import { family, lazy, singleton, token, useValue } from '@mortise/core';
import { hostOf } from '@mortise/core/extend';
import { decorate } from '@mortise/decorators';
import { diagnose } from '@mortise/diagnostics';
import { current, inNewScope } from '@mortise/lifestyles';
import { childOf, defineModule, install, verifyModule, within } from '@mortise/modules';
import { createContainer, failure, needs, onlyFault } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';

const [Table, Mailer, Report, Item] = ['Table', 'Mailer', 'Report', 'Item'].map((name) => token(name));
const replace = { replace: true };

describe("a module's body", () => {
  test('pins a dependency to its view, in clones and children, and after a change from within', () => {
    let pinned;
    const Billing = defineModule('Billing', {}, (inside) => {
      pinned = hostOf(inside.register(Table, useValue('own'))).pin(lazy(Table));
      hostOf(inside).require(pinned);
    });
    const root = install(createContainer().register(Table, useValue('root')), Billing);
    const changed = within(root.clone(), Billing, (inside) => inside.register(Table, useValue('fake'), replace));
    const containers = [root.clone(), childOf(root), changed, root];
    expect(containers.map((each) => each.get(pinned)())).toEqual(['own', 'own', 'fake', 'own']);
    expect(root.get(lazy(Table))()).toBe('root');
    expect(hostOf(root).pin(Table)).toBe(Table);
  });

  test('keeps its view in a new scope, and of its settings', async () => {
    const Smtp = settings('Smtp');
    const Billing = defineModule('Billing', { exports: [Report] }, (inside) => {
      registerSettings(inside, Smtp, { host: 'own' });
      inside.register(Table, useValue('own')).register(Report, needs(inNewScope(Table), Smtp.at('host')));
    });
    const root = createContainer().register(Table, useValue('root'));
    registerSettings(root, Smtp, { host: 'root' });
    const [inScope, host] = install(root, Billing).get(Report);
    expect([await inScope((table) => table), host]).toEqual(['own', 'own']);
  });
});

describe('replace in a module', () => {
  const Mail = defineModule('Mail', { exports: [Mailer] }, (inside) => inside.register(Mailer, useValue('smtp')));
  const fake = (inside) => inside.register(Mailer, useValue('fake'), replace);
  const fakeAndUse = (inside) => fake(inside).register(Report, needs(Mailer));

  test('replaces an exported key for everyone', () => {
    const Fakes = defineModule('Fakes', { imports: [Mail], exports: [Mailer] }, fake);
    const container = install(createContainer(), Fakes);
    expect([container.get(Mailer), diagnose(container)]).toEqual(['fake', []]);
  });

  test('is refused where it changes nothing, in either order, and in a clone', () => {
    const Fakes = defineModule('Fakes', {}, fake);
    for (const modules of [
      [Mail, Fakes],
      [Fakes, Mail],
    ]) {
      const container = install(createContainer(), ...modules);
      expect(onlyFault('not-exported', container.clone()).message).toMatch(/replaces Mailer for nobody[^]*"exports"/);
      failure('verification-failed', () => container.get(Mailer));
    }
  });

  test("is refused for another module's private key, for a requirement, for a template, and from within", () => {
    const Secretive = defineModule('Secretive', {}, (inside) => inside.register(Mailer, useValue('smtp')));
    const beside = install(createContainer(), Secretive, defineModule('Fakes', {}, fake));
    expect(onlyFault('not-exported', beside).message).toContain('within(container, Secretive');
    failure('verification-failed', () => verifyModule(defineModule('Fakes', { requires: [Mailer] }, fake)));

    const Handler = family('Handler');
    const Templates = defineModule('Templates', {}, (inside) => inside.register(Handler, () => useValue(2), replace));
    onlyFault('not-exported', install(createContainer().register(Handler.of(Item), useValue(1)), Templates));

    const Idle = defineModule('Idle', { imports: [Mail] }, () => {});
    onlyFault('not-exported', within(install(createContainer(), Idle), Idle, fake));
  });

  test('is refused although the module decorates its replacement', () => {
    const Fakes = defineModule('Fakes', {}, (inside) => decorate(fake(inside), Mailer, needs(lazy(Mailer))));
    onlyFault('not-exported', install(createContainer(), Mail, Fakes));
  });

  test('gets a warning where it changes only the module', () => {
    const container = install(createContainer(), Mail, defineModule('Fakes', { exports: [Report] }, fakeAndUse));
    expect([container.get(Report), container.get(Mailer)]).toEqual([['fake'], 'smtp']);
    expect(diagnose(container)).toMatchObject([{ code: 'private-replacement', severity: 'warning' }]);
  });

  test('is not refused where a template may use it', () => {
    const Handler = family('Handler');
    const Fakes = defineModule('Fakes', { exports: [Handler] }, (inside) => {
      fake(inside).register(Handler, () => needs(Mailer));
    });
    expect(install(createContainer(), Mail, Fakes).get(Handler.of(Item))).toEqual(['fake']);
  });

  test('gets no finding for a key of its own, for a new key, or for a change from within that takes effect', () => {
    const Own = defineModule('Own', {}, (inside) => fake(inside.register(Mailer, useValue('first'))));
    const User = defineModule('User', { exports: [Report] }, (inside) => inside.register(Report, needs(Mailer)));
    const container = within(install(createContainer(), Mail, Own, User), User, fake);
    expect([container.get(Report), diagnose(container)]).toEqual([['fake'], []]);
    expect(diagnose(install(createContainer(), defineModule('New', {}, fake)))).toEqual([]);
  });
});

describe('verifyModule', () => {
  const using = (requires, ...inject) =>
    defineModule('Using', { requires }, (inside) =>
      inside.register(Report, needs(...inject), { lifestyle: singleton }),
    );
  const faultsOf = (module) => failure('verification-failed', () => verifyModule(module)).findings;

  test.each([
    ['current of a key', [Table], current(Table)],
    ['current itself', [current(Table)], current(Table)],
    ['a lazy key', [lazy(Table)], lazy(Table)],
    ['a lazy collection', [lazy(all(Item))], lazy(arrayOf(Item))],
    ['the application', [Application], Application],
  ])('takes %s as given, and still finds what else is missing', (_name, requires, dependency) => {
    verifyModule(using(requires, dependency));
    expect(faultsOf(using(requires, dependency, Mailer)).map(({ path }) => path.at(-1))).toEqual(['Mailer']);
  });

  test('does not excuse what the base registers wrongly, nor a faulty decorator of a requirement', () => {
    const base = createContainer().register(Table, useValue('no scope value'));
    failure('verification-failed', () => verifyModule(using([Table], current(Table)), base));

    const Handler = family('Handler');
    const Faulty = defineModule('Faulty', { requires: [Handler] }, (inside) => {
      decorate(inside.register(Report, needs(Handler.of(Item))), Handler, () => needs());
    });
    expect(faultsOf(Faulty)[0].message).toContain('takes no decoratee');
  });
});
