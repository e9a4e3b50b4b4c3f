import { rethrow } from './errors.ts';
import type { ScopeOptions } from './options.ts';
import { isThenable } from './promises.ts';
import type { RequestScope } from './request-scope.ts';

/** Mounts, and gives a promise only if that is unfinished or has failed. */
export function tryMount<Args extends unknown[]>(
  current: RequestScope,
  options: ScopeOptions<Args>,
  args: Args,
): Promise<unknown> | undefined {
  try {
    const ready = current.mount(options, args);
    return isThenable(ready) ? (ready as Promise<unknown>) : undefined;
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Mounts, and then runs `action` in the scope. */
export function runMounted<Args extends unknown[], R>(
  current: RequestScope,
  options: ScopeOptions<Args>,
  args: Args,
  action: () => R,
): Promise<Awaited<R>> {
  const mounting = tryMount(current, options, args);
  if (mounting) return mounting.then(() => current.run(action), rethrow) as Promise<Awaited<R>>;
  try {
    return Promise.resolve(current.run(action));
  } catch (error) {
    return Promise.reject(error);
  }
}
