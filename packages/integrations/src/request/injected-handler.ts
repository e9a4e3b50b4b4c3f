import { token, useValue, type Container, type Dependency } from '@mortise/core';
import {
  aFunction,
  checkArgument,
  checkDependencies,
  createRegistration,
  defineDependency,
  hostOf,
} from '@mortise/core/extend';
import { requireRequestScope } from './carriers.ts';
import type { RequestScope } from './request-scope.ts';

/** What a handler gives instead of running, when its response closed before it was reached. */
export const SKIPPED = Symbol();

/** Calls the handler with its services. `awaited` says whether the framework has been given a promise already. */
type Call = (services: never[], current: RequestScope, awaited?: boolean) => unknown;

/**
 * Has a handler's dependencies verified with the container. The result makes a `Call` inside the request's scope.
 * The framework passes the first `given` parameters, and `fix` says how to mount the scope there.
 */
export function injector(
  container: Container,
  inject: unknown,
  handle: unknown,
  given: number,
  fix: string,
): (carrier: unknown, call: Call) => unknown {
  const host = hostOf(container, 'handler');
  checkArgument('handler', 'the function (after the dependency list)', handle, aFunction);
  const { name, length } = handle as () => unknown;
  const label = name ? `the route handler ${name}` : 'a route handler';
  const parts = checkDependencies(label, inject, length - given);
  // A registration knows the line that made it, so that `mortise check` can point at the route.
  const service = token(label);
  const candidate = createRegistration('handler', service, useValue(handle));
  const list: Dependency<never[]> = defineDependency({
    name: label,
    plan(planner) {
      const dependencies = parts.map((part) => planner.plan(part));
      const node = planner.node({ kind: 'handler', label, dependencies, create: (args) => args });
      planner.record(node, { topic: 'site', service, candidate, accepted: true, reason: label });
      return node;
    },
  });
  // A handler that is made in a module's body keeps that module's view of the keys.
  const services = host.pin(list);
  host.require(services);

  let isAsync: boolean | undefined;
  return (carrier, call) => {
    const current = requireRequestScope('handler', carrier, fix, host);
    if (current.closed) return SKIPPED;
    isAsync ??= host.nodeOf(services).async;
    const scope = current.scope!;
    return current.run(() =>
      isAsync ? scope.getAsync(services).then((all) => call(all, current, true)) : call(scope.get(services), current),
    );
  };
}
