// Correct programs, which must compile with and without exactOptionalPropertyTypes and isolatedDeclarations.
import { factoryOf, fields, registerSettings, settings, withInit, withProperties } from '@mortise/arguments';
import { all, append, appendFrom, providing, registerCollection } from '@mortise/collections';
import {
  Container,
  dependsOn,
  family,
  lazy,
  optional,
  sharedToken,
  singleton,
  token,
  useAsyncFactory,
  useByConsumer,
  useClass,
  useFactory,
  useValue,
  value,
} from '@mortise/core';
import type {
  Checked,
  Class,
  Constructor,
  Dependency,
  DependencyList,
  Generic,
  Injectable,
  Key,
  Lazy,
  Provider,
  Resolved,
  Source,
  Token,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { isolate } from '@mortise/testing';

export interface Store {
  read(): string;
}
export const Store: Token<Store> = token('Store');
export class Clock {
  now: number = 0;
}
export class Audit {
  static readonly inject: readonly [typeof Clock, Dependency<Lazy<Store>>] = [Clock, lazy(Store)];
  constructor(_clock: Clock, _store: () => Store) {}
}
export class Job {
  static readonly inject: DependencyList<[typeof Clock]> = dependsOn(Clock);
  constructor(readonly clock: Clock) {}
}
class Reminder extends Job {
  static override readonly inject = dependsOn(Store, Clock);
  audit?: Audit;
  constructor(_store: Store, clock: Clock) {
    super(clock);
  }
}
const container = new Container().register(Job).register(Reminder).register(Audit, undefined);
container.register(
  Job,
  withInit(withProperties(Reminder, { audit: Audit }), (reminder) => reminder.audit),
);
container.register(Job, useClass(Job, [sharedToken<Clock>('Clock')]));

// Either of two sources.
class Memory {
  static call = 0;
  rows = 0;
  read = () => '';
}
class Disk {
  path = '';
  read = () => '';
}
declare const test: boolean;
container.register(Store, test ? useValue(new Memory()) : useClass(Disk, []));
container.register(Store, test ? useFactory([], () => new Memory()) : useFactory([], () => new Disk()));
container.register(Store, test ? Memory : Disk).register(Store, test ? Memory : useValue(new Disk()));
append(container, Store, test ? useValue(new Memory()) : useClass(Disk, []));
decorate(container, Store, test ? useValue(new Memory()) : useClass(Disk, [Store]));

// Options that are given as undefined.
const absent = { lifestyle: undefined, dispose: undefined, suppress: undefined, when: undefined };
new Container({ defaultLifestyle: undefined, autoVerify: undefined, compile: undefined, onError: undefined });
container.register(Clock, { lifestyle: test ? singleton : undefined }).initialize(Clock, () => {}, { when: undefined });
container.register(Store, Disk, { ...absent, fallback: undefined, replace: undefined });
interface StoreOf extends Generic {
  readonly service: Store;
}
const Stores = family<StoreOf>('Stores', { variance: undefined });
container.register(Stores, () => useClass(Disk), { ...absent, where: undefined });
append(container, Store, Disk, { ...absent, name: undefined });
appendFrom(container, Store, useValue([]), absent);
registerCollection(container, Store, [Disk], { ...absent, replace: undefined });
decorate(container, Store, Disk, { ...absent, onMismatch: undefined });
registerSettings(container, settings('App'), {}, { replace: undefined });

// Optional fields.
class Server {
  constructor(_options: { clock?: Clock; store: Store | undefined; stores?: Iterable<Store> }) {}
}
const options = fields({ clock: optional(Clock), store: optional(Store), stores: optional(all(Store)) });
useClass(Server, [options]) satisfies Provider<Server>;
class Declaring extends Server {
  static readonly inject = [options] as const;
}
container.register(Declaring).get(factoryOf(Declaring));
declare const Strict: new (options: { clock: Clock }) => object, Calling: new (callback: () => void) => object;
// @ts-expect-error -- a required field takes no optional dependency
useClass(Strict, [options]);
// @ts-expect-error -- nor does a function take an object
useClass(Calling, [options]);
// @ts-expect-error -- it may still be undefined
void container.get(options).clock.now;

// A list beside its class.
class Overloaded {
  constructor(clock: Clock);
  constructor(store: Store, clock?: Clock);
  constructor(..._: unknown[]) {}
}
container.register(Job, [Clock]).register(Job, [Clock], { lifestyle: singleton, dispose: (job) => job.clock });
container.register(Job, Reminder, [Store, Clock]).register(Store, Disk, [], absent).register(Server, [options]);
container
  .register(Overloaded, [Clock])
  .register(Overloaded, [Store])
  .register(Overloaded, [Store, optional(Clock)]);
append(container, Job, Reminder, [Store, Clock], { name: 'reminder' });
decorate(container, Store, Disk, [Store], { onMismatch: 'error' });

// Classes with type parameters.
class Shelf<T = string> {
  static readonly inject = [Clock] as const;
  items: T[] = [];
  constructor(readonly clock: Clock) {}
}
class Echo<T> {
  constructor(readonly answer: (question: T) => T) {}
}
container.register(Shelf).register(Shelf, { lifestyle: singleton }).register(Shelf, useClass(Shelf));
container.register(Shelf, [Clock]).register(token<Shelf<number>>('Numbers'), Shelf, [Clock]);
container.register(token<Echo<number>>('Echo'), Echo, [token<(question: number) => number>('Answer')]);
append(container, Shelf, Shelf);
withInit(Shelf, (shelf) => shelf.clock);
factoryOf(Shelf);

// The key's type reaches the provider, and the constructor's types reach the list.
const Oven = token<{ heat: 'low' | 'high' }>('Oven');
const Shout = token<(text: string) => string>('Shout');
class Grill {
  constructor(_heat: 'low' | 'high', _shout: (text: string) => string) {}
}
container.register(Oven, useValue({ heat: 'low' })).register(token<[string, number]>('Pair'), useValue(['a', 1]));
container.register(
  Oven,
  useAsyncFactory([], async () => ({ heat: 'low' })),
  { lifestyle: singleton },
);
container.register(
  Oven,
  useByConsumer(() => useValue({ heat: 'low' })),
);
container.register(
  Shout,
  useValue((text) => text.toUpperCase()),
);
append(container, Oven, useValue({ heat: 'low' }));
appendFrom(container, Oven, useValue([{ heat: 'low' }]));
registerCollection(container, Oven, [useValue({ heat: 'low' })]);
decorate(
  container,
  Shout,
  useFactory([Shout], (inner) => (text) => inner(text.trim())),
);
container.register(Oven, providing([Oven], useValue({ heat: 'low' })));
providing([Grill], Grill, [value('low'), Shout], { name: 'grill' });
providing([Store, Memory], useClass(Memory)) satisfies Provider<Memory>;
container.register(Grill, [value('low'), value((text) => text.trim())]);
container.register(Grill, Grill, [value('low'), Shout]).register(Grill, useClass(Grill, [value('low'), Shout]));
append(container, Grill, Grill, [value('high'), Shout]);

// Under a class in `where`, a template's argument is a class.
declare function storeOf<T extends Job>(type: Class<T>): Store;
container.register(Stores, (type) => useValue(storeOf(type)), { where: [Job] });
append(container, Stores, (type) => useValue(storeOf(type)), { where: [Job], when: (request) => !request.consumer });
decorate(container, Stores, (type) => useValue(storeOf(type)), { where: [Job] });

// Generic helpers, and what the compiler knows nothing about.
export function bind<T, S extends Source<T>>(
  key: Key<T>,
  type: Class<T>,
  provider: Provider<T>,
  source: Checked<S>,
): void {
  container.register(key, provider).register(type, provider, { lifestyle: singleton });
  container.register<T, S>(key, source);
  append(container, key, provider);
  decorate(container, type, provider);
}
export function bindClass<D extends readonly Injectable[], T>(
  key: Key<T>,
  type: new (...args: Resolved<D>) => T,
  inject: D,
): void {
  container.register(key, useClass(type, inject)).register(key, useClass<D, T>(type, inject));
}
export function bindTimed<T, U extends Clock>(key: Key<T>, type: new (clock: Clock) => T, clock: Token<U>): void {
  container.register(key, useClass(type, [clock])).register(key, type, [clock]);
}
export function bindJob<C extends new (clock: Clock) => Job>(type: C): void {
  container.register(Job, useClass(type, [Clock]));
}
export function bindSelf<C extends Constructor>(type: Checked<C>): void {
  container.register<C>(type).register<C>(type, { lifestyle: singleton });
}
export function bindAny<K extends Key<Store>, P extends Provider<Store>>(key: K, provider: P): void {
  container.register(key, useClass(Disk)).register(Store, provider as Provider<Store>);
}
container.register(Clock, null as never, { lifestyle: singleton });
const unchecked = JSON.parse('');
container.register(unchecked).register(unchecked, unchecked).register(unchecked, Disk, unchecked);
container.register(Clock, unchecked).register(Store, unchecked).register(Stores, unchecked);
container.register(unchecked, { lifestyle: singleton }).register(unchecked, () => useValue(1));
for (const [key, type] of [
  [Store, Disk],
  [Memory, Memory],
] as const)
  container.register<Store, typeof type>(key, type);

// Any key or provider can be isolated, and a stub takes the real method's types at any depth.
interface NodeMock {
  (): undefined;
  mock: { callCount(): number; mockImplementation(implementation: () => undefined): void };
}
declare const mock: () => NodeMock;
const Shop = token<{ store: Store; open(): number }>('Shop');
const { unit, stubOf } = isolate(container, Store, { mock, values: [[Clock, new Clock()]] });
const pairs: [typeof Clock, Clock][] = [[Clock, new Clock()]];
isolate(container, Store, { mock, values: pairs });
isolate(container, Store, {
  mock,
  values: [
    [Clock, new Clock()],
    [token<{ role: 'admin' | 'guest' }>('User'), { role: 'guest' }],
  ],
});
unit satisfies Store;
isolate(useClass(Job, [Clock]), { mock }).unit satisfies Job;
stubOf(Shop).open.mock.mockImplementation(() => 7);
stubOf(Shop).open.mock.callCount() satisfies number;
stubOf(Shop).store = { read: () => 'assigned' };
stubOf.deep(Shop).store.read.mock.mockImplementation(() => 'mocked');
// @ts-expect-error The method gives a string.
stubOf.deep(Shop).store.read.mock.mockImplementation(() => 7);
