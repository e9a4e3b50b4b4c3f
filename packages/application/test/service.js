// A small service, run as a child process. Its arguments are the back end and what goes wrong.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { manage } from '@mortise/application';
import { runApplication } from '@mortise/application/node';
import { Container, singleton } from '@mortise/core';
import { scoped, withScope } from '@mortise/lifestyles';

const [backEnd, fault] = process.argv.slice(2);
const say = console.log;
const forever = () => new Promise(() => setInterval(() => {}, 1000));

class Pool {
  start() {
    if (fault !== 'no work') this.socket = setInterval(() => {}, 1000);
  }
  stop() {
    if (fault !== 'leak') clearInterval(this.socket);
    say('pool closed');
  }
}
class Mailer {
  static inject = [Pool];
  async start(signal) {
    if (fault === 'failing start') throw new Error('no route to the mail server');
    if (fault === 'slow start') await (say('mailer starting'), once(signal, 'abort'));
  }
  async stop() {
    if (fault === 'stuck') await (say('mailer stopping'), forever());
    if (fault === 'failing stop') throw new Error('mail was lost');
  }
}
class Work {
  static inject = [Pool];
  [Symbol.dispose]() {
    say('scope disposed');
  }
}
class Server {
  server = createServer((_request, response) =>
    withScope(container, async (scope) => {
      scope.get(Work);
      say('request begun');
      // The test ends the request, so no clock decides the order.
      await once(process.stdin.resume(), 'end');
      response.setHeader('connection', 'close').end('answer');
      say('request finished');
    }),
  );
  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    say(`port ${this.server.address().port}`);
  }
  stop() {
    say('server closing');
    return once(this.server.close(), 'close');
  }
}

const container = new Container({ compile: backEnd === 'generated' && 'eager' }).register(Work, { lifestyle: scoped });
for (const type of fault === 'no work' ? [Pool] : [Pool, Mailer, Server]) {
  const hooks = { start: (each, signal) => each.start(signal), stop: (each) => each.stop(), ingress: type === Server };
  manage(container.register(type, { lifestyle: singleton }), type, hooks);
}
await runApplication(container, { stopTimeout: Number(process.env.STOP_TIMEOUT) });
say('running');
