// Express shows an error only to the error middleware after it, and that may answer with a redirect or a 200. So the one
// method through which its router offers errors is wrapped, once. For a request that has no scope it changes nothing.
import { findRequestScope, withOthers } from './carriers.ts';
import type { ErrorHandling } from './node/response.ts';
import { ignore } from './promises.ts';
import type { RequestScope } from './request-scope.ts';

const WATCHED = Symbol.for('mortise.watchesErrors');

type Next = (error?: unknown) => void;
type Offer = ((error: unknown, request: unknown, response: unknown, next: Next) => void) & { [WATCHED]?: true };

interface Router {
  readonly stack: readonly object[];
}

interface App {
  [WATCHED]?: true;
  use(middleware: Offer): unknown;
  /** Express 4. There, reading `router` throws. */
  readonly _router?: Router;
  readonly router: Router;
}

/** Has every error that passes through the app of `request` fail the scopes of its request. */
export function watchErrors(request: object): void {
  const { app } = request as { app?: App };
  if (app === undefined || app[WATCHED]) return;
  app[WATCHED] = true;
  // With this middleware, an error is offered to something even if the app has no error middleware.
  app.use((error, _request, _response, next) => next(error));
  const layers = Object.getPrototypeOf((app._router ?? app.router).stack.at(-1)) as Record<string, Offer>;
  const name = 'handleError' in layers ? 'handleError' : 'handle_error';
  const offer = layers[name]!;
  if (offer[WATCHED]) return;
  layers[name] = function (this: unknown, error, each, response, next) {
    const scopes = withOthers(findRequestScope(each));
    const retry = (): void => layers[name]!.call(this, error, each, response, next);
    // An error after the answer makes Express cut the connection, so an answer that is held back must go first.
    const held = scopes.find(({ answering }) => answering);
    if (held) return afterAnswer(held, retry);
    for (const current of scopes) current.fail(error);
    offer.call(this, error, each, response, next);
  };
  layers[name][WATCHED] = true;
}

function afterAnswer(current: RequestScope, action: () => void): void {
  current.hold();
  const proceed = (): void => {
    current.enter(action);
    current.release();
  };
  void current.answering!.catch(ignore).then(() => setTimeout(proceed));
}

/** The router keeps its place in `request.next`, until it has run out of middleware. */
export function expressErrorHandling(request: object, next: Next): ErrorHandling {
  return (error) => ((request as { next?: Next }).next ?? next)(error);
}
