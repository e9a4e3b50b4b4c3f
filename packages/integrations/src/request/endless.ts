// Event streams and WebSockets never end by themselves, so a stop has to end them.
import type { ServerResponse } from 'node:http';
import type { RequestScope } from './request-scope.ts';

/** How long the application has to end one itself, after the signal. */
const GRACE = 1000;

/** The status that accepts a WebSocket. */
export const SWITCHING_PROTOCOLS = 101;

/** The code with which a server that is stopping closes a WebSocket. */
export const GOING_AWAY = 1001;

const GOING_AWAY_FRAME = [0x88, 0x02, GOING_AWAY >> 8, GOING_AWAY & 0xff];

export function isEventStream(contentType: unknown): boolean {
  return /^\s*text\/event-stream\b/i.test(String(contentType));
}

/**
 * Call it again and again during a stop, for a request whose response is open. If that is endless, its signal fires, and
 * after the grace it is closed as if the client had left, which every producer has to cope with anyway.
 */
export function sendAwayIfEndless(current: RequestScope): void {
  const { dismissal, response } = current;
  if (dismissal === undefined) {
    if (current.hangUp || (response && isEndless(current, response))) current.dismiss();
    return;
  }
  if (dismissal.hasHungUp || performance.now() - dismissal.time < GRACE) return;
  dismissal.hasHungUp = true;
  if (current.hangUp) current.hangUp();
  else hangUp(current, response!);
}

/** A client can ask again for the stream of a GET. That of a POST is usually one long answer, which would be lost. */
export function canBeRepeated(request: { readonly method?: string | undefined }): boolean {
  return request.method === 'GET';
}

function isEndless(current: RequestScope, response: ServerResponse): boolean {
  if (response.writableEnded) return false;
  if (current.outcome.status === SWITCHING_PROTOCOLS) return true;
  // Headers that are given to `writeHead` alone are kept only as the text that was sent.
  const sent = (response as { _header?: string | null })._header ?? '';
  return isEventStream(/^content-type:(.*)/im.exec(sent)?.[1] ?? response.getHeader('content-type'));
}

function hangUp(current: RequestScope, response: ServerResponse): void {
  const { req, socket } = response;
  if (current.outcome.status !== SWITCHING_PROTOCOLS) {
    if (canBeRepeated(req)) response.destroy();
  } else if (socket?.writable) {
    socket.end(Uint8Array.from(GOING_AWAY_FRAME));
  }
}
