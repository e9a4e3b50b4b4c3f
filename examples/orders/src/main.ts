import { createContainer } from './composition.ts';
import { describeMistake } from './demo/mistake.ts';
import { placeOrdersConcurrently, tryThePipeline } from './demo/traffic.ts';
import { serve } from './http/server.ts';

const log = (text: string): void => console.log(text.replace(/^(?=.)/gm, '  '));
const heading = (title: string): void => console.log(`\n${title}`);

heading('Starting up');
const container = createContainer({ log });
const server = await serve(container);
log(`verified, and listening on ${server.url}`);

try {
  heading('Concurrent requests');
  await placeOrdersConcurrently(server.url, log);

  heading('The pipeline: security, validation, caching');
  await tryThePipeline(server.url, log);

  heading('What a wiring mistake looks like (made on purpose, in a clone)');
  log(describeMistake(container));
} finally {
  heading('Shutting down, newest first');
  await server.close();
  await container.dispose();
}
