import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { token, useFactory } from '@mortise/core';
import { handler, scopeOf, scopePerRequest } from '@mortise/integrations/express';
import { ambientScopes, currentScope, scopeLevel, scopePool, scopeStatus, useScopeValue } from '@mortise/lifestyles';
import { createContainer, failure, onlyFault, tick } from '@mortise/test-helpers';
import express5 from 'express';
import express4 from 'express4';
import multer from 'multer';
import { describe, expect, test, vi } from 'vitest';
import { describeRequestScopes, listening, until, User, Work } from './request-scope-suite.ts';

const listen = (app, container?) =>
  listening(app.use((error, _req, res, _next) => res.status(500).send(error.code)).listen(0, '127.0.0.1'), container);
const post = async (app, body?) =>
  (await fetch(`http://127.0.0.1:${(await listen(app)).port}/`, { method: 'POST', body })).text();

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (_name, express) => {
  describeRequestScopes((container, options, act) => {
    const route = handler(container, [Work, User], async (req, res, work, user) => {
      const result = await act(work, user, req.body);
      return result instanceof Readable ? result.pipe(res) : res.send(result);
    });
    // Mounted twice, on both sides of the parser.
    return listen(
      express()
        .use(scopePerRequest(container, options), express.json(), scopePerRequest(container, options))
        .post('/act', route),
      container,
    );
  });

  test.each([true, false])('a handler has its ambient scope behind an upload (scope first: %s)', async (scopeFirst) => {
    const container = createContainer().use(ambientScopes(new AsyncLocalStorage()));
    const middleware = [scopePerRequest(container), multer().single('file')];
    const route = handler(container, [], (req, res) =>
      res.json([req.file.size, currentScope(container) === scopeOf(req)]),
    );
    const form = new FormData();
    form.set('file', new Blob([new Uint8Array(300_000)]));
    expect(await post(express().use(scopeFirst ? middleware : middleware.reverse(), route), form)).toBe(
      '[300000,true]',
    );
  });

  test('a reply before the scope exists throws nothing, skips the handler, and a late scope still ends', async () => {
    const [container, ended, handle, failed] = [createContainer(), vi.fn(), vi.fn(), vi.fn()];
    const early = (_req, res, next) => void (res.send('early'), tick(20)).then(() => next());
    const app = express()
      .use(early, scopePerRequest(container, { setup: (scope) => scope.onEnd(ended) }), handler(container, [], handle))
      .use((error, _req, _res, _next) => failed(error));
    expect(await post(app)).toBe('early');
    await vi.waitFor(() => expect(ended).toHaveBeenCalledOnce());
    expect([handle.mock.calls, failed.mock.calls]).toEqual([[], []]);
  });

  test('a second mount runs a setup of its own, in the same scope', async () => {
    const container = createContainer().register(User, useScopeValue());
    const mounted = (setup) =>
      express().use(
        scopePerRequest(container, { setup: (scope) => scope.set(User, 'guest') }),
        scopePerRequest(container, { setup }),
        handler(container, [User], (_req, res, user) => res.send(user)),
      );
    const forbid = (scope) => Promise.reject(Object.assign(new Error(), { code: `no ${scope.get(User)}s` }));
    expect([await post(mounted(() => {})), await post(mounted(forbid))]).toEqual(['guest', 'no guests']);
  });

  test('a handler of a clone says that the scope is of another container', async () => {
    const container = createContainer();
    const app = express()
      .use(
        scopePerRequest(container),
        handler(container.clone(), [], () => {}),
      )
      .use((error, _req, res, _next) => res.send(error.message));
    expect(await post(app)).toContain('another container');
  });

  test.each([
    ['throws', () => JSON.parse('{'), true],
    ['answers', (_req, res) => res.sendStatus(404), false],
  ])('a plain handler that %s is told by its status', async (_what, plain, failed) => {
    const seen = vi.fn();
    const setup = (scope) => scope.onEnd(() => seen(scope.get(scopeStatus).failed));
    await post(express().use(scopePerRequest(createContainer(), { setup }), plain));
    await until(() => expect(seen.mock.calls).toEqual([[failed]]));
  });

  test('error middleware has the scope after the client has left', async () => {
    const [container, seen] = [createContainer(), vi.fn()];
    const leaveAndFail = async (req) => (req.socket.destroy(), await tick(10), JSON.parse('{'));
    const app = express()
      .use(scopePerRequest(container), handler(container, [], leaveAndFail))
      .use((_error, req, _res, _next) => seen(scopeOf(req).disposed));
    await post(app).catch(() => {});
    await until(() => expect(seen.mock.calls).toEqual([[false]]));
  });

  test("a clone's requests are in the clone's own pool", async () => {
    const [tenant, Name] = [scopeLevel('tenant'), token('Name')];
    const named = (name) => useFactory([], () => name);
    const root = createContainer().register(Name, named('real'), { lifestyle: tenant });
    const pool = { of: scopePool(root, { level: tenant }), key: () => 'acme' };
    const clone = root.clone().register(Name, named('fake'), { lifestyle: tenant, replace: true });
    const appOf = (container) =>
      express().use(
        scopePerRequest(container, { pool }),
        handler(container, [Name], (_req, res, name) => res.send(name)),
      );
    expect([await post(appOf(root)), await post(appOf(clone))]).toEqual(['real', 'fake']);
    await Promise.all([root, clone].map((each) => each.dispose({ drain: true })));
  });

  test('a pool that stays with another container, or is on a second mount, is refused', async () => {
    const [container, other] = [createContainer(), createContainer()];
    const poolOf = (owner) => ({ pool: { of: scopePool(owner, { level: scopeLevel('tenant') }), key: () => 'a' } });
    const { of, key } = poolOf(other).pool;
    const withoutIn = { pool: { of: { use: of.use.bind(of) }, key } };
    for (const mounts of [[withoutIn], [{}, poolOf(container)]]) {
      const app = express().use(mounts.map((options) => scopePerRequest(container, options)));
      expect(await post(app)).toBe('invalid-registration');
    }
    await Promise.all([container, other].map((each) => each.dispose({ drain: true })));
  });

  test('a request to a disposed container is an error reply', async () => {
    const container = createContainer();
    await container.dispose();
    expect(await post(express().use(scopePerRequest(container)))).toBe('disposed');
  });

  test('a handler without the middleware says so', async () => {
    expect(await post(express().use(handler(createContainer(), [], () => {})))).toBe('no-scope');
  });
});

test('a route with a missing service fails at start-up, also on a locked container', () => {
  const [open, locked] = [createContainer(), createContainer()];
  handler(open, [Work], function listOrders() {});
  expect(onlyFault('not-registered', open).message).toContain('listOrders');
  locked.verify();
  failure('not-registered', () => handler(locked, [Work], () => {}));
});

test('bad calls are refused', () => {
  failure('invalid-registration', () => scopePerRequest(createContainer(), { setUp() {} }));
  failure('invalid-registration', () => handler(createContainer(), () => {}));
  failure('invalid-registration', () => scopePerRequest(createContainer(), { pool: { key() {} } }));
  failure('no-scope', () => scopeOf());
});
