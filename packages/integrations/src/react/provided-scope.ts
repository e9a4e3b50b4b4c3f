import { MortiseError, type CreateScopeOptions, type Scope } from '@mortise/core';
import { abortScope, completeWithParent, hostOfScope, statusOf } from '@mortise/core/extend';
import { Services } from './services.ts';
import { read, waitFor, type Wait } from './wait.ts';

interface ScopeOptions extends CreateScopeOptions {
  readonly setup?: ((scope: Scope) => unknown) | undefined;
}

/** The scope of one `ScopeProvider`. It holds nothing until it is opened, so React may drop it until then. */
export class ProvidedScope {
  /** Whether React has committed the provider, and so will say when it is removed. */
  isCommitted = false;
  #services: Services | undefined;
  #setup: Wait | undefined;

  constructor(
    private readonly outer: Services,
    private readonly options: ScopeOptions,
  ) {}

  /** Opens it at the first call. Suspends until its setup has ended, and throws if that has failed. */
  open(): Services {
    if (this.#services === undefined) {
      const scope = this.#createScope();
      this.#services = new Services(scope, scope);
      this.#setup = setUp(scope, this.options);
    }
    if (this.#setup !== undefined) read(this.#setup);
    return this.#services;
  }

  /** A second call adds nothing, as with the scope's own `dispose`. */
  close(): void {
    const scope = this.#services?.scope;
    if (scope === undefined) return;
    // The disposal waits for factories in flight, so they are told that nobody wants their work.
    abortScope(scope);
    scope.dispose().catch((error: unknown) => hostOfScope(scope).report(error));
  }

  #createScope(): Scope {
    const { resolver, scope } = this.outer;
    // React commits nothing on a server, so only an outer scope can end this one there.
    if (!this.isCommitted && scope === undefined) {
      throw new MortiseError('no-scope', 'ScopeProvider has no scope above it on the server.', {
        fix: "Pass the request's scope to ContainerProvider.",
      });
    }
    const created = resolver.createScope({ level: this.options.level });
    if (!this.isCommitted) completeWithParent(created);
    return created;
  }
}

function setUp(scope: Scope, { setup }: ScopeOptions): Wait | undefined {
  try {
    const result = setup?.(scope) as PromiseLike<unknown> | undefined;
    if (result?.then === undefined) return undefined;
    const wait = waitFor(result);
    statusOf(scope).waitUntil(wait.result as PromiseLike<void>);
    return wait;
  } catch (error) {
    return { state: 'rejected', result: error };
  }
}
