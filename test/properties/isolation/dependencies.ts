// Every kind of dependency: how a service asks for it, and how it uses what it gets. A wire is a wrapper around a leaf.
import { asyncFactoryOf, factoryOf, fields } from '@mortise/arguments';
import { all, arrayOf, byName, entriesOf } from '@mortise/collections';
import { lazy, lazyAsync, optional } from '@mortise/core';
import { current, inNewScope, scopeStatus } from '@mortise/lifestyles';

class Box {
  constructor(content) {
    this.content = content;
  }
}

const same = (value) => value;
const call = (handle, scope) => (scope ? handle.in(scope) : handle());
const make = (factory, scope) => (scope ? factory.in(scope, {}) : factory({}));

/** `open` gives what is inside, and names `scope` if there is one. `openAsync` is for those that must be awaited. */
export const wrappers = {
  plain: { ask: same, open: same },
  optional: { ask: optional, open: same },
  fields: { ask: (inner) => fields({ inner }), open: ({ inner }) => inner },
  lazy: { ask: lazy, open: call },
  lazyAsync: { ask: lazyAsync, openAsync: call },
  factoryOf: { ask: (inner) => factoryOf(Box, [inner]), open: (factory, scope) => make(factory, scope).content },
  asyncFactoryOf: {
    ask: (inner) => asyncFactoryOf(Box, [inner]),
    openAsync: async (factory, scope) => (await make(factory, scope)).content,
  },
  inNewScope: { ask: inNewScope },
};

async function collect(stream) {
  const elements = [];
  for await (const element of stream) elements.push(element);
  return elements;
}

/** `list` gives the instances, and `listAsync` also the asynchronous ones. `of` is what the leaf can be asked for. */
export const leaves = {
  service: { of: 'services', ask: same, list: (instance) => [instance] },
  value: { of: 'values', ask: same, list: (value) => [value] },
  current: { of: 'values', ask: current, list: (handle, scope) => [call(handle, scope)] },
  all: { of: 'services', ask: all, list: (stream) => [...stream], listAsync: collect },
  arrayOf: { of: 'services', ask: arrayOf, list: same },
  entriesOf: { of: 'services', ask: entriesOf, list: (entries) => [...entries].map((entry) => entry.get()) },
  byName: {
    of: 'services',
    ask: byName,
    list: (named) => named.names.map((name) => named.get(name)),
    listAsync: (named) => Promise.all(named.names.map((name) => named.getAsync(name))),
  },
  scopeStatus: { of: 'values', ask: () => scopeStatus, list: ({ error, signal }) => [error, signal.reason] },
};

export const dependencyOf = ({ wrapper, leaf }, key) => wrappers[wrapper].ask(leaves[leaf].ask(key));
