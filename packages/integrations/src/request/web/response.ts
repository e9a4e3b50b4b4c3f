import type { ServerResponse } from 'node:http';
import { isEventStream } from '../endless.ts';
import { watchResponse } from '../node/response.ts';
import type { RequestScope } from '../request-scope.ts';
import { dropBody, follow, streamOf, watchBody } from './bodies.ts';

interface Worker {
  waitUntil?(promise: Promise<unknown>): void;
}

/** How an adapter for `Request` and `Response` learns that a response is over. */
export interface Delivery {
  /** Takes the final response, or undefined if there is none, and gives the one to send. */
  send<R extends Response | undefined>(response: R): R;
  /** Whether `send` must be called, or the scope would not end. */
  readonly needsResponse: boolean;
}

/**
 * Watches Node's own response, if `bindings` are those of Hono's server for Node. That keeps the server's fast path.
 * Undefined anywhere else.
 */
export function deliveryByServer(current: RequestScope, bindings: unknown): Delivery | undefined {
  const outgoing = (bindings as { outgoing?: ServerResponse } | undefined)?.outgoing;
  if (outgoing?.writableEnded !== false) return undefined;
  watchResponse(outgoing, current);
  return {
    needsResponse: false,
    send(response) {
      const body = response && streamOf(response);
      if (body) watchBody(current, body);
      return response;
    },
  };
}

/** Closes `current` when the body has been read or cancelled, or the client has left. `worker` may be a worker's context. */
export function deliveryByBody(current: RequestScope, request: Request, worker: unknown): Delivery {
  // A worker is stopped once it has answered, unless it is told of the disposal.
  (worker as Worker | undefined)?.waitUntil?.(disposalOf(current));
  if (!isAbortedByUpgrade(request)) closeAtAbort(current, request.signal);
  return {
    needsResponse: true,
    send(response) {
      // Whoever aborted the request may be listening still, and must not hear of a success that is rolled back.
      const { isAwaited, isAnswered } = current.outcome;
      if (response && current.closed && isAwaited && !isAnswered) return clientLeftResponse() as typeof response;
      const isRead = request.method !== 'HEAD' && !current.closed;
      if (isRead && response?.headers && !isTypedByBun(response) && response.body && !response.body.locked) {
        const isEndless = isEventStream(response.headers.get('content-type'));
        return new Response(follow(current, response.body, request, isEndless), response) as typeof response;
      }
      // On its way out, the response passes code that may still need the scope.
      current.hold();
      current.close();
      current.release();
      return response;
    },
  };
}

function closeAtAbort(current: RequestScope, signal: AbortSignal): void {
  const leave = (): void => current.close(true);
  signal.addEventListener('abort', leave);
  current.onClose = () => signal.removeEventListener('abort', leave);
  if (signal.aborted) leave();
}

/** Deno aborts a request as the handler upgrades it to a WebSocket, although the client is still there. */
function isAbortedByUpgrade(request: Request): boolean {
  return 'Deno' in globalThis && request.headers.has('upgrade');
}

function disposalOf(current: RequestScope): Promise<void> {
  return new Promise((resolve) => {
    current.onDisposed = resolve;
  });
}

/** 499 is what proxies log for a client that has left. */
export function clientLeftResponse(): Response {
  return new Response(null, { status: 499 });
}

/** Completes the scope for `response`. Gives undefined if that can go at once, and otherwise a promise. */
export function answerWith(current: RequestScope, response: Response | undefined): Promise<unknown> | undefined {
  // A runtime's own way to accept a WebSocket gives no response, and `Response.error()` has the status 0.
  const status = response?.status ?? 200;
  return current.answer(status === 0 ? 500 : status)?.catch((error: unknown) => {
    dropBody(current, response && streamOf(response), error);
    throw error;
  });
}

/**
 * Bun finds the content type of a text only as it sends it, and only if `body` has not been touched. Such a body is in
 * memory and needs no scope. Bun tells it from a stream in no other way than by printing its size.
 */
function isTypedByBun(response: Response): boolean {
  const { Bun } = globalThis as { Bun?: { inspect(value: unknown): string } };
  return !response.headers.has('content-type') && /^Response \([1-9]/.test(Bun?.inspect(response) ?? '');
}
