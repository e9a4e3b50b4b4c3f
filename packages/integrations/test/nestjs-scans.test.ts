import 'reflect-metadata';
import { singleton, token, transient } from '@mortise/core';
import { MortiseModule } from '@mortise/integrations/nestjs';
import { scoped } from '@mortise/lifestyles';
import { createContainer } from '@mortise/test-helpers';
import {
  CommandBus,
  CommandHandler,
  CqrsModule,
  EventBus,
  EventsHandler,
  ofType,
  QueryBus,
  QueryHandler,
  Saga,
} from '@nestjs/cqrs';
import { Interval } from '@nestjs/schedule';
import { WebSocketGateway } from '@nestjs/websockets';
import { map } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compile, marked } from './nest-helpers.ts';

class Place {}
class Count {}
class Paid {}
class PlaceHandler {
  execute = vi.fn(async () => 'placed');
}
class CountHandler {
  execute = async () => 3;
}
class PaidHandler {
  handle = vi.fn();
}
class Sagas {
  paid = (events) =>
    events.pipe(
      ofType(Paid),
      map(() => new Place()),
    );
}
class Job {
  run() {}
}
class Gateway {}
CommandHandler(Place)(PlaceHandler);
QueryHandler(Count)(CountHandler);
EventsHandler(Paid)(PaidHandler);
Saga()(Sagas.prototype, 'paid');
marked(Job, 'run', Interval(1000));
WebSocketGateway()(Gateway);

async function start(container, expose) {
  const app = await compile(CqrsModule.forRoot(), MortiseModule.forRoot({ container, expose }));
  onTestFinished(() => app.close());
  return app.init();
}

test('exposed singletons handle commands, queries and events, and run sagas', async () => {
  const [onError, Counting] = [vi.fn(), token('Counting')];
  const container = createContainer({ defaultLifestyle: singleton, onError });
  container.register(PlaceHandler).register(Counting, CountHandler).register(PaidHandler).register(Sagas);
  const app = await start(container, [PlaceHandler, Counting, PaidHandler, Sagas]);
  expect(await app.get(CommandBus).execute(new Place())).toBe('placed');
  expect(await app.get(QueryBus).execute(new Count())).toBe(3);
  app.get(EventBus).publish(new Paid());
  await vi.waitFor(() => expect(container.get(PlaceHandler).execute).toHaveBeenCalledTimes(2));
  expect(container.get(PaidHandler).handle).toHaveBeenCalledOnce();
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  ['a scoped handler', PaidHandler, scoped, 'no singleton'],
  ['a transient handler', PlaceHandler, transient, 'no singleton'],
  ['a scoped job', Job, scoped, 'no singleton'],
  ['a gateway', Gateway, singleton, 'gateway'],
])('%s, which Nest would pass over, is reported', async (_, type, lifestyle, reason) => {
  const onError = vi.fn();
  await start(createContainer({ onError }).register(type, { lifestyle }), [type]);
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining(reason)]);
});
