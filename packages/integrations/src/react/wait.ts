import { afterRender, environment } from './after-render.ts';

/** A promise, as a render can read it. */
export interface Wait {
  state: 'pending' | 'fulfilled' | 'rejected';
  /** The value or the error. While it is pending, a promise that fulfils when it no longer is. */
  result: unknown;
  /** From this time on, a render that meets it as a failure should make a new attempt. */
  expiresAt?: number;
  /** Whether a render has thrown it since the last look. Undefined while nobody looks. */
  wasThrown?: boolean | undefined;
  /** Whether React has thrown it in a render that no user had asked for. */
  mayBeShown?: boolean;
}

/** If no render has met a failure within this many milliseconds, whoever waited for it has gone. */
const UNREAD_FOR = 5000;
/** React holds a commit back for half a second at most. After twice that, it is waiting for something else. */
const LONGEST_THROTTLE = 1000;

/** Each updates a mounted `ContainerProvider`, and changes nothing. */
export const updaters = new Set<(change: object) => void>();

/** What a render has last suspended on, until that settles. */
let neighbour: Wait | undefined;

export function waitFor(promise: PromiseLike<unknown>): Wait {
  function settle(state: Wait['state'], result: unknown): void {
    if (neighbour === wait) neighbour = undefined;
    wait.state = state;
    wait.result = result;
    wait.expiresAt = performance.now() + UNREAD_FOR;
  }
  const wait: Wait = {
    state: 'pending',
    result: promise.then(
      (result) => settle('fulfilled', result),
      (error) => settle('rejected', error),
    ),
  };
  return wait;
}

/** Gives the value, throws the error, or suspends. A thrown promise does that in React 18 too, which has no `use`. */
export function read(wait: Wait): unknown {
  if (wait.state === 'fulfilled') return wait.result;
  if (wait.state === 'pending') {
    neighbour = wait;
  } else {
    if (wait.wasThrown === undefined) void expireOnceShown(wait);
    wait.wasThrown = true;
    wait.mayBeShown = !isUsersRender();
  }
  throw wait.result;
}

/** Whether a render should make a new attempt. A user's reset need not wait until the failure is known to be shown. */
export function hasExpired(wait: Wait): boolean | undefined {
  return wait.state === 'rejected' && (performance.now() > wait.expiresAt! || (wait.mayBeShown && isUsersRender()));
}

/** Whether the render answers a click, or a step of a test. */
function isUsersRender(): boolean {
  return environment.IS_REACT_ACT_ENVIRONMENT || environment.event?.type === 'click';
}

/**
 * A failure must last until React has shown it, or each render would suspend on a new attempt. Once shown, it must go, so
 * that a reset retries. But a render that ends may show nothing: React drops the error if a neighbour suspends, and soon
 * after a fallback it holds the commit back. Any update makes it repeat such a render, so an update tells if there is one.
 */
async function expireOnceShown(failure: Wait): Promise<void> {
  const deadline = performance.now() + LONGEST_THROTTLE;
  // React repeats a render that has an error, so a neighbour that came first suspends again.
  neighbour = undefined;
  await afterRender();
  while (failure.wasThrown && !neighbour && performance.now() < deadline && !environment.IS_REACT_ACT_ENVIRONMENT) {
    failure.wasThrown = false;
    for (const update of updaters) update({});
    await afterRender();
  }
  failure.wasThrown = undefined;
  failure.expiresAt = neighbour ? Infinity : 0;
}
