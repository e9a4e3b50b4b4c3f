import { wire } from '@mortise/codegen';
import { beforeAll, describe, expect, test } from 'vitest';
import { project } from './projects.ts';

const contracts = `
import { family, token, type Generic } from '@mortise/core';
export interface Logger { log(line: string): void }
export const Logger = token<Logger>('Logger');
export interface Mailer { send(): void }
export interface Listener { hear(): string }
export const Listener = token<Listener>('Listener');
export interface Audit { record(): void }
export const Audit = token<Audit>('Audit');
export interface Store { keep(): void }
export type Port = number;
export const Port = token<Port>('Port');
export const Greeting = token<string>('Greeting');
export const Now = token<() => Date>('Now');
export interface Handler<M> { handle(message: M): string }
interface HandlerOf extends Generic { readonly service: Handler<this['args'][0]> }
export const Handler = family<HandlerOf>('Handler');
export class Repository<E> { rows: E[] = []; }
interface RepoOf extends Generic { readonly service: Repository<this['args'][0]> }
export const Repo = family<RepoOf>('Repo');
export class Order { id = 1; }
export abstract class Clock { abstract now(): number }
`;

const services = `
import { argument } from '@mortise/arguments';
import type { Named } from '@mortise/collections';
import { lazy, value, type Lazy } from '@mortise/core';
import type { Audit, Clock, Handler, Listener, Logger, Mailer, Order, Port, Repository, Store } from './contracts';
import type { Basket as Trolley } from './barrel';
import type Prices from './prices';
import type * as billing from './billing/cart';
import { Cart } from './cart';

export class Keys {
  constructor(readonly logger: Logger, readonly mailer: Mailer, readonly store: Store, readonly port: Port, readonly now: () => Date, readonly clock: Clock) {}
}
export class Imports {
  constructor(readonly prices: Prices, readonly cart: Trolley, readonly other: billing.Cart) {}
}
export class Families {
  constructor(readonly handler: Handler<Order>, readonly orders: Repository<Order>) {}
}
export class Later {
  constructor(readonly cart: () => Cart, readonly soon: () => Promise<Prices>, readonly typed: Lazy<Logger>, readonly maybe: Lazy<Audit | undefined>) {}
}
export class Many {
  constructor(readonly stream: Iterable<Listener>, readonly array: Listener[], readonly fixed: readonly Listener[], readonly named: Named<Listener>, readonly none?: Audit[]) {}
}
export class Optional {
  constructor(readonly union: Audit | undefined, readonly audit?: Audit, readonly logger: Logger = { log() {} }) {}
}
export class Values {
  constructor(readonly host: string, readonly cart: Cart, readonly secure: boolean, readonly retries = 3) {}
}
export abstract class Base<T> {
  constructor(readonly subject: T, readonly logger: Logger) {}
}
export class Middle<T> extends Base<T> {}
export class Inherits extends Middle<Cart> {}
export class OnlyListed {}
export class Declares {
  static readonly inject = [lazy(OnlyListed), value(7), argument('label')] as const;
  constructor(readonly listed: () => object, readonly seven: number, readonly label: string) {}
}
export class Parent {
  static readonly inject = [value('parent')] as const;
  constructor(readonly name: string) {}
}
export class KeepsList extends Parent {}
export class OwnConstructor extends Parent {
  constructor(readonly cart: Cart) { super('own'); }
}
export class Connection {
  constructor(readonly options: { url: string }) {}
}
export class NeedsByHand {
  constructor(readonly connection: Connection) {}
}
`;

const root = `
import { append } from '@mortise/collections';
import { Container, singleton, useFactory, useValue } from '@mortise/core';
import { childOf } from '@mortise/modules';
import { Clock, Handler, Listener, Logger, Now, Order, Port, Repo, Repository } from './contracts';
import * as s from './services';
import { MAILER, TYPES } from './tokens';
import { autoWiring, wired as auto } from './wired.gen';
export { Cart } from './cart';
export * from './wired.gen';
export { childOf, Clock, Container, s, singleton };

export const create = () => {
  const container = new Container().use(autoWiring({ lifestyle: singleton }))
    .register(Logger, useValue({ log() {}, name: 'logger' }))
    .register(MAILER, useValue({ send() {}, name: 'mailer' }))
    .register(TYPES.Store, useValue({ keep() {}, name: 'store' }))
    .register(Port, useValue(80))
    .register(Now, useValue(() => new Date(5)))
    .register(Clock, useValue({ now: () => 9 }))
    .register(Handler.of(Order), useValue({ handle: () => 'handled' }))
    .register(Repo.of(Order), useValue(new Repository<Order>()))
    .register(s.Connection, useFactory([], () => new s.Connection({ url: 'db' })))
    .register(s.Values, auto(s.Values, { host: 'mail', secure: true }))
    .register(s.Declares, auto(s.Declares, { label: 'mine' }));
  for (const type of [s.Keys, s.Imports, s.Families, s.Later, s.Many, s.Optional, s.Inherits, s.KeepsList, s.OwnConstructor, s.NeedsByHand]) {
    container.register<object, ReturnType<typeof auto<object>>>(type, auto<object>(type));
  }
  append(container, Listener, useValue({ hear: () => 'heard' }), { name: 'first' });
  return container;
};
// @ts-expect-error -- the values have the types of their parameters
export const mistake = () => auto(s.Values, { host: 1, secure: true });
`;

describe('a project with every kind of parameter', () => {
  const shop = project('wire-shop', {
    'src/contracts.ts': contracts,
    'src/tokens.ts': `import { token } from '@mortise/core'; import type { Mailer, Store } from './contracts';
      export const MAILER = token<Mailer>('Mailer');
      export const TYPES = { Store: token<Store>('Store'), OtherStore: token<Store>('OtherStore') };`,
    'src/prices.ts': 'export default class { kind = "prices"; }',
    'src/cart.ts': `import type Prices from './prices'; export class Cart { constructor(readonly prices: Prices) {} }`,
    'src/billing/cart.ts': 'class Cart { kind = "billing"; }\nexport { Cart };',
    'src/barrel.ts': `export { Cart as Basket } from './cart';`,
    'src/services.ts': services,
    'src/root.ts': root,
  });
  let outcome, app, s, container;
  beforeAll(() => {
    outcome = wire({ cwd: shop.cwd });
    if (!outcome.ok) throw new Error(outcome.report);
    app = shop.load('root.js');
    s = app.s;
    container = app.create();
  });

  test('says what it wrote', () => {
    expect(outcome).toMatchObject({
      changed: ['src/wired.gen.ts'],
      report: 'Wrote src/wired.gen.ts, with 16 classes.',
    });
  });

  test('a key is the class, the token of the same name, or the only token of that type', () => {
    const keys = container.get(s.Keys);
    expect([keys.logger.name, keys.mailer.name, keys.store.name]).toEqual(['logger', 'mailer', 'store']);
    expect([keys.port, keys.now().getTime(), keys.clock.now()]).toEqual([80, 5, 9]);
  });

  test('follows default, type-only and renamed imports, and tells two classes of one name apart', () => {
    const { prices, cart, other } = container.get(s.Imports);
    expect([prices.kind, cart.prices, other.kind]).toEqual(['prices', prices, 'billing']);
    expect(cart).toBeInstanceOf(app.Cart);
  });

  test('a generic type is a member of its family', () => {
    const { handler, orders } = container.get(s.Families);
    expect([handler.handle(), orders.rows]).toEqual(['handled', []]);
  });

  test('a function is lazy', async () => {
    const later = container.get(s.Later);
    expect([later.cart(), later.typed().name, later.maybe()]).toEqual([container.get(app.Cart), 'logger', undefined]);
    await expect(later.soon()).resolves.toEqual({ kind: 'prices' });
  });

  test('an iterable is a stream, and an array is an array', () => {
    const { stream, array, fixed, named, none } = container.get(s.Many);
    expect([stream, array, fixed].map(Array.isArray)).toEqual([false, true, true]);
    expect([...stream, ...array, ...fixed, named.get('first')].map((each) => each.hear())).toEqual(
      Array(4).fill('heard'),
    );
    expect(none).toBeUndefined();
  });

  test('an optional parameter gets what is registered, or nothing', () => {
    expect(container.get(s.Optional)).toMatchObject({ union: undefined, audit: undefined, logger: { name: 'logger' } });
  });

  test('a plain value is an argument, although there is a token of its type, and may keep its default', () => {
    expect(container.get(s.Values)).toMatchObject({ host: 'mail', secure: true, retries: 3 });
  });

  test('an inherited constructor has the type arguments of the subclass', () => {
    expect(container.get(s.Inherits).subject).toBe(container.get(app.Cart));
  });

  test('static inject wins, unless a subclass has a constructor of its own', () => {
    const declares = container.get(s.Declares);
    expect(declares.listed()).toBeInstanceOf(s.OnlyListed);
    expect([declares.seven, declares.label, container.get(s.KeepsList).name]).toEqual([7, 'mine', 'parent']);
    expect(container.get(s.OwnConstructor).cart).toBeInstanceOf(app.Cart);
  });

  test('a class that is registered by hand need not be wirable', () => {
    expect(container.get(s.NeedsByHand).connection.options).toEqual({ url: 'db' });
  });

  test('autoWiring supplies no abstract class, and no class that nothing needs', () => {
    const bare = new app.Container().use(app.autoWiring());
    expect(bare.get(app.Cart)).not.toBe(bare.get(app.Cart));
    expect(() => bare.get(app.Clock)).toThrow('Clock is not registered');
    expect(() => bare.get(s.Imports)).toThrow('Imports is not registered');
  });

  test('a child shares a supplied singleton, and a clone has its own', () => {
    expect(app.childOf(container).get(s.Imports).cart).toBe(container.get(app.Cart));
    expect(container.clone().get(app.Cart)).not.toBe(container.get(app.Cart));
  });

  test('wired gives a new provider at each call, and both functions refuse what they do not know', () => {
    expect(app.wired(s.Keys)).not.toBe(app.wired(s.Keys));
    expect(() => app.wired(class Unknown {})).toThrow(/wired\(Unknown\).*Run "mortise wire"/s);
    expect(() => app.wired(s.Values)).toThrow('"host" is missing');
    expect(() => app.autoWiring({ lifestyl: app.singleton })).toThrow('lifestyl');
  });

  test('a file that a formatter has changed is up to date, and is left alone', () => {
    const reformatted = shop
      .read('src/wired.gen.ts')
      .replace(/from '(.*)';/g, 'from "$1"')
      .replaceAll('  ', '\t');
    shop.write('src/wired.gen.ts', reformatted);
    expect(wire({ cwd: shop.cwd })).toMatchObject({ ok: true, changed: [], report: 'src/wired.gen.ts is up to date.' });
    expect(shop.read('src/wired.gen.ts')).toBe(reformatted);
  });

  test('a new class that needs only what exists adds no line of wiring', () => {
    shop.write(
      'src/tax.ts',
      `import type { Logger } from './contracts'; export class Tax { constructor(readonly logger: Logger) {} }`,
    );
    shop.write(
      'src/cart.ts',
      `import type { Tax } from './tax'; export class Cart { constructor(readonly tax: Tax) {} }`,
    );
    const before = shop.snapshot();
    expect(wire({ cwd: shop.cwd, check: true })).toMatchObject({ ok: false, changed: ['src/wired.gen.ts'] });
    expect(shop.snapshot()).toEqual(before);
    expect(shop.messages()).toMatch(/wired\.gen\.ts.*error/);

    expect(wire({ cwd: shop.cwd }).changed).toEqual(['src/wired.gen.ts']);
    const changed = shop.load('root.js');
    expect(changed.create().get(changed.s.Imports).cart.tax.logger.name).toBe('logger');
  });
});

describe('what it will not guess', () => {
  const faulty = [
    [
      'export class A { constructor(x: Twice) {} }',
      /x of A needs Twice, which has several keys.\nCandidates: One at src\/keys.ts:3, Two at src\/keys.ts:4/,
    ],
    ['export class B { constructor(x: Keyless) {} }', /needs Keyless, which has no class, token or family/],
    ['export class C { constructor(x: any) {} }', /has the type any/],
    ['export class D { constructor(x: Missing) {} }', /has the type Missing/],
    ['export class E { constructor(...x: Plain[]) {} }', /takes any number of arguments/],
    ['export class F { constructor(x: Box<Plain>) {} }', /needs Box<Plain>, which has no/],
    ['export class G { constructor(x: Plain | Box<string>) {} }', /which has no class/],
    ['export class H { constructor(x?: () => Plain) {} }', /only a key or a collection can be optional/],
    [
      'export class I { constructor(x: Hidden) {} }',
      /needs Hidden at src\/root.ts:\d+, which the generated file cannot import/,
    ],
    [
      'export class J { constructor(x: string[]) {} }',
      /needs string, which has no key.\nFix: You must give it by name, as in wired\(J, \{ x: /,
    ],
    [
      'export class K { constructor(); constructor(x: Plain); constructor(x?: Plain) {} }',
      /K has several constructors/,
    ],
    ['export abstract class L {}', /L is abstract/],
    ['class M {}', /cannot import M/],
    ['export class N { constructor(x: Date) {} }', /needs Date/],
    ['export class O { constructor(x: Twin) {} }', /needs Twin, which has no.*\nCandidates: Twin at src\/keys.ts:6/],
    ['export class P { constructor(x: Plain | null) {} }', /needs Plain \| null/],
    ['export class S { constructor(x?: Twice) {} }', /needs Twice, which has several keys/],
    ['export class T { constructor(x: Plain | null = null) {} }', /needs Plain \| null/],
    ['export class U { constructor(x?: Missing) {} }', /has the type Missing/],
    ['export class V { constructor(x?: Twin) {} }', /Candidates: Twin/],
    [
      'export class W { constructor(user: () => Plain | undefined) {} }',
      /Current<Plain>.*\n.*Lazy<Plain \| undefined>.*\n.*wired\(W, \{ user: current\(Plain\) \}\)/,
    ],
    ['export class X { constructor(x: CommitHooks) {} }', /Export a token<CommitHooks>, or give it by name/],
    [
      `export class Y { constructor(make: import('@mortise/arguments').Factory<object, Plain>) {} }`,
      /wired\(Y, \{ make: factoryOf/,
    ],
    [
      `export class Z { constructor(each: import('@mortise/lifestyles').InPooledScope<Plain>) {} }`,
      /wired\(Z, \{ each: inPooledScope/,
    ],
    ['export class Q { constructor(url: string) {} }', /Register wired\(Q, \{ url: ... \}\)/],
    [
      'export class Deep { constructor(port: number) {} } export class R { constructor(x: Deep) {} }',
      /Deep takes values by name/,
    ],
  ];
  const lines = faulty.map(([code]) => `${code} () => wired(${[...code.matchAll(/class (\w+)/g)].at(-1)[1]});`);
  const broken = project('wire-faults', {
    'src/keys.ts': `import { token } from '@mortise/core';
      export interface Twice { a: 1 }
      export const One = token<Twice>('One');
      export const Two = token<Twice>('Two');
      export interface Twin { a: 1 }
      export const Twin = token<Twin>('Twin');`,
    'src/root.ts': `${lines.join('\n')}
      [Plain].map(wired);
      import { wired } from './wired.gen';
      import type { Twice } from './keys';
      interface Keyless { b: 1 }
      interface Twin { a: 1 }
      interface CommitHooks { after(): void }
      class Hidden {}
      export class Plain { plain = true; }
      export class Box<T> { item?: T; }`,
  });
  let outcome;
  beforeAll(() => {
    outcome = wire({ cwd: broken.cwd });
  });

  test.each(faulty.map((row, index) => [...row, index + 1]))('%s', (_code, message, line) => {
    expect(outcome.remarks.filter((remark) => remark.line === line)).toEqual([
      { kind: 'error', file: 'src/root.ts', line, column: expect.any(Number), message: expect.stringMatching(message) },
    ]);
  });

  test('it reports every fault at once, and writes nothing', () => {
    expect(outcome.remarks.at(-1).message).toContain('It is not known which class is wired here');
    expect(outcome).toMatchObject({
      ok: false,
      changed: [],
      report: expect.stringMatching(/27 errors. Nothing was written.$/),
    });
    expect(() => broken.read('src/wired.gen.ts')).toThrow('ENOENT');
  });
});

test('adopt replaces the lists that only repeat types', () => {
  const app = project('wire-adopt', {
    'src/root.ts': `import { append, arrayOf } from '@mortise/collections';
import { Container, lazy, token, useClass, value } from '@mortise/core';

export class Cart { cart = true; }
export class BigCart extends Cart { big = true; }
export class Own { constructor(readonly cart: Cart, readonly all: Cart[]) {} }
export class Keyed { constructor(readonly cart: () => Cart) {} }
export class Provided { constructor(readonly cart: Cart) {} }
export class Element extends Cart { constructor(readonly big2: BigCart) { super(); } }
export class Other { constructor(readonly cart: Cart) {} }
export class Twice { constructor(readonly cart: Cart) {} }
export class Valued { constructor(readonly size: number) {} }
const Key = token<object>('Key');
export const container = new Container().register(Cart).register(BigCart);
container.register(Own, [Cart, arrayOf(Cart)]); // stays
container.register(Key, Keyed, [lazy(Cart)], {});
container.register(Provided, useClass(Provided, [Cart]));
append(container, Cart, Element, [BigCart]);
container.register(Other, [BigCart]);
container.register(Twice, [Cart]).register(token<object>('Again'), Twice, [Cart]);
container.register(Valued, [value(1)]);
`,
  });
  expect(wire({ cwd: app.cwd, adopt: true }).report).toContain('Changed src/root.ts\nReplaced 6 lists with wired.');
  const text = app.read('src/root.ts');
  expect(text).toContain(`import { append } from '@mortise/collections';
import { Container, token, value } from '@mortise/core';
import { wired } from './wired.gen';
`);
  expect(text).toContain(`container.register(Own, wired(Own)); // stays
container.register(Key, wired(Keyed), {});
container.register(Provided, wired(Provided));
append(container, Cart, wired(Element));
container.register(Other, [BigCart]);
container.register(Twice, wired(Twice)).register(token<object>('Again'), wired(Twice));
container.register(Valued, [value(1)]);`);
  const { container, Own } = app.load('root.js');
  expect(container.get(Own).all[0].big2.big).toBe(true);
  expect(wire({ cwd: app.cwd, adopt: true }).changed).toEqual([]);
});
