import { hostOf } from '@mortise/core/extend';
import type { WebSocketAdapter } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import type { EventEmitter } from 'node:events';
import { findRequestScope } from '../request/carriers.ts';
import { GOING_AWAY } from '../request/endless.ts';
import type { ScopeOptions } from '../request/options.ts';
import { RequestScope } from '../request/request-scope.ts';
import { mountAside, upgradeAside } from './mounting.ts';
import type { NestContainerOptions } from './options.ts';

/** The last `readyState` of a WebSocket. */
const CLOSED = 3;

function open<Args extends unknown[]>(
  { container, onError }: NestContainerOptions,
  options: ScopeOptions<Args> | undefined,
  carrier: object,
  args: Args,
): RequestScope | undefined {
  const host = hostOf(container);
  if (findRequestScope(carrier, host)?.ended === false) return undefined;
  const current = new RequestScope(host, carrier);
  mountAside(current, { onError, ...options }, args);
  return current;
}

function openConnection(options: NestContainerOptions, client: object, request: unknown): RequestScope | undefined {
  const opened = open(options, options.ws, client, [client, request]);
  if (opened === undefined) return undefined;
  opened.hangUp = () => hangUp(client);
  upgradeAside(opened);
  return opened;
}

/** A client of Socket.IO comes back if its transport closes, but not if it is told to disconnect. */
function hangUp(client: { readonly conn?: { close(): void }; close?(code: number): void }): void {
  if (client.conn) client.conn.close();
  else client.close?.(GOING_AWAY);
}

/** Whether the second argument of a message handler is made anew for each message, as by Nest's transports and gRPC. */
export function isMessageContext(context: unknown): context is object {
  const { getArgByIndex, getMap } = (context ?? {}) as Record<string, unknown>;
  return typeof getArgByIndex === 'function' || typeof getMap === 'function';
}

/** Gives a microservice's message a scope. There is no response to watch, so it ends once no stage holds it. */
export function openMessageScope(
  options: NestContainerOptions,
  carrier: object,
  data: unknown,
  context: unknown,
): void {
  open(options, options.rpc, carrier, [data, context])?.release();
}

interface SocketContext {
  readonly req?: {
    readonly extra?: { readonly socket?: EventEmitter & { readyState: number }; readonly request?: unknown };
  };
}

/** Gives a connection of graphql-ws a scope, like a gateway's, if `context` is that of an operation on one. */
export function openGraphqlSocketScope(options: NestContainerOptions, context: unknown): void {
  const { socket, request } = (context as SocketContext | undefined)?.req?.extra ?? {};
  if (typeof socket?.once !== 'function') return;
  const opened = openConnection(options, socket, request);
  if (socket.readyState === CLOSED) opened?.close(true);
  else if (opened) socket.once('close', () => opened.close(true));
}

/** Gives each client of a gateway a scope, from before `handleConnection` until it has disconnected. */
export function openConnectionScopes(config: ApplicationConfig, options: NestContainerOptions): void {
  const getAdapter = config.getIoAdapter.bind(config);
  const seen = new WeakSet<WebSocketAdapter>();
  // The application chooses its adapter after the modules have been built.
  config.getIoAdapter = () => {
    const adapter = getAdapter();
    if (adapter && !seen.has(adapter)) watchConnections(adapter, options);
    if (adapter) seen.add(adapter);
    return adapter;
  };
}

function watchConnections(adapter: WebSocketAdapter, options: NestContainerOptions): void {
  if (!adapter.bindClientDisconnect) return;
  const bind = adapter.bindClientConnect.bind(adapter);
  adapter.bindClientConnect = (server, connected) =>
    bind(server, (client: object, ...rest: unknown[]) => {
      const opened = openConnection(options, client, rest[0]);
      if (opened) adapter.bindClientDisconnect!(client, () => opened.close(true));
      return findRequestScope(client, hostOf(options.container))!.enter(() => connected(client, ...rest) as unknown);
    });
}
