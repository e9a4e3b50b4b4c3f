import { once } from 'node:events';
import { createServer } from 'node:http';
import { lazyAsync, useAsyncFactory, useClass, useFactory } from '@mortise/core';
import { scoped, withScope } from '@mortise/lifestyles';
import { createContainer, rejection } from '@mortise/test-helpers';
import { expect, onTestFinished, test } from 'vitest';

test('a client that needs a sign-in signs in at most once a scope, only if used, and again after a failure', async () => {
  const log = [];
  let signIns = 0;
  const server = createServer((request, response) => {
    if (request.url !== '/sign-in') response.end(request.headers.authorization);
    else response.writeHead(++signIns === 1 ? 503 : 200).end(`token-${signIns}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;

  class Session {
    constructor(
      readonly url,
      readonly token,
    ) {}
    static async signIn() {
      const response = await fetch(`${url}/sign-in`);
      if (!response.ok) throw new Error('refused');
      return new Session(url, await response.text());
    }
    signOut = () => log.push('signed out');
  }
  class Client {
    constructor(
      readonly url,
      readonly token,
    ) {}
    whoAmI = async () => (await fetch(this.url, { headers: { authorization: this.token } })).text();
    [Symbol.dispose] = () => log.push('client closed');
  }
  class Repository {
    constructor(readonly connect) {}
    async read() {
      using client = await this.connect();
      return await client.whoAmI();
    }
  }
  const container = createContainer()
    .register(Session, useAsyncFactory([], Session.signIn), {
      lifestyle: scoped,
      dispose: (session) => session.signOut(),
    })
    .register(
      Client,
      useFactory([Session], (session) => new Client(session.url, session.token)),
    )
    .register(Repository, useClass(Repository, [lazyAsync(Client)]));

  await withScope(container, (scope) => scope.get(Repository));
  expect(signIns).toBe(0);
  await withScope(container, async (scope) => {
    await rejection('construction-failed', scope.get(Repository).read());
    expect(await Promise.all([1, 2].map(() => scope.get(Repository).read()))).toEqual(['token-2', 'token-2']);
  });
  expect([signIns, log]).toEqual([2, ['client closed', 'client closed', 'signed out']]);
});
