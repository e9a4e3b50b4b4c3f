// Measures one feature, with Mortise, by hand or with a peer, and prints the result.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { all, registerCollection } from '@mortise/collections';
import { Container, singleton, token, useAsyncFactory, useClass } from '@mortise/core';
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
  AsyncLocalStorage: () => ambientRequest(new AsyncLocalStorage()),
  'cls-hooked': async () => ambientRequest((await import('@mortise/lifestyles/cls-hooked')).clsHookedStore()),
};

const [library, name] = process.argv.slice(2);
const [mortise, byHand, peer] = await features[name]();
const operation = { mortise, byHand, peer }[library];
const result = await nanoseconds(operation, 1, () => Key);
assert.deepEqual(await operation(), await byHand());
console.log(JSON.stringify(result));
