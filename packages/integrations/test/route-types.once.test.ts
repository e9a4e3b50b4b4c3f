import { checkSnippets } from '@mortise/test-helpers/compiler';
import { expect, test } from 'vitest';

const route = (framework, code) => `
  import { Container, token } from '@mortise/core';
  import { handler } from '@mortise/integrations/${framework}';
  import create, { type ${framework === 'express' ? 'Request' : 'FastifyRequest'} } from '${framework}';
  const [app, c, User] = [create(), new Container(), token<string>('User')];
  ${code};`;

test('a handler keeps the types of its route', () => {
  const messages = checkSnippets({
    inferred: route(
      'fastify',
      `app.post<{ Body: { n: number } }>('/', handler(c, [User], (q, _r, user) => user.repeat(q.body.n)))`,
    ),
    annotated: route(
      'fastify',
      `app.post('/', handler(c, [], (q: FastifyRequest<{ Body: { n: number } }>) => q.body.n))`,
    ),
    misspelt: route('fastify', `app.post<{ Body: { n: number } }>('/', handler(c, [], (q) => q.body.m))`),
    params: route(
      'express',
      `app.get('/:id', handler(c, [], (q: Request<{ id: string }>, r) => r.send(q.params.id.trim())))`,
    ),
  });
  expect(messages).toEqual({ inferred: [], annotated: [], misspelt: [expect.stringContaining("'m'")], params: [] });
});

const using = (entry, imports, code) => `
  import { Container, token } from '@mortise/core';
  import { scopeLevel, scopePool } from '@mortise/lifestyles';
  import * as mortise from '@mortise/integrations/${entry}';
  ${imports};
  const [c, User] = [new Container(), token<string>('User')];
  const of = scopePool(c, { level: scopeLevel('tenant') });
  ${code};`;
const onFastify = (code) =>
  using(
    'fastify',
    `import fastify, { type FastifyRequest } from 'fastify'; 
     import { Type, type TypeBoxTypeProvider } from '@fastify/type-provider-typebox'`,
    `const { handler, scopeOf } = mortise;
     const typed = fastify().withTypeProvider<TypeBoxTypeProvider>();
     const schema = { body: Type.Object({ n: Type.Number() }) }; ${code}`,
  );
const onHono = (code) =>
  using(
    'hono',
    `import { Hono, type Context } from 'hono'; import { hc } from 'hono/client'`,
    `const { handler } = mortise; ${code}`,
  );

test('and those of type providers, HTTP/2, Hono, Koa and Fetch handlers', () => {
  const fine = {
    provider: onFastify(`typed.post('/', { schema }, handler(c, [User], (q, _r, user) => user.repeat(q.body.n)))`),
    inOptions: onFastify(
      `typed.route({ method: 'POST', url: '/', schema, handler: handler(c, [], (q) => q.body.n + 1) })`,
    ),
    http2: onFastify(
      `fastify({ http2: true }).get('/a', handler(c, [], (q) => q.raw.stream.id)).get('/b', (q) => scopeOf(q).disposed)`,
    ),
    self: onFastify(`fastify().get('/', handler(c, [], function () { return this.version.trim(); }))`),
    apart: onFastify(`const route = handler(c, [], (q, r) => r.send(q.url)); fastify().get('/', route)`),
    hono: onHono(`type Env = { Bindings: { NAME: string } };
      const app = new Hono<Env>()
      .use(mortise.scopePerRequest(c, { pool: { of, key: (x) => x.req.header('tenant') } }))
      .get('/:id', handler(c, [User], (x: Context<Env, '/:id'>, user) => x.json({ id: x.req.param('id').trim(), name: x.env.NAME.trim(), user })))
      .get('/plain', handler(c, [User], (x, user) => x.text(user + x.req.query('q'))))
      .get('/', (x) => x.json(mortise.scopeOf(x).disposed));
      hc<typeof app>('')[':id'].$get({ param: { id: '' } }).then((r) => r.json()).then(({ user }) => user.trim())`),
    koa: using(
      'koa',
      `import Koa from 'koa'`,
      `new Koa<{ n: number }>()
      .use(mortise.scopePerRequest(c, { setup: (scope, ctx) => scope.set(User, ctx.get('user')) }))
      .use(mortise.handler(c, [User], (ctx, user) => (ctx.body = user.repeat(ctx.state.n))))`,
    ),
    fetch: using(
      'fetch',
      '',
      `const answer = mortise.withRequestScope(c, (_q, scope, env: { n: number }) => Response.json(scope.get(User).repeat(env.n)),
      { setup: (scope, q, env) => scope.set(User, q.url.repeat(env.n)) });
      answer(new Request(''), { n: 1 }).then((r) => r.status)`,
    ),
  };
  const wrong = {
    wrongProvider: onFastify(`typed.post('/', { schema }, handler(c, [], (q) => q.body.m))`),
    wrongHono: onHono(`new Hono().get('/', handler(c, [User], (x, user) => x.json(user.m)))`),
  };
  const each = (snippets, messages) => Object.fromEntries(Object.keys(snippets).map((name) => [name, messages]));
  expect(checkSnippets({ ...fine, ...wrong })).toEqual({
    ...each(fine, []),
    ...each(wrong, [expect.stringContaining("'m'")]),
  });
});

test("Hono's client learns the input of a route from its validators", () => {
  const posting = (parameter, name) =>
    onHono(`import { validator } from 'hono/validator';
      type Named = { json: { name: string } };
      const body = validator('json', (value) => value as { name: string });
      const app = new Hono().post('/a', body, handler(c, [User], (${parameter}, user) => x.json({ user })));
      hc<typeof app>('').a.$post({ json: { name: ${name} } }).then((r) => r.json()).then(({ user }) => user.trim())`);
  const annotated = "x: Context<{}, '/a', { in: Named; out: Named }>";
  const refused = [expect.stringContaining("'number'")];
  expect(
    checkSnippets({
      right: posting('x', "'tea'"),
      wrong: posting('x', '1'),
      rightAnnotated: posting(annotated, "'tea'"),
      wrongAnnotated: posting(annotated, '1'),
    }),
  ).toEqual({ right: [], wrong: refused, rightAnnotated: [], wrongAnnotated: refused });
});

// Apart from the others, because this plug-in changes the types of every route.
test('a WebSocket handler may have the types of its socket', () => {
  const socket = onFastify(`import '@fastify/websocket'; import type { WebSocket } from 'ws';
    fastify().get('/', { websocket: true }, handler(c, [User], (socket: WebSocket, q: FastifyRequest, user) => socket.send(q.url + user)));
    typed.post('/', { schema }, handler(c, [], (q) => q.body.n + 1))`);
  expect(checkSnippets({ socket })).toEqual({ socket: [] });
});
