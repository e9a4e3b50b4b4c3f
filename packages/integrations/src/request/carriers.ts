// A request's scope is kept on what the framework hands to everything that works on the request.
import { MortiseError, type Host } from '@mortise/core/extend';
import type { RequestScope } from './request-scope.ts';

const SCOPE = Symbol.for('mortise.requestScope');

interface Carrier {
  [SCOPE]?: RequestScope;
}

export function attach(carrier: object, current: RequestScope): void {
  (carrier as Carrier)[SCOPE] = current;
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

/** `current`, and the scopes that other containers have for the same request. */
export function withOthers(current: RequestScope | undefined): RequestScope[] {
  return current === undefined ? [] : [current, ...withOthers(current.other)];
}
