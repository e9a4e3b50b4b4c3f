// An interceptor may answer in place of the handler, after an error or a timeout. That is no success of the handler's.
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { tap, type Observable } from 'rxjs';
import { withOthers } from '../request/carriers.ts';
import type { RequestScope } from '../request/request-scope.ts';

/** Has an error fail the scope wherever in the chain it arises, even if an interceptor further out catches it. */
export function watchInterceptors(current: RequestScope, interceptors: readonly NestInterceptor[]): NestInterceptor[] {
  const error = (thrown: unknown): void => withOthers(current).forEach((each) => each.fail(thrown));
  const watched = (next: CallHandler): CallHandler => ({ handle: () => next.handle().pipe(tap({ error })) });
  const watch = (interceptor: NestInterceptor): NestInterceptor => ({
    intercept: (context: ExecutionContext, next: CallHandler) => interceptor.intercept(context, watched(next)),
  });
  // What lies below the last one is the handler, which is watched anyway.
  return [...interceptors.slice(0, -1).map(watch), interceptors.at(-1)!];
}

/** Keeps a result of the interceptors from committing while the handler is still running. */
export function watchResults(
  current: RequestScope,
  results: Observable<unknown>,
  isHandlerRunning: () => boolean,
): Observable<unknown> {
  const check = (): void => withOthers(current).forEach((each) => each.noteOvertaken(isHandlerRunning()));
  return results.pipe(tap({ next: check, complete: check }));
}
