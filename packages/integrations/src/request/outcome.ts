import type { Scope } from '@mortise/core';
import { completeScope, failScope, statusOf, type Host } from '@mortise/core/extend';
import { badStatus, isRedirect, neverAnswered, thrownRedirect } from './errors.ts';
import { ignore, settlesWithin } from './promises.ts';

/** How long an error response waits for its rollback, which may stand behind the very query that has timed out. */
const ROLLBACK_PATIENCE = 500;

/** For a protocol whose status does not tell success. It may throw, to have the framework answer with an error. */
export type Review = (body: unknown) => { readonly error: unknown; readonly body?: string | undefined } | undefined;

/** Decides whether a request has succeeded, and completes its scope accordingly. */
export class Outcome {
  /** Whether the scope has a transaction, or anything else that its answer must wait for. */
  isAwaited = false;
  /** Whether the application has given its answer, which may be held back yet. */
  isAnswered = false;
  commitIf: ((status: number) => boolean) | undefined = undefined;
  review: Review | undefined = undefined;
  /** The status of the answer. It may be learnt only when the response has closed. */
  status = 0;
  /** A redirect that was thrown. It is a success if the answer is one too. */
  #redirect: unknown = undefined;

  /** Takes what was thrown, or passed to the framework as an error. */
  noteThrown(scope: Scope, error: unknown): void {
    if (thrownRedirect(error) === undefined) failScope(scope, error);
    else this.#redirect ??= error;
  }

  isSuccess(status: number): boolean {
    if (this.#redirect !== undefined && !isRedirect(status)) return false;
    return this.commitIf ? Boolean(this.commitIf(status)) : status < 400;
  }

  /** See `RequestScope.answer`. */
  answer(scope: Scope, status: number, body: unknown): Promise<string | undefined> | undefined {
    if (this.isAnswered) return undefined;
    this.isAnswered = true;
    this.status = status;
    if (this.isAwaited) return this.#complete(scope, status, body);
    return void completeScope(scope);
  }

  /** For an answer that nobody waits for. The scope ends a timer later, and others may be waiting for its locks. */
  rollBackIfFailed(scope: Scope): void {
    if (statusOf(scope).failed) completeScope(scope)?.catch(ignore);
  }

  /** The last word, before the scope is disposed. What has not been committed by now never is. */
  conclude(scope: Scope, host: Host): void {
    if (this.#redirect !== undefined && !isRedirect(this.status)) failScope(scope, this.#redirect);
    if (this.status >= 500) failScope(scope, badStatus(this.status));
    if (this.isAwaited && !this.isAnswered && !statusOf(scope).failed) {
      const error = neverAnswered();
      failScope(scope, error);
      host.report(error);
    }
    completeScope(scope)?.catch(ignore);
  }

  async #complete(scope: Scope, status: number, body: unknown): Promise<string | undefined> {
    let failure: ReturnType<Review>;
    try {
      failure = this.isSuccess(status) ? this.review?.(body) : { error: this.#redirect ?? badStatus(status) };
    } catch (error) {
      await rollBack(scope, error);
      throw error;
    }
    if (failure) await rollBack(scope, failure.error);
    else await commit(scope);
    return failure?.body;
  }
}

/** For an answer that tells of the failure itself. */
async function rollBack(scope: Scope, error: unknown): Promise<void> {
  failScope(scope, error);
  const undone = completeScope(scope);
  if (undone) await settlesWithin(ROLLBACK_PATIENCE, undone);
}

/** For an answer that sounds like success. An error handler may give such a one, and it is then sent as it is. */
async function commit(scope: Scope): Promise<void> {
  const status = statusOf(scope);
  // A scope that was cut short from outside has failed without the application knowing.
  const isKnownFailure = status.failed && !status.signal.aborted;
  try {
    await completeScope(scope);
  } catch (error) {
    if (!isKnownFailure || (error as Error | undefined)?.cause !== status.error) throw error;
  }
}
