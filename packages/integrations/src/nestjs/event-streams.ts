import { onAbort, statusOf } from '@mortise/core/extend';
import { isObservable, Observable, takeUntil } from 'rxjs';
import type { RequestScope } from '../request/request-scope.ts';

/** What `@Sse` marks a method with. Nest's versions export the constant from different places. */
const SSE_METADATA = '__sse__';

type Reflection = { getMetadata(key: string, target: unknown): unknown };

/** Has the observable of an `@Sse` method complete when the scope's signal fires. Any other result stays as it is. */
export function endingWithSignal({ scope }: RequestScope, method: unknown, result: unknown): unknown {
  if (!scope || !isObservable(result)) return result;
  if (!(Reflect as unknown as Reflection).getMetadata(SSE_METADATA, method)) return result;
  const fired = new Observable<void>((subscriber) => onAbort(statusOf(scope).signal, () => subscriber.next()));
  return result.pipe(takeUntil(fired));
}
