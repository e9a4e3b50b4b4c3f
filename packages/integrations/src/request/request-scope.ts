import type { Scope } from '@mortise/core';
import { abortScope, failScope, hostOfScope, statusOf, watchCompletion, type Host } from '@mortise/core/extend';
import type { ServerResponse } from 'node:http';
import { attach, findRequestScope } from './carriers.ts';
import { PATIENCE } from './deadline.ts';
import { SWITCHING_PROTOCOLS } from './endless.ts';
import { bodyStuck, clientLeft, foreignPool, handlerOvertaken, latePool, stopping } from './errors.ts';
import { OpenRequests } from './open-requests.ts';
import type { PoolOptions, ScopeOptions } from './options.ts';
import { Outcome } from './outcome.ts';
import { isThenable, settlesWithin } from './promises.ts';

/** A stop's request that an event stream or a WebSocket should end. */
interface Dismissal {
  readonly reason: Error;
  readonly time: number;
  hasHungUp: boolean;
}

/**
 * A request's scope, on any framework and runtime. It ends when the response has closed and nothing holds it.
 * An adapter calls `mount`, has what the application does `run`, asks before it sends the `answer`, and says when to `close`.
 */
export class RequestScope {
  /** Undefined until the first `mount` has opened it. */
  scope: Scope | undefined;
  /** The scope of another container for the same request. */
  readonly other: RequestScope | undefined;
  readonly outcome = new Outcome();
  /** Whether the response has closed, so that nobody is left to answer. */
  closed = false;
  /** Whether disposal has begun. */
  ended = false;
  /** Set while an answer waits for the commit or the rollback. */
  answering: Promise<unknown> | undefined;
  /** Set if the handler has nothing left to do but wait for its response to close. */
  awaitsClose = false;
  /** Called when the scope gets its first transaction. It prepares to hold the answer back, or gives one that has gone. */
  onAwaited: (() => void) | undefined;
  onClose: (() => void) | undefined;
  /** Called when disposal has finished or failed. */
  onDisposed: (() => void) | undefined;
  /** Node's response, where there is one. */
  response: ServerResponse | undefined;
  /** Set for an event stream or a WebSocket that has no such response. It closes that from the server's side. */
  hangUp: (() => void) | undefined;
  dismissal: Dismissal | undefined;
  /** Its list, and its neighbours there. */
  list: OpenRequests | undefined;
  older: RequestScope | undefined;
  newer: RequestScope | undefined;
  /** The open response is the first hold. */
  #holds = 1;
  #handlersRunning = 0;
  #hasHandlerFinished = false;
  #abandoned = false;
  /** The options of each mount that the request has passed. */
  readonly #mounts: ScopeOptions<never>[] = [];
  /** Gives the scope back to its pool, which disposes it. */
  #giveBack: (() => Promise<unknown>) | undefined;

  constructor(
    readonly host: Host,
    carrier: object,
  ) {
    this.other = findRequestScope(carrier);
    attach(carrier, this);
  }

  /** Opens the scope unless it is open, and runs a `setup` that has not run. Gives a promise only if it must. */
  mount<Args extends unknown[]>(options: ScopeOptions<Args>, args: Args): unknown {
    const { pool, setup, commitIf } = options;
    const mounts = this.#mounts;
    const isNew = setup && mounts.every((mount) => mount.setup !== setup);
    const setUp = (): unknown => isNew && this.#runHeld(() => options.setup!(this.scope!, ...args), false);
    if (commitIf) this.outcome.commitIf = commitIf;
    mounts.push(options);
    if (mounts.length === 1) {
      if (pool) return this.#runHeld(() => this.#borrow(pool, args).then(setUp), false);
      this.#open();
    } else if (pool && pool.of !== mounts[0]!.pool?.of) {
      throw latePool();
    }
    return setUp();
  }

  /** Makes the scope ambient. Body parsers resume in the socket's context, so it is entered anew for each handler. */
  enter<R>(action: () => R): R {
    return this.host.hasAmbientScopes ? this.host.runInScope(this.scope, action) : action();
  }

  /** Runs a handler in the scope, which stays open until the result has settled, and fails if that does. */
  run<R>(action: () => R): R {
    return this.#runHeld(action, true);
  }

  /** Takes what was thrown, or passed to the framework as an error. */
  fail(error: unknown): void {
    if (this.scope && !this.#isOnlyDismissal(error)) this.outcome.noteThrown(this.scope, error);
  }

  /** Fires the signal for a stop. That is the ordinary end of what would otherwise never end. */
  dismiss(): void {
    const reason = stopping();
    this.dismissal = { reason, time: performance.now(), hasHungUp: false };
    abortScope(this.scope!, reason);
  }

  /**
   * Completes the scope for an answer that is about to be sent. Gives undefined if that can go at once. Otherwise it must
   * wait for the promise, which may give another body for it. If that rejects, the framework's error handling must answer.
   */
  answer(status: number, body?: unknown): Promise<string | undefined> | undefined {
    // Nobody is left to hear of a commit.
    if (this.closed && this.outcome.isAwaited) return void this.outcome.rollBackIfFailed(this.scope!);
    const pending = this.scope && this.outcome.answer(this.scope, status, body);
    if (pending === undefined) return undefined;
    this.hold();
    const answering = pending.finally(() => {
      this.answering = undefined;
      this.release();
    });
    this.answering = answering;
    return answering;
  }

  /** Call it if the answer does not come from the handlers, as after a timeout. One that still runs is half done. */
  noteOvertaken(isHandlerRunning = this.#handlersRunning > 0): void {
    if (isHandlerRunning && this.outcome.isAwaited && !this.outcome.isAnswered) this.fail(handlerOvertaken());
  }

  /** Like `answer`, for a request that becomes a WebSocket. Its scope lives too long for a transaction. */
  upgrade(): Promise<unknown> | undefined {
    this.outcome.commitIf = undefined;
    return this.answer(SWITCHING_PROTOCOLS);
  }

  hold(): void {
    this.#holds++;
  }

  /** The last release waits a turn, so that the framework's next step, such as an error handler, still has the scope. */
  release(): void {
    this.#holds--;
    if (this.#holds === 0) setTimeout(() => this.#end());
  }

  /** Keeps the scope open while a body cleans up. A generator that waits for an event may never do so. */
  holdForCleanUp(cleanUp: Promise<unknown>): void {
    this.hold();
    void settlesWithin(PATIENCE, cleanUp).then((hasSettled) => {
      if (!hasSettled) this.host.report(bodyStuck(PATIENCE));
      this.release();
    });
  }

  /** The response is over. It was `abandoned` if the client left first. */
  close(abandoned = false): void {
    if (this.closed) return;
    this.closed = true;
    this.#abandoned = abandoned;
    if (abandoned && this.scope) this.#abandon(this.scope);
    this.onClose?.();
    if (abandoned || !this.scope) return this.release();
    this.#holds--;
    if (this.#holds === 0) this.#end();
  }

  #runHeld<R>(action: () => R, isHandler: boolean): R {
    const finished = (): void => {
      if (isHandler) this.#noteHandlerFinished();
      this.release();
    };
    const failed = (error: unknown): void => {
      this.fail(error);
      finished();
    };
    this.hold();
    if (isHandler) this.#handlersRunning++;
    let result: R;
    try {
      result = this.enter(action);
    } catch (error) {
      failed(error);
      throw error;
    }
    if (!isThenable(result)) {
      finished();
      return result;
    }
    const promise = Promise.resolve(result);
    promise.then(finished, failed);
    return promise as R;
  }

  #noteHandlerFinished(): void {
    this.#handlersRunning--;
    this.#hasHandlerFinished = true;
  }

  /** Whether it was dismissed, and has no transaction that could be half done. */
  #mayJustEnd(): boolean {
    return this.dismissal !== undefined && (this.outcome.isAnswered || !this.outcome.isAwaited);
  }

  /** Whatever is given the signal throws its reason, or an error with that cause. A pipeline throws when it is hung up on. */
  #isOnlyDismissal(error: unknown): boolean {
    if (!this.#mayJustEnd()) return false;
    const { reason, hasHungUp } = this.dismissal!;
    const { cause, code } = Object(error) as { cause?: unknown; code?: unknown };
    return error === reason || cause === reason || (hasHungUp && code === 'ERR_STREAM_PREMATURE_CLOSE');
  }

  /** Leaving is the ordinary end of a download or a WebSocket. Any earlier, the work may be half done. */
  #abandon(scope: Scope): void {
    const { isAnswered, status } = this.outcome;
    const isHandlerDone = this.awaitsClose || (this.#hasHandlerFinished && this.#handlersRunning === 0);
    const isOrdinary = isAnswered && (isHandlerDone || status === SWITCHING_PROTOCOLS);
    if (!isOrdinary && !this.#mayJustEnd()) failScope(scope, clientLeft());
    abortScope(scope);
  }

  #open(scope = this.host.container.createScope()): void {
    this.scope = scope;
    if (this.list === undefined) OpenRequests.of(this.host).add(this);
    watchCompletion(scope, () => {
      this.onAwaited?.();
      this.outcome.isAwaited = !this.outcome.isAnswered;
    });
    if (this.#abandoned) this.#abandon(scope);
  }

  async #borrow<Args extends unknown[]>(pool: PoolOptions<Args>, args: Args): Promise<void> {
    try {
      const key = await pool.key(...args);
      if (key === undefined) return;
      const own = pool.of.in?.(this.host.container) ?? pool.of;
      await new Promise<void>((lent, refused) => {
        const used: Promise<unknown> = own.use(key as never, async (scope) => {
          if (hostOfScope(scope) !== this.host) throw foreignPool();
          this.#open(scope);
          lent();
          await new Promise<void>((done) => {
            this.#giveBack = () => {
              done();
              return this.#disposalIn(used);
            };
          });
          // The pool would otherwise take the scope for a success, and report that it did not commit.
          if (this.#isRolledBack()) throw statusOf(scope).error;
        });
        used.catch(refused);
      });
    } finally {
      // Error handlers need a scope too.
      if (!this.scope) this.#open();
    }
  }

  #isRolledBack(): boolean {
    return this.outcome.isAwaited && statusOf(this.scope!).failed;
  }

  /** The pool's disposal of the scope. The error that rolled the scope back is known already, and so is left out. */
  #disposalIn(used: Promise<unknown>): Promise<unknown> {
    return used.catch((error: unknown) => {
      if (!this.#isRolledBack() || error !== statusOf(this.scope!).error) throw error;
    });
  }

  #end(): void {
    if (this.#holds || this.ended) return;
    this.ended = true;
    const { scope } = this;
    if (scope) this.outcome.conclude(scope, this.host);
    const disposal = this.#giveBack ? this.#giveBack() : this.enter(() => scope?.dispose());
    const disposed = (): void => {
      this.list?.remove(this);
      this.onDisposed?.();
    };
    Promise.resolve(disposal).then(disposed, (error: unknown) => {
      this.#report(error);
      disposed();
    });
  }

  #report(error: unknown): void {
    const listeners = new Set(this.#mounts.flatMap(({ onError }) => onError ?? []));
    if (!listeners.size) this.host.report(error, 'Disposing a request scope failed.');
    for (const onError of listeners) {
      (async () => onError(error))().catch((failure: unknown) => console.error(failure, error));
    }
  }
}
