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
