// For whoever stops a container while work is under way, and for the work that must hear of it.
import { aFunction, checkArgument } from '../errors/guards.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { ContainerLifetime } from '../lifetime/container-lifetime.ts';
import { onAbort } from '../lifetime/signal.ts';
import { checkedHost } from './checked-host.ts';
import type { Host } from './host.ts';

/** The open top-level scopes of a container, and of those inside it. */
export interface TrackedScopes {
  /** Oldest first. */
  list(): Scope[];
  /** Has attachments close their idle scopes, and waits for those that are open now. Unlike a drain, it refuses none. */
  finish(): Promise<void>;
}

/**
 * Has the container keep each top-level scope that opens from now on, until that has been disposed.
 *
 * @param host - The container's host, from `hostOf`.
 */
export function trackScopes(host: Host): TrackedScopes {
  const count = checkedHost('trackScopes', host).runtime.lifetime.scopes;
  count.tracked ??= new Set();
  const scopes = count.tracked as Set<OpenScope>;
  return {
    list: () => [...scopes],
    async finish() {
      count.drainAttachments();
      await Promise.all(Array.from(scopes, (scope) => new Promise<void>((done) => scope.onDisposed(done))));
    },
  };
}

/**
 * Says that the container is going to be disposed, so that work which never ends by itself should end. It refuses
 * nothing.
 *
 * @param host - The host of the container that is stopping.
 */
export function beginStop(host: Host): void {
  stopOf(checkedHost('beginStop', host).runtime.lifetime).abort();
}

/**
 * Calls `listener` once, when this container or one around it begins to stop, or now if one has. `dispose` begins a stop
 * too. The listener must not throw. Returns what stops listening.
 *
 * @param host - The container's host, from `hostOf`.
 * @param listener - Ends work that would not end by itself, such as an event stream.
 */
export function onStop(host: Host, listener: () => void): () => void {
  const { runtime } = checkedHost('onStop', host);
  checkArgument('onStop', 'the listener', listener, aFunction);
  const runtimes = runtime.flow.nesting?.chain.map((nesting) => nesting.runtime) ?? [runtime];
  let isTold = false;
  const tell = (): void => {
    if (isTold) return;
    isTold = true;
    listener();
  };
  const stops = runtimes.map(({ lifetime }) => onAbort(stopOf(lifetime).signal, tell));
  return () => stops.forEach((stop) => stop());
}

function stopOf(lifetime: ContainerLifetime): AbortController {
  lifetime.stop ??= new AbortController();
  if (lifetime.disposed || lifetime.disposal !== undefined) lifetime.stop.abort();
  return lifetime.stop;
}
