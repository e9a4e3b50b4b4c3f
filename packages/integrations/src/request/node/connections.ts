import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Http2Session } from 'node:http2';
import type { Server, Socket } from 'node:net';
import { setImmediate, setTimeout as delay } from 'node:timers/promises';
import { shadow } from '../shadow.ts';

/** A connection counts as idle after this long without a byte. A proxy's next request may be on its way already. */
const IDLE_AFTER = 100;

/** How long the framework's own closing waits for WebSockets to end in good order. It covers the grace of their scopes. */
const UPGRADE_PATIENCE = 1500;

/** What Node keeps on a socket. Reading it during a stop saves following every request before that. */
interface HttpSocket extends Socket {
  /** Null after an upgrade. Missing beneath TLS, and on HTTP/2. */
  readonly parser?: object | null;
  readonly _httpMessage?: ServerResponse | null;
}

/** The connections of a server that its framework closes. The framework would drop or refuse a request on its way in. */
export class Connections {
  /** Each with how many bytes it had read when it was last seen idle. */
  private readonly sockets = new Map<HttpSocket, number | undefined>();
  private readonly sessions = new Map<Http2Session, undefined>();

  constructor(private readonly server: Server) {
    server.on('connection', (socket: Socket) => keepUntilClosed(socket, this.sockets));
    server.on('secureConnection', (socket: Socket) => keepUntilClosed(socket, this.sockets));
    server.on('session', (session: Http2Session) => keepUntilClosed(session, this.sessions));
  }

  /**
   * Takes no new connection, and closes each one once it is idle. Resolves when no further request is expected. It does
   * not wait for those under way, since the framework's hooks may be what ends them.
   */
  async windDown(): Promise<void> {
    const { server } = this;
    if (!server.listening) return;
    // Node's own would close a connection that is between two requests, or is still sending the end of a response.
    const restore = shadow(server, { closeIdleConnections() {} });
    const makeLast = (_request: unknown, response: ServerResponse): void => {
      response.shouldKeepAlive = false;
    };
    server.prependListener('request', makeLast);
    const closed = new Promise((resolve) => server.close(resolve));
    await new Promise<void>((onQuiet) => {
      void this.sweepUntil(closed, onQuiet).then(() => {
        server.off('request', makeLast);
        restore();
        onQuiet();
      });
    });
  }

  cut(): void {
    for (const session of this.sessions.keys()) session.destroy();
    for (const socket of this.sockets.keys()) socket.destroy();
  }

  private async sweepUntil(closed: Promise<unknown>, onQuiet: () => void): Promise<void> {
    const ending = new AbortController();
    const { signal } = ending;
    void closed.then(() => ending.abort());
    for (let waited = 0; !signal.aborted; waited += IDLE_AFTER) {
      for (const session of this.sessions.keys()) session.close();
      const sockets = [...this.sockets.keys()];
      for (const socket of sockets) this.closeIfIdle(socket);
      const isAwaited = (socket: HttpSocket): boolean => isBetweenRequests(socket) || socket.parser === null;
      if (waited >= UPGRADE_PATIENCE || (waited > 0 && !sockets.some(isAwaited))) onQuiet();
      // By now the framework has had its turn too.
      if (waited >= 2 * UPGRADE_PATIENCE) for (const socket of sockets) if (socket.parser === null) socket.destroy();
      await delay(IDLE_AFTER, undefined, { signal }).catch(() => {});
      // In a busy process, the timer comes before the bytes that have arrived meanwhile.
      await setImmediate();
    }
  }

  private closeIfIdle(socket: HttpSocket): void {
    if (socket._httpMessage) socket._httpMessage.shouldKeepAlive = false;
    if (!isBetweenRequests(socket)) return;
    if (this.sockets.get(socket) === socket.bytesRead) socket.destroySoon();
    this.sockets.set(socket, socket.bytesRead);
  }
}

function isBetweenRequests(socket: HttpSocket): boolean {
  return Boolean(socket.parser) && !socket._httpMessage && socket.writable;
}

function keepUntilClosed<T extends EventEmitter>(item: T, items: Map<T, unknown>): void {
  items.set(item, undefined);
  item.on('close', () => items.delete(item));
}
