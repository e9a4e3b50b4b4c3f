// Measures registering and verifying `size` services, and an open scope beside them, and prints the result.
import { Container, token, useFactory } from '@mortise/core';
import { scoped } from '@mortise/lifestyles';
import { application, withClasses } from './graphs.js';
import { prepare, register } from './libraries/mortise.js';

const size = Number(process.argv[2]);
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

const { services } = prepare(withClasses(application(size)));
const before = heap();
const start = performance.now();
const container = register(services);
container.verify();
const time = performance.now() - start;
const bytes = heap() - before;

const keys = services.map(({ key }) => token(key.name));
const allScoped = keys.reduce(
  (each, key) =>
    each.register(
      key,
      useFactory([], () => 1),
      { lifestyle: scoped },
    ),
  new Container(),
);
const open = () => {
  const scope = allScoped.createScope();
  scope.get(keys.at(-1));
  return scope;
};
open();
const beforeScopes = heap();
const scopes = Array.from({ length: 100_000 }, open);
const scopeBytes = (heap() - beforeScopes) / scopes.length;
console.log(JSON.stringify({ time, bytes, scopeBytes, alive: container.has(services[0].type) }));
