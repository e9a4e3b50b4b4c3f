// Stryker puts all mutants into the code at once, each behind a switch and with a counter. Those slow the tests down
// several times, so they are replaced by constants. A variant gives, for a path, the function that evaluates the module.
import { compileFunction } from 'node:vm';
import { workerData } from 'node:worker_threads';

const SWITCH = /stryMutAct_9fa48\("(\d+)"\)/g;
const COUNTER = /stryCov_9fa48\("[\d", ]+\)/g;

const factoryOf = (path, code) => compileFunction(code, ['module', 'require', 'mutantIsHit'], { filename: path });

function withOnly(mutantId, code) {
  return code.replace(SWITCH, (_, id) => (id === mutantId ? 'mutantIsHit()' : 'false')).replace(COUNTER, '0');
}

function variant(rewrite) {
  const factories = new Map();
  return (path) => {
    if (!factories.has(path)) factories.set(path, factoryOf(path, rewrite(workerData.compiled.get(path))));
    return factories.get(path);
  };
}

export const measuringCoverage = variant((code) => code);
export const unmutated = variant((code) => withOnly(undefined, code));

/** `hitLimit` is a hundred times as often as all tests together reach the place: the mutant has made an endless loop. */
export function mutated({ id, path: mutatedPath, hitLimit = Infinity }) {
  const factory = factoryOf(mutatedPath, withOnly(id, workerData.compiled.get(mutatedPath)));
  let hits = 0;
  function mutantIsHit() {
    if (++hits > hitLimit) throw new Error('The mutant loops without end.');
    return true;
  }
  return (path) =>
    path === mutatedPath ? (module, require) => factory(module, require, mutantIsHit) : unmutated(path);
}
