// Web streams as the bodies of responses.
import { canBeRepeated } from '../endless.ts';
import { ignore } from '../promises.ts';
import type { RequestScope } from '../request-scope.ts';

/** How long a scope waits for someone to begin reading its response. */
const UNREAD_AFTER = 60_000;

type Body = ReadableStream<Uint8Array>;

/** Cancels the bodies that are collected unread. An entry keeps its whole request alive, so each is removed early. */
let dropped: FinalizationRegistry<() => unknown> | undefined;

/** The symbol under which the light responses of Hono's server for Node keep their status, body and headers. */
let lightKey: symbol | undefined;

export function isWebStream(body: unknown): body is Body {
  return typeof (body as Partial<Body> | null | undefined)?.getReader === 'function';
}

/** The body of a response, if it may be a stream. Asking a light response for its `body` would make it a slow one. */
export function streamOf(response: Response): Body | undefined {
  if (lightKey === undefined || !(lightKey in response)) {
    lightKey = Object.getOwnPropertySymbols(response).find(({ description }) => description === 'cache') ?? lightKey;
  }
  const light: unknown = lightKey && Reflect.get(response, lightKey);
  const body: unknown = Array.isArray(light) ? light[1] : response.body;
  return isWebStream(body) ? body : undefined;
}

/** Cancels a body that will not be sent. */
export function dropBody(current: RequestScope, body: Body | undefined, reason: unknown): void {
  if (body && !body.locked) current.holdForCleanUp(current.enter(() => body.cancel(reason)));
}

/**
 * For a body whose response is watched in another way. It is read in the ambient scope, fails that by failing, and holds it
 * while it is cancelled. The stream stays the same object, with the same timing, by which a server finds its length.
 */
export function watchBody(current: RequestScope, body: Body): void {
  const { getReader } = body;
  body.getReader = function (this: Body, ...args: []) {
    const reader = getReader.apply(this, args) as ReadableStreamDefaultReader<Uint8Array>;
    const { read, cancel } = reader;
    reader.read = (...given) => {
      const chunk = current.enter(() => read.apply(reader, given));
      chunk.catch((error: unknown) => {
        if (!current.closed) current.fail(error);
      });
      return chunk;
    };
    reader.cancel = (reason) => cancelInScope(current, () => cancel.call(reader, reason));
    return reader;
  } as Body['getReader'];
}

function cancelInScope(current: RequestScope, cancel: () => Promise<void>): Promise<void> {
  const cancelled = current.enter(cancel);
  current.holdForCleanUp(cancelled);
  return cancelled;
}

/**
 * The same chunks, read only when asked for. `current` closes when they have been read or cancelled. Nothing in here
 * refers to the result, so that it can be collected.
 */
export function follow(current: RequestScope, body: Body, request: Request, isEndless: boolean): Body {
  const { signal } = request;
  const reader = body.getReader();
  const unread = setTimeout(() => current.close(true), UNREAD_AFTER);
  unread.unref?.();
  const stopWatching = (): void => {
    clearTimeout(unread);
    dropped?.unregister(reader);
    signal.removeEventListener('abort', leave);
  };
  const cancel = (reason?: unknown): Promise<void> => {
    stopWatching();
    current.close(true);
    return cancelInScope(current, () => reader.cancel(reason));
  };
  // The runtime may cancel too late for the scope, or never.
  const leave = (): void => void cancel(signal.reason).catch(ignore);
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    clearTimeout(unread);
    try {
      const { done, value } = await current.enter(() => reader.read());
      if (!done) return controller.enqueue(value);
      signal.throwIfAborted();
      controller.close();
    } catch (error) {
      // After a cancellation it is the signal or the controller that has thrown.
      if (!current.closed) current.fail(error);
      controller.error(error);
    }
    stopWatching();
    current.close();
  };
  signal.addEventListener('abort', leave);
  if (isEndless) current.hangUp = canBeRepeated(request) ? leave : ignore;
  const followed = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  if (globalThis.FinalizationRegistry) dropped ??= new FinalizationRegistry(call);
  dropped?.register(followed, () => cancel().catch((error: unknown) => current.host.report(error)), reader);
  return followed;
}

function call(action: () => unknown): void {
  action();
}
