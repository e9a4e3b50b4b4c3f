import type { ScopeOptions } from '../request/options.ts';
import { rethrow, tryMount, type RequestScope } from '../request/request-scope.ts';

/** Kept on the request's scope, because a WeakMap with an entry for each request keeps the collector busy. */
interface Mounting extends RequestScope {
  /** A mount that has been put off. */
  due?: (() => void) | undefined;
  /** A mount that is unfinished, or has failed. */
  unfinished?: Promise<unknown> | undefined;
}

/** Mounts where Nest cannot wait or take an error. Whatever needs the scope next does both, through `mountOf`. */
export function mountAside<Args extends unknown[]>(current: Mounting, options: ScopeOptions<Args>, args: Args): void {
  current.unfinished = tryMount(current, options, args)?.then(() => (current.unfinished = undefined), rethrow);
  current.unfinished?.catch(() => {});
}

/** Has `mountNow` do this mount. */
export function putOff<Args extends unknown[]>(current: Mounting, options: ScopeOptions<Args>, args: Args): void {
  current.due = () => mountAside(current, options, args);
}

/** What to wait for before using the scope, if anything. */
export function mountOf(current: Mounting): Promise<unknown> | undefined {
  return current.unfinished;
}

/** Like `mountOf`, after beginning a mount that was put off. */
export function mountNow(current: Mounting): Promise<unknown> | undefined {
  const { due } = current;
  current.due = undefined;
  due?.();
  return current.unfinished;
}
