// Measures `count` children of a started root with 500 singletons, each of which changes one value, and prints the result.
import { Container, singleton, token, useValue } from '@mortise/core';
import { childOf } from '@mortise/modules';

const SERVICES = 500;
const count = Number(process.argv[2]);
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

const Branding = token('Branding');
const root = new Container({ defaultLifestyle: singleton }).register(Branding, useValue(-1));
const types = [];
for (let index = 0; index < SERVICES; index++) {
  const inject = index > 10 ? [types[index >> 1], types[index >> 2]] : [];
  if (index === SERVICES - 1) inject.push(Branding);
  types.push(
    class {
      static inject = inject;
    },
  );
  root.register(types[index]);
}
await root.start();

const before = heap();
const children = Array.from({ length: count }, (_, index) => {
  const child = childOf(root).register(Branding, useValue(index), { replace: true });
  child.get(types.at(-1));
  return child;
});
const bytes = heap();
for (const child of children) {
  const isRight = child.get(types[0]) === root.get(types[0]) && child.get(types.at(-1)) !== root.get(types.at(-1));
  if (!isRight) throw new Error('A child shares the wrong services.');
}
console.log(JSON.stringify({ bytes, childBytes: (bytes - before) / count }));
