import type { Host } from '@mortise/core/extend';
import type { NestInterceptor } from '@nestjs/common';
import { defer, finalize, of } from 'rxjs';
import { findRequestScope } from '../request/request-scope.ts';
import { rawRequest } from './scope-of.ts';

/** Keeps a request's scope open, and ambient, while its controller runs. */
export function holdScope(host: Host): NestInterceptor {
  return {
    intercept(context, next) {
      const current = findRequestScope(rawRequest(context.switchToHttp().getRequest()), host);
      if (current === undefined) return next.handle();
      return defer(() => {
        // The client left while a guard was running.
        if (current.closed) return of(undefined);
        current.hold();
        return current.enter(() => next.handle()).pipe(finalize(current.release));
      });
    },
  };
}
