import type { ServerResponse } from 'node:http';
import { closeWith } from './node-response.ts';
import type { RequestScope } from './request-scope.ts';

/** How long a scope waits for someone to begin reading its response. */
const UNREAD_AFTER = 60_000;

interface Worker {
  waitUntil?(promise: Promise<unknown>): void;
}

/** Cancels the bodies that are collected unread. An entry keeps its whole request alive, so each is removed early. */
let dropped: FinalizationRegistry<() => unknown> | undefined;

/**
 * Closes `current` with Node's own response, if `bindings` are those of Hono's server for Node. The body then need not
 * be followed, and keeps that server's fast path.
 */
export function closesWithServer(current: RequestScope, bindings: unknown): boolean {
  const outgoing = (bindings as { outgoing?: ServerResponse } | undefined)?.outgoing;
  return outgoing?.writableEnded === false && !!closeWith(outgoing, current);
}

/**
 * Closes `current` when the response that `respond` gives has been read or cancelled, or the client has left.
 * The result is the response to send. `worker` may be the context of a worker.
 */
export async function closeAfter<R>(
  current: RequestScope,
  request: Request,
  worker: unknown,
  respond: () => R | Promise<R>,
): Promise<R> {
  // A worker is stopped once it has answered, unless it is told of the disposal.
  (worker as Worker | undefined)?.waitUntil?.(new Promise<void>((resolve) => (current.onDisposed = resolve)));
  const { signal } = request;
  const leave = (): void => current.close(true);
  let body: ReadableStream<Uint8Array> | undefined;
  signal.addEventListener('abort', leave);
  current.onClose = () => signal.removeEventListener('abort', leave);
  if (signal.aborted) leave();
  try {
    const result = await respond();
    const response = result as Response | undefined;
    const isRead = request.method !== 'HEAD' && !current.closed;
    if (!isRead || !response?.headers || isTypedByBun(response) || !response.body || response.body.locked)
      return result;
    return new Response((body = follow(response.body, current)), response) as R;
  } finally {
    if (!body) current.close();
  }
}

/**
 * Bun finds the content type of a text only as it sends it, and only if `body` has not been touched. Such a body is in
 * memory and needs no scope. Bun tells it from a stream in no other way than by printing its size.
 */
function isTypedByBun(response: Response): boolean {
  const { Bun } = globalThis as { Bun?: { inspect(value: unknown): string } };
  return !response.headers.has('content-type') && /^Response \([1-9]/.test(Bun?.inspect(response) ?? '');
}

/** The same chunks, read only when asked for. Nothing in here refers to the result, so that it can be collected. */
function follow(body: ReadableStream<Uint8Array>, current: RequestScope): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const unread = setTimeout(() => current.close(true), UNREAD_AFTER);
  unread.unref?.();
  const cancel = (reason?: unknown): Promise<void> => {
    clearTimeout(unread);
    dropped?.unregister(reader);
    const cancelled = current.run(() => reader.cancel(reason));
    current.close(true);
    return cancelled;
  };
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    clearTimeout(unread);
    try {
      const { done, value } = await current.enter(() => reader.read());
      if (!done) return controller.enqueue(value);
      controller.close();
    } catch (error) {
      // After a cancellation it is the controller that refuses.
      if (!current.closed) current.fail(error);
      controller.error(error);
    }
    dropped?.unregister(reader);
    current.close();
  };
  const followed = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  if (globalThis.FinalizationRegistry) dropped ??= new FinalizationRegistry(call);
  dropped?.register(followed, () => cancel().catch((error: unknown) => current.host.report(error)), reader);
  return followed;
}

function call(action: () => unknown): void {
  action();
}
