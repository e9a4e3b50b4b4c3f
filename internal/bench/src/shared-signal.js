// Measures `count` calls of withScope that are open at once and share one signal, and prints the result. `way` is
// `alone`, `among` (other groups, each with its own signal, bring the open scopes to 10,000) or `none` (no signal).
import { Container } from '@mortise/core';
import { withScope } from '@mortise/lifestyles';

/** Each size runs this many calls in all, so that the engine is equally warm. */
const CALLS = 50_000;
const [count, way] = [Number(process.argv[2]), process.argv[3]];
const open = way === 'among' ? 10_000 : count;
const container = new Container();
const groups = Array.from({ length: open / count }, () =>
  way === 'none' ? undefined : { signal: new AbortController().signal },
);

/** Processor time, which includes the collector's threads and leaves out other processes. */
async function milliseconds() {
  const start = process.cpuUsage();
  for (let done = 0; done < CALLS; done += open) {
    const turn = new Promise((resolve) => setImmediate(resolve));
    const call = (_, index) => withScope(container, () => turn, groups[index % groups.length]);
    await Promise.all(Array.from({ length: open }, call));
  }
  const { user, system } = process.cpuUsage(start);
  return ((user + system) / 1000) * (count / CALLS);
}

await milliseconds();
console.log(JSON.stringify({ time: await milliseconds() }));
