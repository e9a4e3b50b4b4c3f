import { handler, scopeOf, scopePerRequest } from '@mortise/integrations/koa';
import { scopeStatus } from '@mortise/lifestyles';
import { createContainer, gate, onlyFault, tick } from '@mortise/test-helpers';
import Koa from 'koa';
import { expect, test } from 'vitest';
import { describeRequestScopes, listening, until, User, Work } from './request-scope-suite.ts';

const listen = (app, container?) => listening(Object.assign(app, { silent: true }).listen(0, '127.0.0.1'), container);
const ask = async (app) => fetch(`http://127.0.0.1:${(await listen(app)).port}/`);

describeRequestScopes((container, options, act) => {
  const route = handler(container, [Work, User], async (ctx, work, user) => {
    ctx.body = await act(work, user, ctx.request.body);
  });
  const app = new Koa()
    .use(scopePerRequest(container, options))
    .use(async (ctx, next) => {
      ctx.request.body = JSON.parse((await ctx.req.toArray()).join(''));
      await next();
    })
    .use(scopePerRequest(container, options))
    .use((ctx) => ctx.path === '/act' && route(ctx));
  return listen(app, container);
});

test('plain middleware keeps the scope after the client has left, and fails it by throwing', async () => {
  const [entered, finish] = [gate(), gate()];
  const app = new Koa().use(scopePerRequest(createContainer())).use((ctx) => {
    ctx.socket.destroy();
    entered.open(scopeOf(ctx));
    return finish.promise;
  });
  await ask(app).catch(() => {});
  const scope = await entered.promise;
  await tick(10);
  const status = scope.get(scopeStatus);
  finish.fail(new Error('late'));
  await until(() => expect([scope.disposed, status.failed]).toEqual([true, true]));
});

test('the scope is failed although inner middleware turns the error into a response', async () => {
  const container = createContainer();
  const app = new Koa()
    .use(scopePerRequest(container))
    .use((ctx, next) => next().catch(() => (ctx.body = String(scopeOf(ctx).get(scopeStatus).failed))))
    .use(handler(container, [], (ctx) => ctx.throw(404)));
  expect(await (await ask(app)).text()).toBe('true');
});

test('a route with a missing service fails at start-up', () => {
  const container = createContainer();
  handler(container, [Work], function listOrders() {});
  expect(onlyFault('not-registered', container).message).toContain('listOrders');
});
