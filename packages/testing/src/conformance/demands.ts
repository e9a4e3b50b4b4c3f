import { MortiseError, VerificationError, type Container } from '@mortise/core';

/** Fails the case unless `isMet`. */
export function demand(isMet: boolean, summary: string, fix: string): asserts isMet {
  if (!isMet) throw new MortiseError('not-conforming', summary, { fix });
}

/** Whether verification refuses the container. An extension may always refuse what it cannot do safely. */
export function isRefused(container: Container): boolean {
  try {
    container.verify();
    return false;
  } catch (error) {
    if (error instanceof VerificationError) return true;
    throw error;
  }
}

/** What `action` throws or rejects with, or undefined. */
export async function failureOf(action: () => unknown): Promise<unknown> {
  try {
    await action();
    return undefined;
  } catch (error) {
    return error;
  }
}

/** Whether `error` is `cause`, or leads to it. */
export function isCausedBy(error: unknown, cause: Error): boolean {
  if (error === cause) return true;
  if (!(error instanceof Error)) return false;
  const { errors = [] } = error as Partial<AggregateError>;
  return [error.cause, ...errors].some((each) => isCausedBy(each, cause));
}
