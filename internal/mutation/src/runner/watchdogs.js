// Limits on a test that a busy machine cannot trip: one on processor time, one on time spent with nothing to do.
import { workerData } from 'node:worker_threads';

const { progress } = workerData;
const { setInterval, clearInterval } = globalThis;
const BEAT_MS = 10;

/** Starts a step that `TestThread` ends after so much processor time. Zero sets no limit. */
function allow(milliseconds) {
  progress[0]++;
  progress[1] = milliseconds;
}

/** For work that no mutant prolongs, such as loading a third party's package. */
export function unwatched(work) {
  const allowance = progress[1];
  allow(0);
  try {
    return work();
  } finally {
    allow(allowance);
  }
}

/** Rejects if `work` hangs. It counts the beats of a timer, of which a starved thread gets fewer, never more. */
export async function watched(usualMs, work) {
  let timer;
  let beatsLeft = (250 + 3 * usualMs) / BEAT_MS;
  const hung = new Promise((_, reject) => {
    timer = setInterval(() => --beatsLeft < 0 && reject(new Error('The test never ends.')), BEAT_MS);
  });
  allow(2000 + 5 * usualMs);
  try {
    return await Promise.race([hung, work()]);
  } finally {
    clearInterval(timer);
    allow(0);
  }
}
