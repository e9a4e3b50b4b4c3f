import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { token, useAsyncFactory } from '@mortise/core';
import { scopeOf, scopePerRequest } from '@mortise/integrations/express';
import { ContainerProvider, ScopeProvider, useService } from '@mortise/integrations/react';
import { scoped, useScopeValue } from '@mortise/lifestyles';
import { createContainer, gate, tick } from '@mortise/test-helpers';
import express from 'express';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Suspense, type ReactNode } from 'react';
import { renderToPipeableStream, renderToString } from 'react-dom/server';
import { expect, onTestFinished, test, vi } from 'vitest';

const User = token<string>('User');
const Inbox = token<{ summary: string }>('Inbox');

function application() {
  const log: string[] = [];
  const loads = { ann: gate(), bob: gate() };
  async function load(user: string) {
    log.push(`load ${user}`);
    await loads[user as 'ann' | 'bob'].promise;
    return { summary: `mail for ${user}`, [Symbol.dispose]: () => void log.push(`close ${user}`) };
  }
  const container = createContainer()
    .register(User, useScopeValue())
    .register(Inbox, useAsyncFactory([User], load), { lifestyle: scoped });
  return { container, log, loads };
}

const Name = () => <h1>{useService(User)}</h1>;
const Mail = () => <p>{useService(Inbox).summary}</p>;

async function serve() {
  const { container, log, loads } = application();
  const errors: unknown[] = [];
  const server = express()
    .use(scopePerRequest(container, { setup: (scope, req) => scope.set(User, req.path.slice(1)) }))
    .use((req, res) => {
      const stream = renderToPipeableStream(
        <ContainerProvider container={container} scope={scopeOf(req)}>
          <main>
            <Name />
            <ScopeProvider fallback="loading">
              <ScopeProvider>
                <Mail />
              </ScopeProvider>
            </ScopeProvider>
          </main>
        </ContainerProvider>,
        { onShellReady: () => stream.pipe(res), onError: (error) => void errors.push(error) },
      );
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  const visit = (user: string, signal?: AbortSignal) => fetch(`http://127.0.0.1:${port}/${user}`, { signal });
  return { container, log, loads, errors, visit };
}

test('two requests that stream at once each get their own services, which end with their response', async () => {
  const printed = vi.spyOn(console, 'error');
  onTestFinished(() => printed.mockRestore());
  const { container, log, loads, errors, visit } = await serve();
  // Each shell arrives while both inboxes are still loading.
  const ann = await visit('ann');
  const bob = await visit('bob');
  loads.bob.open();
  const forBob = await bob.text();
  await vi.waitFor(() => expect(log).toEqual(['load ann', 'load bob', 'close bob']));
  loads.ann.open();
  const forAnn = await ann.text();
  await container.dispose({ drain: true });

  expect(forAnn).toMatch(/<h1>ann<\/h1>[^]*<p>mail for ann<\/p>/);
  expect(forBob).toMatch(/<h1>bob<\/h1>[^]*<p>mail for bob<\/p>/);
  expect([forAnn.includes('bob'), forBob.includes('ann')]).toEqual([false, false]);
  expect([log.slice(3), errors, printed.mock.calls]).toEqual([['close ann'], [], []]);
});

test('a service that fails is told to React once, and the other request goes on', async () => {
  const { log, loads, errors, visit } = await serve();
  const [ann, bob] = [await visit('ann'), await visit('bob')];
  loads.ann.fail(new Error('offline'));
  loads.bob.open();
  expect(await ann.text()).not.toContain('mail for');
  expect(await bob.text()).toContain('mail for bob');
  expect(errors).toMatchObject([{ code: 'construction-failed' }]);
  expect(log.slice(0, 2)).toEqual(['load ann', 'load bob']);
});

test('a client that leaves in the middle of the stream leaves nothing open', async () => {
  const { container, log, loads, visit } = await serve();
  const leaving = new AbortController();
  await visit('ann', leaving.signal);
  leaving.abort();
  await tick(20);
  loads.ann.open();
  await container.dispose({ drain: true });
  expect(log).toEqual(['load ann', 'close ann']);
});

test('renderToString renders the children of a ScopeProvider, with its own scope values', () => {
  const { container } = application();
  using scope = container.createScope().set(User, 'ann');
  const html = renderToString(
    <ContainerProvider container={container} scope={scope}>
      <ScopeProvider setup={(inner) => inner.set(User, 'bob')}>
        <Name />
      </ScopeProvider>
      <Name />
    </ContainerProvider>,
  );
  expect(html.replace(/<!--.*?-->/g, '')).toBe('<h1>bob</h1><h1>ann</h1>');
});

function renderAll(tree: ReactNode, onError?: (error: unknown) => void): Promise<string> {
  const output = new PassThrough();
  const stream = renderToPipeableStream(tree, { onAllReady: () => stream.pipe(output), onError });
  return text(output);
}

test('a ScopeProvider with no scope above it opens none, since nobody would dispose that', async () => {
  const { container } = application();
  const errors: unknown[] = [];
  const tree = (
    <ContainerProvider container={container}>
      <ScopeProvider fallback="loading">page</ScopeProvider>
    </ContainerProvider>
  );
  expect(await renderAll(tree, (error) => void errors.push(error))).toContain('loading');
  expect(errors).toMatchObject([{ code: 'no-scope', message: expect.stringContaining("Pass the request's scope") }]);
  await container.dispose({ drain: true });
});

test('renders without a scope share no transient', async () => {
  const Ticket = token<number>('Ticket');
  let last = 0;
  const container = createContainer().register(
    Ticket,
    useAsyncFactory([], async () => ++last),
  );
  const Show = () => <p>{useService(Ticket)}</p>;
  const tree = (
    <ContainerProvider container={container}>
      <Suspense>
        <Show />
      </Suspense>
    </ContainerProvider>
  );
  const pages = await Promise.all([renderAll(tree), renderAll(tree)]);
  expect(pages).toEqual([expect.stringContaining('<p>1</p>'), expect.stringContaining('<p>2</p>')]);
});
