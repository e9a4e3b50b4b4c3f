// Measures one feature, with Mortise or by hand, and prints the result.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { all, registerCollection } from '@mortise/collections';
import { Container, token, useAsyncFactory, useClass } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, scoped, withScope } from '@mortise/lifestyles';
import { graphs, withClasses } from './graphs.js';
import * as handWritten from './libraries/hand-written.js';
import { register } from './libraries/mortise.js';
import { nanoseconds } from './timing.js';

const classes = (count, needs) =>
  withClasses({ services: Array.from({ length: count }, (_, index) => ({ name: index, needs })) }).services.map(
    ({ type }) => type,
  );
const Key = token('Key');

function ambientRequest(store) {
  const graph = withClasses(graphs.request());
  const { container, types } = register(graph.services, new Container().use(ambientScopes(store)));
  const [Root, byHand] = [types.get('r0'), handWritten.build(graph)];
  return [() => withScope(container, () => container.get(Root)), () => store.run({}, async () => byHand.request(0))];
}

/** Each gives the operation with Mortise, and the same by hand. */
const features = {
  decorators() {
    const [[Core], [A, B, C]] = [classes(1, []), classes(3, ['inner'])];
    const container = new Container().register(Key, Core);
    for (const type of [A, B, C]) decorate(container, Key, useClass(type, [Key]));
    return [() => container.get(Key), () => new C(new B(new A(new Core())))];
  },
  stream() {
    const [container, types] = [new Container(), classes(10, [])];
    registerCollection(container, Key, types);
    const [stream, makers] = [container.get(all(Key)), types.map((Type) => () => new Type())];
    const collect = (items, make) => {
      const made = [];
      for (const item of items) made.push(make(item));
      return made;
    };
    return [() => collect(stream, (item) => item), () => collect(makers, (make) => make())];
  },
  asynchronous() {
    const [[Session], [Repository, Handler]] = [classes(1, []), classes(2, ['inner'])];
    const signIn = async () => new Session();
    const container = new Container().register(Session, useAsyncFactory([], signIn), { lifestyle: scoped });
    container.register(Repository, useClass(Repository, [Session])).register(Handler, useClass(Handler, [Repository]));
    return [
      () => withScope(container, (scope) => scope.getAsync(Handler)),
      async () => new Handler(new Repository(await signIn())),
    ];
  },
  AsyncLocalStorage: () => ambientRequest(new AsyncLocalStorage()),
  'cls-hooked': async () => ambientRequest((await import('@mortise/lifestyles/cls-hooked')).clsHookedStore()),
};

const [library, name] = process.argv.slice(2);
const [mortise, byHand] = await features[name]();
const time = await nanoseconds(library === 'mortise' ? mortise : byHand, 1);
assert.deepEqual(await mortise(), await byHand());
console.log(JSON.stringify({ time }));
