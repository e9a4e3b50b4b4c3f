import { once } from 'node:events';
import { Server } from 'node:net';
import type { Container, Key } from '@mortise/core';
import { aKey, aName, anObject, checkArgument, checkOptions, hostOf, nameOf, type Rule } from '@mortise/core/extend';
import { addHooks } from '../manage.ts';
import { notAServer } from '../messages.ts';
import { Connections } from './connections.ts';

/** Where a server listens. */
export interface ManageServerOptions {
  /** With 0 the system picks a free one, which `server.address()` tells. */
  readonly port: number;
  /** By default it listens on every interface. */
  readonly host?: string | undefined;
}

const aPort: Rule = [
  'a whole number from 0 to 65535',
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 65_535,
];

const connectionsOf = new WeakMap<object, Connections>();

/**
 * Manages a server of `node:http`, `node:https` or `node:http2` as ingress. At a stop it takes no new connection, lets
 * requests finish, and closes each connection once it is idle.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The key that the server is registered under, as a value or a singleton.
 * @param options - The `port` and `host` to listen on.
 *
 * @example
 * container.register(Server, useValue(createServer(app)));
 * manageServer(container, Server, { port: 3000 });
 */
export function manageServer<T extends Server>(container: Container, key: Key<T>, options: ManageServerOptions): void {
  const containerHost = hostOf(container, 'manageServer');
  checkArgument('manageServer', 'the key', key, aKey);
  checkArgument('manageServer', 'the options', options, anObject);
  checkOptions('manageServer', options, { port: aPort, host: aName });
  const { port, host } = options;
  checkArgument('manageServer', 'the option port', port, aPort);

  addHooks('manageServer', containerHost, key, {
    ingress: true,
    async start(server) {
      if (!(server instanceof Server)) throw notAServer(nameOf(key), server);
      // A server that is a value may be started again, by a clone.
      if (!connectionsOf.has(server)) connectionsOf.set(server, new Connections(server));
      await once(server.listen({ port, host }), 'listening');
    },
    stop: (server, signal) => connectionsOf.get(server as Server)!.close(signal),
    pending: (server) => connectionsOf.get(server as Server)!.describe(),
  });
}
