import { Bench } from 'tinybench';

const BATCH = 2048;

/** Results are stored here, so that the engine cannot leave them unbuilt. */
export const kept = new Array(64).fill(null);

/** The median time in nanoseconds of `operation(index)`, with `index` going round `count` roots, a power of two. */
export async function nanoseconds(operation, count) {
  const mask = count - 1;
  const batch = () => {
    for (let index = 0; index < BATCH; index++) kept[index & 63] = operation(index & mask);
  };
  const asyncBatch = async () => {
    for (let index = 0; index < BATCH; index++) kept[index & 63] = await operation(index & mask);
  };
  const bench = new Bench({ time: 350, iterations: 10, warmupTime: 200, warmupIterations: 5, throws: true });
  await bench.add('operation', operation(0) instanceof Promise ? asyncBatch : batch).run();
  return (bench.tasks[0].result.latency.p50 * 1e6) / BATCH;
}
