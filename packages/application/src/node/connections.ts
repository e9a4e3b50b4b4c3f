import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2Session } from 'node:http2';
import type { Server, Socket } from 'node:net';
import { onAbort } from '@mortise/core/extend';

/** A connection counts as idle after this long without a byte. A proxy's next request may be on its way already. */
const IDLE_AFTER = 100;

/** How long the application has to close a WebSocket itself, and then the client to answer our own close. */
const WEB_SOCKET_GRACE = 500;

/** A WebSocket's close frame with the code 1001, "going away". */
const GOING_AWAY = Uint8Array.of(0x88, 0x02, 0x03, 0xe9);

/** How many requests an error names. */
const MOST_NAMED = 5;

interface KeptAlive {
  readonly responses: Set<ServerResponse>;
  /** How many bytes the socket had read when it was last seen idle. */
  idleAt?: number;
}

/**
 * The connections of one HTTP server, and how each is closed without losing a request. The libraries for this close an
 * idle connection at once, under a proxy's next request, and know neither HTTP/2 sessions nor WebSockets.
 */
export class Connections {
  /** Under TLS, both the raw socket and the secure one. */
  private readonly sockets = new Set<Socket>();
  /** The sockets that have carried a request on HTTP/1. */
  private readonly keptAlive = new Map<Socket, KeptAlive>();
  /** The open responses on HTTP/2, which are kept only so that `describe` can name them. */
  private readonly streams = new Set<ServerResponse>();
  private readonly upgraded = new Map<Socket, IncomingMessage>();
  private readonly sessions = new Set<Http2Session>();
  private isClosing = false;

  constructor(private readonly server: Server) {
    server.on('connection', (socket: Socket) => keepUntilClosed(socket, this.sockets));
    server.on('secureConnection', (socket: Socket) => keepUntilClosed(socket, this.sockets));
    server.on('session', (session: Http2Session) => this.addSession(session));
    for (const event of ['request', 'checkContinue']) {
      alongside(server, event, (request: IncomingMessage, response: ServerResponse) =>
        this.addRequest(request, response),
      );
    }
    for (const event of ['upgrade', 'connect']) {
      alongside(server, event, (request: IncomingMessage) => this.addUpgrade(request));
    }
  }

  /** Takes no new connection, and resolves when the last one has closed. When `signal` fires, they are cut. */
  async close(signal: AbortSignal): Promise<void> {
    this.isClosing = true;
    const closed = this.stopListening();
    for (const response of this.responses()) response.shouldKeepAlive = false;
    for (const session of this.sessions) session.close();
    for (const socket of this.upgraded.keys()) this.sendAway(socket);
    const sweeping = setInterval(() => this.closeIdle(), IDLE_AFTER);
    const stopListening = onAbort(signal, () => this.cut());
    await closed;
    stopListening();
    clearInterval(sweeping);
    this.isClosing = false;
  }

  /** Names the requests that are open. A query may hold a secret, so it is left out. */
  describe(): string[] {
    const requests = [...[...this.responses(), ...this.streams].map(({ req }) => req), ...this.upgraded.values()];
    const names = requests.map((request) => {
      // A router may have shortened `url`.
      const { method, url = '', originalUrl = url } = request as IncomingMessage & { originalUrl?: string };
      return `${method} ${originalUrl.split('?')[0]}`;
    });
    return [...new Set(names)].slice(0, MOST_NAMED);
  }

  private responses(): ServerResponse[] {
    return [...this.keptAlive.values()].flatMap(({ responses }) => [...responses]);
  }

  private addRequest(request: IncomingMessage, response: ServerResponse): void {
    if (request.httpVersionMajor !== 1) return keepUntilClosed(response, this.streams);
    const { socket } = request;
    if (!this.keptAlive.has(socket)) {
      this.keptAlive.set(socket, { responses: new Set() });
      socket.once('close', () => this.keptAlive.delete(socket));
    }
    keepUntilClosed(response, this.keptAlive.get(socket)!.responses);
    if (this.isClosing) response.shouldKeepAlive = false;
  }

  private addUpgrade(request: IncomingMessage): void {
    if (request.httpVersionMajor !== 1) return;
    const { socket } = request;
    this.keptAlive.delete(socket);
    this.upgraded.set(socket, request);
    socket.once('close', () => this.upgraded.delete(socket));
    if (this.isClosing) this.sendAway(socket);
  }

  private addSession(session: Http2Session): void {
    keepUntilClosed(session, this.sessions);
    if (this.isClosing) session.close();
  }

  private stopListening(): Promise<unknown> {
    const { server } = this;
    // Node would at once close each connection that is between two requests, however briefly.
    Object.assign(server, { closeIdleConnections() {} });
    const closed = new Promise((resolve) => server.close(resolve));
    Reflect.deleteProperty(server, 'closeIdleConnections');
    return closed;
  }

  private closeIdle(): void {
    for (const [socket, connection] of this.keptAlive) {
      if (connection.responses.size > 0) continue;
      if (connection.idleAt === socket.bytesRead) socket.destroySoon();
      connection.idleAt = socket.bytesRead;
    }
    // What is left then has never sent a request, like the spare connection of a browser.
    if (this.keptAlive.size + this.upgraded.size + this.sessions.size === 0) this.cut();
  }

  /** An upgraded connection never ends by itself. */
  private sendAway(socket: Socket): void {
    const isWebSocket = this.upgraded.get(socket)?.headers.upgrade?.toLowerCase() === 'websocket';
    const sayGoodbye = (): void => {
      if (isWebSocket && socket.writable) socket.write(GOING_AWAY);
      setTimeout(() => socket.destroy(), WEB_SOCKET_GRACE).unref();
    };
    setTimeout(sayGoodbye, WEB_SOCKET_GRACE).unref();
  }

  private cut(): void {
    for (const session of this.sessions) session.destroy();
    for (const socket of this.sockets) socket.destroy();
  }
}

function keepUntilClosed<T extends EventEmitter>(item: T, items: Set<T>): void {
  items.add(item);
  item.on('close', () => items.delete(item));
}

/** Listens only once the application does, since Node treats these events differently if anybody listens. */
function alongside(server: Server, event: string, listener: (...args: never[]) => void): void {
  const join = (): unknown => server.prependListener(event, listener as () => void);
  const watch = (added: string): void => {
    if (added !== event) return;
    server.off('newListener', watch);
    join();
  };
  if (server.listenerCount(event) > 0) join();
  else server.on('newListener', watch);
}
