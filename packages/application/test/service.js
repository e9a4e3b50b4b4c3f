// A small service, run as a child process. Its arguments are the back end and what goes wrong.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Application, manage } from '@mortise/application';
import { runApplication } from '@mortise/application/node';
import { Container, singleton } from '@mortise/core';
import { scoped, withScope } from '@mortise/lifestyles';

const [backEnd, fault] = process.argv.slice(2);
const { STOP_TIMEOUT = Infinity, UNREADY_FOR = 0, LISTEN_FOR } = process.env;
const say = console.log;
const forever = () => new Promise(() => setInterval(() => {}, 1000));
const crash = () => {
  throw new Error('the disk is full');
};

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
    if (fault === 'exception while starting') await (setImmediate(crash), once(signal, 'abort'));
  }
  async stop() {
    if (fault === 'stuck') await (say('mailer stopping'), forever());
    if (fault === 'slow stop') await (say('mailer stopping'), once(process.stdin.resume(), 'end'));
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
  server = createServer(async (request, response) => {
    response.setHeader('connection', 'close');
    if (request.url === '/health') return response.end(JSON.stringify(await container.get(Application).health()));
    await withScope(container, async (scope) => {
      scope.get(Work);
      say('request begun');
      // The test ends the request, so no clock decides the order.
      await once(process.stdin.resume(), 'end');
      response.end('answer');
      say('request finished');
    });
  });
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
if (LISTEN_FOR) process.on(LISTEN_FOR, (error) => say(`heard ${error.message}`));

const application = await runApplication(container, {
  stopTimeout: Number(STOP_TIMEOUT),
  unreadyFor: Number(UNREADY_FOR),
});
process.on('SIGHUP', application.stop);
for (const signal of ['SIGINT', 'SIGTERM']) {
  let count = 0;
  process.on(signal, () => say(`${signal} ${++count}`));
}
say('running');

if (fault === 'stop(error)') void application.stop(new Error('the disk is full'));
if (fault === 'exception') setImmediate(crash);
if (fault === 'rejection') void Promise.resolve().then(crash);
