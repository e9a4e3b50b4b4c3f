import { rethrow } from '../request/errors.ts';
import { tryMount } from '../request/mounting.ts';
import type { ScopeOptions } from '../request/options.ts';
import type { RequestScope } from '../request/request-scope.ts';

/** Kept on the request's scope, because a WeakMap with an entry for each request keeps the collector busy. */
interface Mounting extends RequestScope {
  /** A mount that has been put off. */
  due?: (() => void) | undefined;
  /** A mount that is unfinished, or has failed. */
  unfinished?: Promise<unknown> | undefined;
}

/** Mounts where Nest cannot wait or take an error. Whatever needs the scope next does both, through `mountOf`. */
export function mountAside<Args extends unknown[]>(current: Mounting, options: ScopeOptions<Args>, args: Args): void {
  waitAside(current, tryMount(current, options, args));
}

/** Completes the scope of a connection once it is mounted. It lives too long for a transaction. */
export function upgradeAside(current: Mounting): void {
  const upgrade = (): Promise<unknown> | undefined => current.upgrade();
  const mounting = current.unfinished;
  waitAside(current, mounting ? mounting.finally(upgrade) : upgrade());
}

function waitAside(current: Mounting, work: Promise<unknown> | undefined): void {
  const waiting: Promise<unknown> | undefined = work?.then(() => {
    if (current.unfinished === waiting) current.unfinished = undefined;
  }, rethrow);
  current.unfinished = waiting;
  waiting?.catch(() => {});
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
