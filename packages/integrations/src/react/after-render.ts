/** React pauses a render only after it has worked for this many milliseconds. */
const TIME_SLICE = 5;
/** React also pauses to let the browser paint, and a browser runs the first few timers of a chain ahead of React's task. */
const FEWEST_TURNS = 6;
/** A thread that other work keeps busy may never have a quick turn. */
const MOST_TURNS = 200;

export const environment = globalThis as {
  IS_REACT_ACT_ENVIRONMENT?: boolean;
  event?: { type: string };
  setImmediate?: (task: (value: unknown) => void) => void;
};
/** Taken as React takes it, and before a test can fake it. */
const nextTurn = environment.setImmediate ?? setTimeout;

/**
 * Resolves once React has no render under way. React gives no sign of that to a component that throws.
 * But a paused render resumes at each turn of the event loop, so a turn that is quicker than a time slice has none.
 */
export async function afterRender(): Promise<void> {
  // Under `act` React never pauses, and a test does not wait a turn.
  if (environment.IS_REACT_ACT_ENVIRONMENT) return;
  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const start = performance.now();
    await new Promise((resolve) => nextTurn(resolve));
    if (turn >= FEWEST_TURNS && performance.now() - start < TIME_SLICE) return;
  }
}
