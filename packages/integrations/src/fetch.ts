import type { Container, Scope } from '@mortise/core';
import { aFunction, checkArgument, checkOptions, hostOf } from '@mortise/core/extend';
import { thrownRedirect } from './request/errors.ts';
import { runMounted } from './request/mounting.ts';
import { scopeOptionRules, type ScopeOptions } from './request/options.ts';
import { RequestScope } from './request/request-scope.ts';
import { answerWith, deliveryByBody, deliveryByServer } from './request/web/response.ts';

export type { ScopeOptions };

/**
 * Gives each call of a Request-to-Response handler a scope, which completes before the response is returned, and ends
 * when the body has been read or cancelled. Whatever the runtime passes after the request follows the scope.
 *
 * @param container - The container to open the scopes in.
 * @param handle - Gets the request and its scope, and returns the response.
 * @param options - A `setup` that fills each new scope, the rule `commitIf`, and the other options of request scopes.
 * @returns The handler to give to the runtime.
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
    // The scope is not kept on the request, which a caller may send twice.
    const current = new RequestScope(host, {});
    const delivery = deliveryByServer(current, rest[0]) ?? deliveryByBody(current, request, rest.at(-1));
    const abandon = (error: unknown): never => {
      delivery.send(undefined);
      throw error;
    };
    const respond = (): Res | Promise<Res> => handle.call(this, request, current.scope!, ...rest);
    return runMounted(current, options, [request, ...rest], respond).then(
      (response) => {
        const pending = answerWith(current, response);
        return pending ? pending.then(() => delivery.send(response), abandon) : delivery.send(response);
      },
      (thrown: unknown) => answerThrown(current, thrown).then(() => abandon(thrown), abandon),
    );
  };
}

/** Whoever called the handler makes the response, so what was thrown must tell how the request has ended. */
async function answerThrown(current: RequestScope, thrown: unknown): Promise<void> {
  // An error with such a status may as well come from a call to another server.
  const isMeant = !(thrown instanceof Error) || 'digest' in thrown;
  await current.answer((isMeant && thrownRedirect(thrown)) || 500);
}
