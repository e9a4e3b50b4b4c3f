import { runApplication } from '@mortise/application/node';
import { createContainer } from './composition.ts';
import { describeMistake } from './demo/mistake.ts';
import { placeOrdersConcurrently, tryThePipeline } from './demo/traffic.ts';
import { addHttpServer, HttpServer } from './http/server.ts';

const log = (text: string): void => console.log(text.replace(/^(?=.)/gm, '  '));
const heading = (title: string): void => console.log(`\n${title}`);

heading('Starting up');
const container = addHttpServer(createContainer({ log }));
const application = await runApplication(container);
const { url } = container.get(HttpServer);
log(`verified, and listening on ${url}`);

// A real service would end here, and run until it is told to stop.
try {
  log(`health: ${await (await fetch(`${url}/health`)).text()}`);

  heading('Concurrent requests');
  await placeOrdersConcurrently(url, log);

  heading('The pipeline: security, validation, caching, transactions');
  await tryThePipeline(url, log);

  heading('What a wiring mistake looks like (made on purpose, in a clone)');
  log(describeMistake(container));
} finally {
  heading('Shutting down: the server, the open requests, then the rest');
  await application.stop();
}
