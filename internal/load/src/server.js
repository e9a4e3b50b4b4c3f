// One variant of the app on 127.0.0.1. It tells its parent its port, and its counters on request.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { Container, token } from '@mortise/core';
import { handler, scopePerRequest } from '@mortise/integrations/express';
import { ambientScopes, scoped, useScopeValue } from '@mortise/lifestyles';
import express from 'express';

const variant = process.argv[2];
const counts = { opened: 0, disposed: 0, crossed: 0 };
const User = token('User');

class Work {
  static inject = [User];
  open = true;
  constructor(user) {
    this.user = user;
  }
  [Symbol.dispose]() {
    this.open = false;
  }
}

async function respond(req, res, work, currentWork = () => work) {
  await setImmediate();
  if (!work.open || work.user !== req.headers['x-user'] || currentWork() !== work) counts.crossed++;
  res.end(work.user);
}

const app = express();
if (variant === 'by hand') {
  app.get('/', async (req, res) => {
    const work = new Work(req.headers['x-user']);
    await respond(req, res, work).finally(() => work[Symbol.dispose]());
  });
} else {
  const ambient = variant === 'ambient scopes';
  const container = new Container().register(User, useScopeValue()).register(Work, { lifestyle: scoped });
  if (ambient) container.use(ambientScopes(new AsyncLocalStorage()));
  const setup = (scope, req) => {
    counts.opened++;
    scope.set(User, req.headers['x-user']).onEnd(() => counts.disposed++);
  };
  const currentWork = ambient ? () => container.get(Work) : undefined;
  app.use(scopePerRequest(container, { setup }));
  app.get(
    '/',
    handler(container, [Work], (req, res, work) => respond(req, res, work, currentWork)),
  );
}

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  process.send({ ...counts, heap: process.memoryUsage().heapUsed });
});
