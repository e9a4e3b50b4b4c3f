// Measures one feature, with Mortise, by hand or with a peer, and prints the result.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { all, registerCollection } from '@mortise/collections';
import { Container, lazy, singleton, token, transient, useAsyncFactory, useClass } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, scoped, withScope } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { Container as Inversify } from 'inversify';
import { createInjector, Scope } from 'typed-inject';
import { graphs, withClasses } from './graphs.js';
import * as handWritten from './libraries/hand-written.js';
import { prepare, register } from './libraries/mortise.js';
import { nanoseconds } from './timing.js';

const classes = (count, needs) =>
  withClasses({ services: Array.from({ length: count }, (_, index) => ({ name: index, needs })) }).services.map(
    ({ type }) => type,
  );
const Key = token('Key');

function ambientRequest(store) {
  const graph = withClasses(graphs.request());
  const { services, roots } = prepare(graph);
  const container = register(services, new Container().use(ambientScopes(store)));
  const [Root, byHand] = [roots[0], handWritten.build(graph)];
  return [() => withScope(container, () => container.get(Root)), () => store.run({}, async () => byHand.request(0))];
}

function decorators(depth) {
  const [[Core], layers] = [classes(1, []), classes(depth, ['inner'])];
  const [A, B, C] = layers;
  const container = new Container().register(Key, Core);
  for (const type of layers) decorate(container, Key, useClass(type, [Key]));
  const injector = layers.reduce(
    (inner, type) => inner.provideClass('key', Object.assign(type, { inject: ['key'] }), Scope.Transient),
    createInjector().provideClass('key', Core, Scope.Transient),
  );
  const byHand = depth === 0 ? () => new Core() : () => new C(new B(new A(new Core())));
  return [() => container.get(Key), byHand, () => injector.resolve('key')];
}

/** A transient that holds a singleton, in the container that `arrange` makes from their registrations. */
function arranged(arrange) {
  const [[Pool], [Handler]] = [classes(1, []), classes(1, ['inner'])];
  const wire = (container) =>
    container.register(Pool, { lifestyle: singleton }).register(Key, useClass(Handler, [Pool]));
  const [container, pool] = [arrange(wire), new Pool()];
  return [() => container.get(Key), () => new Handler(pool)];
}

/** Each gives the operation with Mortise, the same by hand, and with a peer if one has the feature. */
const features = {
  undecorated: () => decorators(0),
  decorators: () => decorators(3),
  flat: () => arranged((wire) => wire(new Container())),
  module: () => arranged((wire) => install(new Container(), defineModule('Module', { exports: [Key] }, wire))),
  child: () => arranged((wire) => childOf(wire(new Container()))),
  stream() {
    const [container, types] = [new Container(), classes(10, [])];
    registerCollection(container, Key, types);
    const [stream, makers] = [container.get(all(Key)), types.map((Type) => () => new Type())];
    const collect = (items, make) => {
      const made = [];
      for (const item of items) made.push(make(item));
      return made;
    };
    const peer = new Inversify({ jitless: false });
    for (const type of types) peer.bind('key').to(type);
    return [() => collect(stream, (item) => item), () => collect(makers, (make) => make()), () => peer.getAll('key')];
  },
  asynchronous() {
    const [[Session], [Repository, Handler]] = [classes(1, []), classes(2, ['inner'])];
    const signIn = async () => new Session();
    const container = new Container().register(Session, useAsyncFactory([], signIn), { lifestyle: scoped });
    container.register(Repository, useClass(Repository, [Session])).register(Handler, useClass(Handler, [Repository]));
    const peer = new Inversify({ jitless: false });
    peer.bind(Session).toResolvedValue(signIn).inRequestScope();
    peer.bind(Repository).toResolvedValue((session) => new Repository(session), [Session]);
    peer.bind(Handler).toResolvedValue((repository) => new Handler(repository), [Repository]);
    return [
      () => withScope(container, (scope) => scope.getAsync(Handler)),
      async () => new Handler(new Repository(await signIn())),
      () => peer.getAsync(Handler),
    ];
  },
  /** A request that waits for a user, their account and a transaction, under three scoped repositories. */
  threeWaits() {
    const [Pool, Mailer, User] = classes(3, []);
    const [Account, Transaction, Users, Orders, Mail] = classes(5, ['a']);
    const [[Invoices, Check], [Handler]] = [classes(2, ['a', 'b']), classes(1, ['a', 'b', 'c', 'd'])];
    const waits = [
      [User, [], async () => new User()],
      [Account, [User], async (user) => new Account(user)],
      [Transaction, [Pool], async (pool) => new Transaction(pool)],
    ];
    const plain = [
      [Users, [Transaction], (a) => new Users(a), scoped],
      [Orders, [Transaction], (a) => new Orders(a), scoped],
      [Invoices, [Transaction, Account], (a, b) => new Invoices(a, b), scoped],
      [Check, [Users, User], (a, b) => new Check(a, b), transient],
      [Mail, [Mailer], (a) => new Mail(a), transient],
      [Handler, [Orders, Invoices, Check, Mail], (a, b, c, d) => new Handler(a, b, c, d), transient],
    ];
    const [container, peer] = [new Container(), new Inversify({ jitless: false })];
    for (const type of [Pool, Mailer]) {
      container.register(type, { lifestyle: singleton });
      peer.bind(type).toConstantValue(new type());
    }
    for (const [type, needs, factory] of waits) {
      container.register(type, useAsyncFactory(needs, factory), { lifestyle: scoped });
      peer.bind(type).toResolvedValue(factory, needs).inRequestScope();
    }
    for (const [type, needs, factory, lifestyle] of plain) {
      container.register(type, useClass(type, needs), { lifestyle });
      const binding = peer.bind(type).toResolvedValue(factory, needs);
      if (lifestyle === scoped) binding.inRequestScope();
    }
    const [[signIn, loadAccount, begin], pool, mailer] = [waits.map((wait) => wait[2]), new Pool(), new Mailer()];
    const byHand = async () => {
      const [beginning, user] = [begin(pool), await signIn()];
      const [account, transaction] = [await loadAccount(user), await beginning];
      const check = new Check(new Users(transaction), user);
      return new Handler(new Orders(transaction), new Invoices(transaction, account), check, new Mail(mailer));
    };
    return [() => withScope(container, (scope) => scope.getAsync(Handler)), byHand, () => peer.getAsync(Handler)];
  },
  /** The older of two disposables can resolve a dozen services later, so the order of disposal must be worked out. */
  lazyDisposal() {
    const graph = withClasses(graphs.dozen());
    const { services, roots } = prepare(graph);
    const [Connection, Bus] = classes(2, []);
    for (const type of [Connection, Bus]) type.prototype[Symbol.dispose] = () => {};
    const container = register(services, new Container())
      .register(Connection, { lifestyle: scoped })
      .register(Bus, useClass(Bus, [lazy(roots[0])]), { lifestyle: scoped });
    const request = () => {
      const scope = container.createScope();
      const made = [scope.get(Bus), scope.get(Connection)];
      scope.disposeSync();
      return made;
    };
    const byHand = () => {
      const [bus, connection] = [new Bus(() => {}), new Connection()];
      connection[Symbol.dispose]();
      bus[Symbol.dispose]();
      return [bus, connection];
    };
    return [request, byHand];
  },
  AsyncLocalStorage: () => ambientRequest(new AsyncLocalStorage()),
  'cls-hooked': async () => ambientRequest((await import('@mortise/lifestyles/cls-hooked')).clsHookedStore()),
};

const [library, name] = process.argv.slice(2);
const [mortise, byHand, peer] = await features[name]();
const operation = { mortise, byHand, peer }[library];
const result = await nanoseconds(operation, 1, () => Key);
assert.deepEqual(await operation(), await byHand());
console.log(JSON.stringify(result));
