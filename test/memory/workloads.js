// Runs one workload against the built packages, and prints what it gives.
import { AsyncLocalStorage } from 'node:async_hooks';
import { all, extend, registerCollection } from '@mortise/collections';
import { Container, family, lazy, singleton, token, useFactory } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { ambientScopes, scoped, scopeLevel, scopePool, scopeStatus, withScope } from '@mortise/lifestyles';

const Key = token('Key');
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
const needs = (...keys) => useFactory(keys, () => ({ [Symbol.dispose]() {} }));

/** The bytes that the heap grows by in `rounds` rounds, once warm. A leak shows in both runs, and compiled code in one. */
async function growth(rounds, round) {
  const heapAfter = async (times) => {
    for (let count = 0; count < times; count++) await round(count);
    return heap();
  };
  const [warm, first, second] = [await heapAfter(2000), await heapAfter(rounds), await heapAfter(rounds)];
  return Math.min(first - warm, second - first);
}

function verdictOn(container, key) {
  try {
    return typeof container.get(key);
  } catch (error) {
    return error.findings?.[0].code ?? error.code;
  }
}

function chain(length, lifestyle, nextOf) {
  const keys = Array.from({ length }, (_, index) => token(`S${index}`));
  const container = new Container({ defaultLifestyle: lifestyle });
  keys.forEach((key, index) => container.register(key, needs(...(index === 0 ? [] : [keys[nextOf(index)]]))));
  return verdictOn(container, keys.at(-1));
}

const workloads = {
  scopes() {
    const container = new Container()
      .use(ambientScopes(new AsyncLocalStorage()))
      .register(Key, needs(lazy(Key)), { lifestyle: scoped });
    return growth(1_000_000, () => withScope(container, () => container.get(Key)));
  },
  async innerScopes() {
    const level = scopeLevel('tenant');
    const container = new Container().register(Key, needs(), { lifestyle: level });
    const pool = scopePool(container, { level, idle: 60_000 });
    const request = (scope, count) => [scope.get(Key), count % 10 === 0 && scope.get(scopeStatus).signal];
    const bytes = await growth(1_000_000, (count) => pool.use('acme', async (scope) => request(scope, count)));
    await pool.dispose();
    return bytes;
  },
  async tenants() {
    const level = scopeLevel('tenant');
    const container = new Container().register(Key, needs(), { lifestyle: level });
    const pool = scopePool(container, { level, setup() {}, max: 50 });
    const bytes = await growth(20_000, (count) => pool.use(count, (scope) => scope.get(Key)));
    await pool.dispose();
    return bytes;
  },
  plugIns() {
    class Extra {
      static provides = [Key];
      [Symbol.dispose]() {}
    }
    const container = new Container();
    registerCollection(container, Key, []);
    decorate(container, Key, needs(Key), { lifestyle: scoped });
    return growth(10_000, async (count) => {
      const added = extend(container, Key, { Extra }, { lifestyle: count % 2 ? singleton : scoped });
      await withScope(container, (scope) => [...scope.get(all(Key))]);
      await added.dispose();
    });
  },
  limits() {
    const Endless = family('Endless');
    const endless = new Container().register(Endless, (each) => needs(Endless.of(Endless.of(each))));
    const before = (index) => index - 1;
    return [
      chain(100_000, singleton, (index) => index >> 1),
      chain(1000, singleton, before),
      chain(100_000, singleton, before),
      verdictOn(endless, Endless.of(Key)),
    ];
  },
};

console.log(JSON.stringify(await workloads[process.argv[2]]()));
