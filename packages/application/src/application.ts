import { token, type Container, type Dependency } from '@mortise/core';
import { ASYNC_DISPOSE, defineDependency, hostOf } from '@mortise/core/extend';
import { extension } from './extension.ts';
import type { Health } from './health.ts';
import { Lifecycle } from './running/lifecycle.ts';
import { noApplication, startedBefore } from './messages.ts';
import { timeoutsFrom, type ApplicationOptions } from './options.ts';

/** The managed services of one container. */
export interface Application extends AsyncDisposable {
  /** Asks the running services concurrently, each with a deadline. It never rejects. */
  health(): Promise<Health>;
  /**
   * Stops ingress, waits for the open scopes, stops the other services and disposes the container. Every step runs, and
   * all failures are reported together. Further calls give the same promise.
   *
   * @param error Why it stops. `runApplication` prints an `Error`, and ends the process with 1.
   */
  stop(error?: unknown): Promise<void>;
}

/** What a unit test makes a stub of. */
const STUBBED = /* @__PURE__ */ token<Application>('Application');

/** Injects the application, such as into a health endpoint. It answers while starting and stopping too. */
export const Application: Dependency<Application> = /* @__PURE__ */ defineDependency({
  name: 'Application',
  imitate(stubOf) {
    const { health, stop } = stubOf(STUBBED) as Application;
    return { health, stop, [ASYNC_DISPOSE]: stop };
  },
  plan(planner) {
    const state = planner.stateOf(extension);
    if (state === undefined) return planner.fault(noApplication());
    const create = (): Application => state.lifecycle.application;
    // A child has an application of its own. Only a service that its parent starts or stops keeps the parent's.
    return planner.node({ kind: 'constant', label: 'Application', owned: false, sharing: 'if-claimed', create });
  },
});

/**
 * Verifies the container, creates its singletons and starts the managed services. If that fails or is overdue, it stops
 * what had started, disposes the container, and rejects.
 *
 * @param container - The container to run. The application disposes it when it stops.
 * @param options - The timeouts for starting, stopping and health checks, and `unreadyFor`.
 * @returns The running application.
 *
 * @example
 * await using application = await startApplication(container, { startTimeout: 60_000 });
 */
export async function startApplication(container: Container, options?: ApplicationOptions): Promise<Application> {
  const timeouts = timeoutsFrom('startApplication', options);
  const lifecycle = unstartedLifecycleOf('startApplication', container);
  await lifecycle.start(timeouts);
  return lifecycle.application;
}

export function unstartedLifecycleOf(verb: string, container: Container): Lifecycle {
  const host = hostOf(container, verb);
  if (!host.locked && !container.disposed) host.configure(verb, extension);
  const lifecycle = host.stateOf(extension)?.lifecycle ?? new Lifecycle(host, () => []);
  if (lifecycle.hasBegun) throw startedBefore(verb);
  return lifecycle;
}
