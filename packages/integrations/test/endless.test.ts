// What a stop does to the responses that never end by themselves.
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { beginStop, hostOf, statusOf } from '@mortise/core/extend';
import * as onExpress from '@mortise/integrations/express';
import * as onFastify from '@mortise/integrations/fastify';
import { withRequestScope } from '@mortise/integrations/fetch';
import * as onHono from '@mortise/integrations/hono';
import * as onKoa from '@mortise/integrations/koa';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { onHonoServer, onNodeServer } from './hosts.ts';
import { until } from './request-scope-suite.ts';
import { openEvents } from './stopping/traffic.ts';

const responseOf = (type, chunks) => new Response(ReadableStream.from(chunks), { headers: { 'content-type': type } });

/** Each answers every request with the content type `type`, and the chunks of `produce(scope)`. */
const ADAPTERS = {
  Express: (container, type, produce) =>
    onNodeServer(
      express()
        .use(onExpress.scopePerRequest(container))
        .use((req, res) => pipeline(produce(onExpress.scopeOf(req)), res.writeHead(200, { 'Content-Type': type })))
        .use((_error, _req, res, _next) => res.end()),
    ),
  Koa: (container, type, produce) =>
    onNodeServer(
      Object.assign(new Koa(), { silent: true })
        .use(onKoa.scopePerRequest(container))
        .use((ctx) => void Object.assign(ctx, { type, body: Readable.from(produce(onKoa.scopeOf(ctx))) }))
        .callback(),
    ),
  async Fastify(container, type, produce) {
    const app = fastify().register(onFastify.mortise, { container });
    app.all('*', (request, reply) => reply.type(type).send(Readable.from(produce(onFastify.scopeOf(request)))));
    await app.ready();
    return onNodeServer(app.routing);
  },
  Hono: (container, type, produce) =>
    onHonoServer(
      new Hono().use(onHono.scopePerRequest(container)).all('*', (c) => responseOf(type, produce(onHono.scopeOf(c))))
        .fetch,
    ),
  Fetch(container, type, produce) {
    const answer = withRequestScope(container, (_request, scope) => responseOf(type, produce(scope)));
    return onHonoServer((request) => answer(request));
  },
};

describe.each(Object.entries(ADAPTERS))('on %s', (_name, adapt) => {
  /** `wait(signal)` comes between two chunks, and ends the stream by giving true. */
  async function serve(wait, type = 'text/event-stream; charset=utf-8') {
    const [container, scopes] = [createContainer(), []];
    const { port } = await adapt(container, type, async function* (scope) {
      scopes.push(scope);
      do yield Buffer.from('data: 1\n\n');
      while (!(await wait(statusOf(scope).signal)));
    });
    const failures = async () => {
      await until(() => expect(scopes.every(({ disposed }) => disposed)).toBe(true));
      return scopes.map((scope) => statusOf(scope).failed);
    };
    return { port, scopes, failures, stop: () => beginStop(hostOf(container)) };
  }

  test('the signal of an event stream fires at a stop, also if it opens later', async () => {
    const { port, failures, stop } = await serve((signal) => signal.aborted || once(signal, 'abort'));
    const before = await openEvents(port);
    stop();
    expect(await before.ended).toBe('complete');
    expect(await (await openEvents(port)).ended).toBe('complete');
    expect(await failures()).toEqual([false, false]);
  });

  test('a producer that throws because of that signal does not fail its scope', async () => {
    // Hono's server prints the error of any body.
    const printing = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => printing.mockRestore());
    const { port, failures, stop } = await serve((signal) => delay(60_000, false, { signal }));
    const { ended } = await openEvents(port);
    stop();
    await ended;
    expect(await failures()).toEqual([false]);
  });

  test('a stream that ignores the signal is closed after a while, unless it answers a POST', async () => {
    let isDone = false;
    const { port, scopes, failures, stop } = await serve(() => delay(20, isDone));
    const [posted, got] = [await openEvents(port, '/', 'POST'), await openEvents(port)];
    stop();
    await got.ended;
    await tick(60);
    expect([statusOf(scopes[0]).signal.aborted, scopes[0].disposed]).toEqual([true, false]);
    isDone = true;
    expect([await posted.ended, await failures()]).toEqual(['complete', [false, false]]);
  });

  test('a download is left to finish', async () => {
    const finish = gate();
    const { port, scopes, stop } = await serve(() => finish.promise.then(() => true), 'text/plain');
    const { ended } = await openEvents(port);
    stop();
    await tick(60);
    finish.open();
    expect([await ended, statusOf(scopes[0]).signal.aborted]).toEqual(['complete', false]);
  });
});
