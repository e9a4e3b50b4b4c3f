import type { Lifestyle } from '@mortise/core';
import { describeValue, invalid, MortiseError } from '@mortise/core/extend';
import { disposalFailed, errorsOf } from '../messages.ts';

/** How the disposal of one pooled scope went wrong. */
export interface Failure {
  readonly name: string;
  readonly error: MortiseError;
}

export function describeScope(level: Lifestyle, key: unknown): string {
  return `${level.name} ${Object(key) === key ? `(${describeValue(key)})` : JSON.stringify(String(key))}`;
}

export function needsOuterScope({ name, within }: Lifestyle): MortiseError {
  return invalid(
    `scopePool: the level ${name} must be inside ${within!.name}, but a pool opens its scopes from the container.`,
    `Pool the outermost level, and open this one with pool.use(key, action, { level }).`,
  );
}

export function poolDisposed({ name }: Lifestyle): MortiseError {
  return new MortiseError('disposed', `The pool of ${name} scopes has been disposed, and takes no new work.`, {
    fix: 'Dispose the pool and its container only once no more work comes in.',
  });
}

export function waitsForItself(name: string): MortiseError {
  return new MortiseError(
    'cycle',
    `pool.use: the setup or a disposer of ${name} uses that key, and would wait for itself.`,
    {
      fix: 'In the setup, use withScope(scope, action) on the scope that it is given. In a disposer, use its own dependencies.',
    },
  );
}

export function stillBusy(): MortiseError {
  const summary = 'It is in use or still closing, so use "await dispose()" instead of disposeSync().';
  return disposalFailed(summary, [new MortiseError('disposal-failed', summary)]);
}

export function closingFailed(failures: readonly Failure[]): MortiseError {
  return disposalFailed(
    failures.map(({ name, error }) => `Closing the scope of ${name}: ${error.message}`).join('\n'),
    failures.flatMap(({ error }) => errorsOf(error)),
  );
}
