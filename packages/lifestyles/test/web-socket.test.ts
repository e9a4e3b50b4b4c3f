import { once } from 'node:events';
import { scoped, scopeLevel, scopeStatus, useScopeValue, withScope } from '@mortise/lifestyles';
import { createContainer, gate } from '@mortise/test-helpers';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

test('a connection keeps its services, and each message has a scope inside it', async () => {
  const [connection, events, interrupted] = [scopeLevel('connection'), [], gate()];
  class Conversation {
    static inject = [WebSocket];
    texts = [];
    constructor(readonly socket) {}
    [Symbol.dispose] = () => events.push(`conversation ${this.texts}`);
  }
  class Message {
    static inject = [Conversation, scopeStatus];
    text;
    constructor(
      readonly conversation,
      readonly status,
    ) {}
    async handle(text) {
      this.conversation.texts.push((this.text = text));
      this.conversation.socket.send(this.conversation.texts.join());
      if (text === 'slow') await once(this.status.signal, 'abort');
    }
    [Symbol.dispose] = () => events.push(`${this.text} ${this.status.failed ? 'failed' : 'done'}`);
  }
  const container = createContainer()
    .register(WebSocket, useScopeValue({ level: connection }))
    .register(Conversation, { lifestyle: connection })
    .register(Message, { lifestyle: scoped });
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) => {
    const scope = container.createScope({ level: connection }).set(WebSocket, socket);
    const handle = (data) => withScope(scope, (inner) => inner.get(Message).handle(String(data)));
    socket.on('message', (data) => handle(data).catch(interrupted.open)).on('close', () => scope.dispose());
  });
  onTestFinished(() => server.close());
  await once(server, 'listening');

  const [a, b] = [0, 1].map(() => new WebSocket(`ws://127.0.0.1:${server.address().port}`));
  await Promise.all([once(a, 'open'), once(b, 'open')]);
  const say = async (client, text) => (client.send(text), String((await once(client, 'message'))[0]));
  expect([await say(a, 'a1'), await say(b, 'b1'), await say(a, 'slow')]).toEqual(['a1', 'b1', 'a1,slow']);

  a.close();
  expect(await interrupted.promise).toMatchObject({ code: 'disposed' });
  expect(await say(b, 'b2')).toBe('b1,b2');
  b.close();
  await container.dispose({ drain: true });
  expect(events).toEqual([
    'a1 done',
    'b1 done',
    'slow failed',
    'conversation a1,slow',
    'b2 done',
    'conversation b1,b2',
  ]);
});
