// The ways a request reaches an app. Each gives `send(init)`, which resolves to a Response; a server also gives its `port`.
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { serve } from '@hono/node-server';
import { listening } from './request-scope-suite.ts';

const serverlessExpress = createRequire(import.meta.url)('@codegenie/serverless-express');

export function overPort(port) {
  return { port, send: (init?) => fetch(`http://127.0.0.1:${port}/`, { redirect: 'manual', ...init }) };
}

export async function onNodeServer(listener) {
  return overPort((await listening(createServer(listener).listen(0, '127.0.0.1'))).port);
}

export async function onHonoServer(fetch) {
  return overPort((await listening(serve({ fetch, hostname: '127.0.0.1', port: 0 }))).port);
}

export function inProcess(fetch) {
  return { send: async (init?) => fetch(new Request('http://localhost/', init)) };
}

function responseOf(status, headers, body) {
  const pairs = Object.entries(headers).flatMap(([name, value]) => [value].flat().map((each) => [name, String(each)]));
  return new Response(body || null, { status, headers: pairs });
}

export function byInject(app) {
  return {
    async send() {
      const { statusCode, headers, body } = await app.inject('/');
      return responseOf(statusCode, headers, body);
    },
  };
}

export function onLambda(app) {
  const invoke = serverlessExpress({ app });
  const http = { method: 'GET', path: '/', sourceIp: '127.0.0.1' };
  const event = { version: '2.0', rawPath: '/', rawQueryString: '', requestContext: { http } };
  return {
    async send() {
      const {
        statusCode,
        headers,
        cookies = [],
        body,
      } = await invoke({ ...event, headers: { host: 'localhost' } }, {});
      return responseOf(statusCode, { ...headers, 'set-cookie': cookies }, body);
    },
  };
}
