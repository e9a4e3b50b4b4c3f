/** React pauses a render only after it has worked for this many milliseconds. */
const TIME_SLICE = 5;
/** A thread that other work keeps busy may never have a quick turn. */
const MOST_TURNS = 200;

const environment = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean; setImmediate?: (task: () => void) => void };
/** Taken as React takes it, and before a test can fake it. */
const nextTurn = environment.setImmediate ?? setTimeout;

/**
 * Calls `callback` once the render that is running has ended. React gives no sign of that to a component that throws.
 * But a paused render resumes at each turn of the event loop, so a turn that is quicker than a time slice has none.
 */
export function afterRender(callback: () => void): void {
  function watch(turn: number): void {
    const start = performance.now();
    nextTurn(() => {
      if (performance.now() - start < TIME_SLICE || turn === MOST_TURNS) callback();
      else watch(turn + 1);
    });
  }
  // By the microtask, React has queued its next slice. Under `act` it never pauses, and a test does not wait a turn.
  queueMicrotask(environment.IS_REACT_ACT_ENVIRONMENT ? callback : () => watch(0));
}
