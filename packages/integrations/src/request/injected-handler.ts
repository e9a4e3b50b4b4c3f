import type { Container, Dependency } from '@mortise/core';
import { aFunction, checkArgument, checkDependencies, defineDependency, hostOf } from '@mortise/core/extend';
import { requireRequestScope } from './request-scope.ts';

/** What a handler gives instead of running, when its response closed before it was reached. */
export const SKIPPED = Symbol('skipped');

/**
 * Has a handler's dependencies verified with the container. The result calls `use` with them inside the request's
 * scope, and tells it whether they were awaited. `fix` says how to mount the scope in this framework.
 */
export function injector(
  container: Container,
  inject: unknown,
  handle: unknown,
  fix: string,
): (request: unknown, use: (services: unknown[], awaited: boolean) => unknown) => unknown {
  const host = hostOf(container, 'handler');
  checkArgument('handler', 'the function (after the dependency list)', handle, aFunction);
  const { name, length } = handle as () => unknown;
  const label = name ? `the route handler ${name}` : 'a route handler';
  const parts = checkDependencies(label, inject, length - 2);
  const services: Dependency<unknown[]> = defineDependency({
    name: label,
    plan: (planner) =>
      planner.node({
        kind: 'handler',
        label,
        dependencies: parts.map((part) => planner.plan(part)),
        create: (args) => args,
      }),
  });
  host.require(services);

  let isAsync: boolean | undefined;
  return (request, use) => {
    const current = requireRequestScope('handler', request, fix, host);
    if (current.closed) return SKIPPED;
    isAsync ??= host.nodeOf(services).async;
    const { scope } = current;
    return current.run(() =>
      isAsync ? scope.getAsync(services).then((all) => use(all, true)) : use(scope.get(services), false),
    );
  };
}
