import type { Container, Scope } from '@mortise/core';
import { aFunction, checkArgument, checkOptions, hostOf } from '@mortise/core/extend';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { RequestScope, runMounted } from './request/request-scope.ts';
import { closeAfter, closesWithServer } from './request/web-response.ts';

export type { ScopeOptions };

/**
 * Gives each call of a Request-to-Response handler a scope, which ends when the body has been read or cancelled.
 * Whatever the runtime passes after the request follows the scope.
 *
 * @example
 * export default { fetch: withRequestScope(container, (request, scope) => scope.get(Shop).answer(request)) };
 */
export function withRequestScope<
  Req extends Request = Request,
  Rest extends unknown[] = [],
  Res extends Response | undefined = Response,
>(
  container: Container,
  handle: (request: Req, scope: Scope, ...rest: Rest) => Res | Promise<Res>,
  options: ScopeOptions<[request: Req, ...rest: Rest]> = {},
): (request: Req, ...rest: Rest) => Promise<Res> {
  const host = hostOf(container, 'withRequestScope');
  checkArgument('withRequestScope', 'the handler', handle, aFunction);
  checkOptions('withRequestScope', options, scopeOptionRules);
  return function (this: unknown, request, ...rest) {
    // Not kept on the request, which a caller may send twice.
    const current = new RequestScope(host, {});
    const respond = (): Res | Promise<Res> =>
      runMounted(current, options, [request, ...rest], () => handle.call(this, request, current.scope!, ...rest));
    if (!closesWithServer(current, rest[0])) return closeAfter(current, request, rest.at(-1), respond);
    try {
      return Promise.resolve(respond());
    } catch (error) {
      return Promise.reject(error);
    }
  };
}
