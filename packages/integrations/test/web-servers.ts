import { Readable } from 'node:stream';
import { serve } from '@hono/node-server';
import { listening } from './request-scope-suite.ts';

/** With its bindings the adapter watches Node's response. Without, it follows the body, as on other runtimes. */
export const servers = [
  ['with the bindings of Node', (fetch) => fetch],
  ['with only the request', (fetch) => (request) => fetch(request)],
].map(([name, adapt]) => [
  name,
  (fetch, container?) =>
    listening(serve({ fetch: adapt(fetch), hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }), container),
]);

export const responseOf = (result) => new Response(result instanceof Readable ? Readable.toWeb(result) : result);
