import type { CreateScopeOptions, Scope } from '@mortise/core';
import { abortScope, completeWithParent, hostOfScope, MortiseError, statusOf } from '@mortise/core/extend';
import { createServices, type Services } from './services.ts';
import { read, waitFor, type Wait } from './wait.ts';

interface ScopeOptions extends CreateScopeOptions {
  readonly setup?: ((scope: Scope) => unknown) | undefined;
}

/** The scope of one `ScopeProvider`. It holds nothing until it is opened, so React may drop it until then. */
export interface ProvidedScope {
  /** Whether React has committed the provider, and so will say when it is removed. */
  isCommitted?: boolean;
  /** Opens it at the first call. Suspends until its setup has ended, and throws if that has failed. */
  open(): Services;
  /** A second call adds nothing, as with the scope's own `dispose`. */
  close(): void;
}

export function provideScope(outer: Services, options: ScopeOptions): ProvidedScope {
  let scope: Scope | undefined;
  let services: Services;
  let setup: Wait | undefined;
  return {
    open() {
      if (!scope) {
        // React commits nothing on a server, so only an outer scope can end this one there.
        if (!this.isCommitted && !outer.scope) {
          throw new MortiseError('no-scope', 'ScopeProvider has no scope above it on the server.', {
            fix: "Pass the request's scope to ContainerProvider.",
          });
        }
        scope = outer.resolver.createScope({ level: options.level });
        if (!this.isCommitted) completeWithParent(scope);
        services = createServices(scope, scope);
        setup = setUp(scope, options);
      }
      if (setup) read(setup);
      return services;
    },
    close() {
      if (!scope) return;
      // The disposal waits for factories in flight, so they are told that nobody wants their work.
      abortScope(scope);
      scope.dispose().catch((error: unknown) => hostOfScope(scope!).report(error));
    },
  };
}

function setUp(scope: Scope, { setup }: ScopeOptions): Wait | undefined {
  try {
    const result = setup?.(scope) as PromiseLike<unknown> | undefined;
    if (!result?.then) return undefined;
    const wait = waitFor(result);
    statusOf(scope).waitUntil(wait.result as PromiseLike<void>);
    return wait;
  } catch (error) {
    return { state: 'rejected', result: error };
  }
}
