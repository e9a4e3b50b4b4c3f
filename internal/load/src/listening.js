import { once } from 'node:events';

export const HOST = '127.0.0.1';

export const listening = async (server) => (await once(server, 'listening'), { server });

export async function serveFetch(fetch) {
  const { serve } = await import('@hono/node-server');
  return listening(serve({ fetch, hostname: HOST, port: 0 }));
}
