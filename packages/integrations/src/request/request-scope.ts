import type { Scope } from '@mortise/core';
import { abortScope, failScope, hostOfScope, invalid, MortiseError, type Host } from '@mortise/core/extend';
import type { PoolOptions, ScopeOptions } from './options.ts';

const SCOPE = Symbol.for('mortise.requestScope');

/** What the framework hands to everything that works on a request. */
interface Carrier {
  [SCOPE]?: RequestScope;
}

/**
 * A request's scope, on any framework and runtime. It ends when the response has closed and nothing holds it.
 * An adapter calls `mount`, has what the application does `run`, and tells it when to `close`.
 */
export class RequestScope {
  /** Undefined until the first `mount` has opened it. */
  scope: Scope | undefined;
  /** The scope of another container for the same request. */
  readonly other: RequestScope | undefined;
  /** Whether the response has closed, so that nobody is left to answer. */
  closed = false;
  /** Whether disposal has begun. */
  ended = false;
  onClose: (() => void) | undefined;
  /** Called when disposal has finished or failed. */
  onDisposed: (() => void) | undefined;
  /** The open response is the first hold. */
  #holds = 1;
  #abandoned: boolean | undefined;
  /** The options of each mount that the request has passed. */
  readonly #mounts: ScopeOptions<never>[] = [];
  /** Gives the scope back to its pool, which disposes it. */
  #giveBack: (() => Promise<unknown>) | undefined;

  constructor(
    readonly host: Host,
    carrier: object,
  ) {
    this.other = (carrier as Carrier)[SCOPE];
    (carrier as Carrier)[SCOPE] = this;
  }

  /** Opens the scope unless it is open, and runs a `setup` that has not run. Gives a promise only if it must. */
  mount<Args extends unknown[]>(options: ScopeOptions<Args>, args: Args): unknown {
    const { pool, setup } = options;
    const mounts = this.#mounts;
    const isNew = setup && mounts.every((mount) => mount.setup !== setup);
    const setUp = (): unknown => isNew && this.run(() => options.setup!(this.scope!, ...args));
    if (mounts.push(options) === 1) {
      if (pool) return this.run(() => this.#borrow(pool, args).then(setUp));
      this.#open();
    } else if (pool && pool.of !== mounts[0]!.pool?.of) {
      throw misplacedPool();
    }
    return setUp();
  }

  /** Makes the scope ambient. Body parsers resume in the socket's context, so it is entered anew for each handler. */
  enter<R>(action: () => R): R {
    return this.host.hasAmbientScopes ? this.host.runInScope(this.scope, action) : action();
  }

  /** Runs `action` in the scope, which stays open until the result has settled, and fails if that does. */
  run<R>(action: () => R): R {
    const failed = (error: unknown): void => (this.fail(error), this.release());
    this.hold();
    try {
      const result = this.enter(action);
      if (!isThenable(result)) return (this.release(), result);
      const promise = Promise.resolve(result);
      promise.then(() => this.release(), failed);
      return promise as R;
    } catch (error) {
      failed(error);
      throw error;
    }
  }

  fail(error: unknown): void {
    if (this.scope) failScope(this.scope, error);
  }

  hold(): void {
    this.#holds++;
  }

  /** The last release waits a turn, so that the framework's next step, such as an error handler, still has the scope. */
  release(): void {
    if (--this.#holds === 0) setTimeout(() => this.#end());
  }

  /** The response is over. It was `abandoned` if the client left first. */
  close(abandoned?: boolean): void {
    if (this.closed) return;
    this.closed = true;
    this.#abandoned = abandoned;
    if (abandoned && this.scope) abortScope(this.scope);
    this.onClose?.();
    if (abandoned || !this.scope) this.release();
    else if (--this.#holds === 0) this.#end();
  }

  #open(scope = this.host.container.createScope()): void {
    this.scope = scope;
    if (this.#abandoned) abortScope(scope);
  }

  async #borrow<Args extends unknown[]>(pool: PoolOptions<Args>, args: Args): Promise<void> {
    try {
      const key = await pool.key(...args);
      if (key === undefined) return;
      await new Promise((lent, refused) => {
        const used: Promise<unknown> = pool.of.use(key as never, async (scope) => {
          if (hostOfScope(scope) !== this.host) throw misplacedPool();
          lent(this.#open(scope));
          await new Promise<void>((done) => (this.#giveBack = () => (done(), used)));
        });
        used.catch(refused);
      });
    } finally {
      // Error handlers need a scope too.
      if (!this.scope) this.#open();
    }
  }

  #end(): void {
    if (this.#holds || this.ended) return;
    this.ended = true;
    const disposal = this.#giveBack?.() ?? this.enter(() => this.scope?.dispose());
    void Promise.resolve(disposal)
      .catch((error: unknown) => this.#report(error))
      .then(this.onDisposed);
  }

  #report(error: unknown): void {
    const listeners = new Set(this.#mounts.flatMap(({ onError }) => onError ?? []));
    if (!listeners.size) this.host.report(error, 'Disposing a request scope failed.');
    for (const onError of listeners) {
      (async () => onError(error))().catch((failure: unknown) => console.error(failure, error));
    }
  }
}

function misplacedPool(): MortiseError {
  return invalid('pool: this request has a scope, or another container.', "Mount its container's pool first.");
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Frameworks take a falsy error for success, and Express takes some strings for commands. */
export function asError(thrown: unknown): Error {
  return Object(thrown) === thrown ? (thrown as Error) : new Error(`Failed with ${String(thrown)}.`, { cause: thrown });
}

export function rethrow(thrown: unknown): never {
  throw asError(thrown);
}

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
): R | Promise<Awaited<R>> {
  const run = (): R => current.run(action);
  return (tryMount(current, options, args)?.then(run, rethrow) as Promise<Awaited<R>> | undefined) ?? run();
}

/** The scope of a request for a container, or for the one that was mounted last. */
export function findRequestScope(carrier: unknown, host?: Host): RequestScope | undefined {
  let found = (carrier as Carrier | undefined)?.[SCOPE];
  while (found && host && found.host !== host) found = found.other;
  return found;
}

/** Like {@link findRequestScope}, for a scope that must be there. `fix` says how to mount it in this framework. */
export function requireRequestScope(verb: string, carrier: unknown, fix: string, host?: Host): RequestScope {
  const found = findRequestScope(carrier, host);
  if (found?.scope) return found;
  const hints = !found && findRequestScope(carrier) ? ['It has a scope of another container.'] : [];
  throw new MortiseError('no-scope', `${verb}: this request has no scope.`, { hints, fix });
}
