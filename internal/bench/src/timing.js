import { runInThisContext } from 'node:vm';
import { Bench } from 'tinybench';

const BATCH = 2048;

/** Each batch leaves its results here, so that the engine cannot leave them unbuilt. */
export const kept = { results: null };

/**
 * Each operation gets a loop from source of its own, so that the engine sees one callee there and inlines it.
 * The array is new in each batch, because storing a new object in an old one takes the write barrier's slow path.
 */
function loop(name, operation, count, awaits) {
  const source = `(operation, kept) => ${awaits ? 'async ' : ''}function ${name}() {
    const results = new Array(16).fill(null);
    for (let index = 0; index < ${BATCH}; index++)
      results[index & 15] = ${awaits ? 'await ' : ''}operation(index & ${count - 1});
    kept.results = results;
  }`;
  return runInThisContext(source)(operation, kept);
}

async function median(batch, time, warmupTime) {
  const bench = new Bench({ time, iterations: 10, warmupTime, warmupIterations: 5, throws: true });
  await bench.add('batch', batch).run();
  return (bench.tasks[0].result.latency.p50 * 1e6) / BATCH;
}

/**
 * The median nanoseconds of `operation(index)`, with `index` going round `count` roots, a power of two. `time` includes
 * `harness`, which is the time of `empty`: the operation without the library's part. Awaiting a result is not
 * harness, because a user has to do it too.
 */
export async function nanoseconds(operation, count, empty) {
  const first = operation(0);
  const idle = loop('idle', empty, count, false);
  await first;
  const before = await median(idle, 30, 50);
  const time = await median(loop('work', operation, count, first instanceof Promise), 350, 200);
  return { time, harness: Math.min(before, await median(idle, 30, 10)) };
}
