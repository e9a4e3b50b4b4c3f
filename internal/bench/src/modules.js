// Measures installing and verifying `size` modules of ten services and a decorator each, then a child, and prints the result.
import { Container, singleton, token, useFactory } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { childOf, defineModule, install } from '@mortise/modules';

const privateKeys = Array.from({ length: 9 }, (_, index) => token(`Private${index}`));
const needing = (...keys) => useFactory(keys, (...values) => values);
const modules = [];
for (let index = 0; index < Number(process.argv[2]); index++) {
  const imports = index === 0 ? [] : [modules[Math.floor((index - 1) / 2)]];
  const Exported = token(`Exported${index}`);
  modules.push(
    defineModule(`Module${index}`, { imports, exports: [Exported] }, (container) => {
      for (const key of privateKeys) container.register(key, needing(...imports.flatMap(({ exports }) => exports)));
      decorate(container.register(Exported, needing(...privateKeys)), Exported, needing(Exported));
    }),
  );
}

function milliseconds(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}
const container = new Container({ defaultLifestyle: singleton });
const time = milliseconds(() => install(container, ...modules).verify());
console.log(JSON.stringify({ time, childTime: milliseconds(() => childOf(container).verify()) }));
