import { runApplication } from '@mortise/application/node';
import { createContainer } from './composition.ts';
import { describeMistake } from './demo/mistake.ts';
import { Traffic } from './demo/traffic.ts';
import { Database } from './domain/database.ts';
import { Mailer } from './domain/mailer.ts';
import { addHttpServer, urlOf } from './http/server.ts';
import { portIn } from './settings.ts';

const log = (text: string): void => console.log(text.replace(/^(?=.)/gm, '  '));
const heading = (title: string): void => console.log(`\n${title}`);

heading('Starting up');
const container = addHttpServer(createContainer({ log }), portIn(process.env));
const application = await runApplication(container);
const url = urlOf(container);
log(`verified, and listening on ${url}`);

// A real service would end here, and run until it is told to stop.
try {
  log(`health: ${await (await fetch(`${url}/health`)).text()}`);

  const traffic = new Traffic(url, container.get(Database), container.get(Mailer), log);

  heading('A commit and a rollback');
  await traffic.commitAndRollBack();

  heading('The rest of the pipeline: security, validation, caching');
  await traffic.tryThePipeline();

  heading('Concurrent requests');
  await traffic.orderConcurrently();

  heading('What a wiring mistake looks like (made on purpose, in a clone)');
  log(describeMistake(container));
} finally {
  heading('Shutting down: the server, the open requests, then the database');
  await application.stop();
  log('stopped');
}
