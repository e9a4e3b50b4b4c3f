import { manage, startApplication } from '@mortise/application';
import { singleton, token, useAsyncFactory, useFactory } from '@mortise/core';
import { disposeTraced, openTelemetry, startTraced } from '@mortise/diagnostics/opentelemetry';
import { createContainer, needs } from '@mortise/test-helpers';
import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { beforeEach, expect, test } from 'vitest';

const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
const tracer = trace.getTracer('test');
const [App, Db] = ['App', 'Db'].map(token);

beforeEach(() => exporter.reset());

function spans() {
  const finished = exporter.getFinishedSpans();
  const names = new Map(finished.map((span) => [span.spanContext().spanId, span.name]));
  return finished.map(({ name, parentSpanContext }) => `${names.get(parentSpanContext?.spanId)} > ${name}`);
}

test('start-up, creations and disposal nest under the active span', async () => {
  const connect = async () => {
    await new Promise(setImmediate);
    tracer.startSpan('connect').end();
    return { [Symbol.asyncDispose]: async () => {} };
  };
  const container = createContainer({ defaultLifestyle: singleton })
    .register(App, needs(Db))
    .register(Db, useAsyncFactory([], connect));
  await tracer.startActiveSpan('main', async (span) => {
    await startTraced(container);
    await disposeTraced(container);
    span.end();
  });
  expect(spans()).toEqual([
    'create Db > connect',
    'start container > create Db',
    'start container > create App',
    'main > start container',
    'dispose container > dispose Db',
    'main > dispose container',
    'undefined > main',
  ]);
  expect(exporter.getFinishedSpans()[1].attributes).toMatchObject({
    'mortise.service': 'Db',
    'mortise.lifestyle': 'singleton',
  });
});

test('a failure marks its spans, and still reaches the caller', async () => {
  const container = createContainer().register(
    Db,
    useFactory([], () => JSON.parse('{')),
    { lifestyle: singleton },
  );
  await expect(startTraced(container)).rejects.toMatchObject({ code: 'construction-failed' });
  expect(exporter.getFinishedSpans().map(({ status, events }) => [status.code, events[0].name])).toEqual(
    Array(2).fill([SpanStatusCode.ERROR, 'exception']),
  );
});

test('when picks the spans, and a tracer can be given', () => {
  const container = createContainer().use(openTelemetry({ tracer, when: ({ node }) => node.service === App }));
  container.register(App, needs(Db)).register(Db, needs()).get(App);
  expect(
    exporter.getFinishedSpans().map(({ name, instrumentationScope }) => [name, instrumentationScope.name]),
  ).toEqual([['create App', 'test']]);
});

test('what a factory leaves running is not part of the trace of the start', async () => {
  const later = () => new Promise((resolve) => setTimeout(() => resolve(tracer.startSpan('poll').end()), 10));
  const container = createContainer({ defaultLifestyle: singleton })
    .register(
      Db,
      useAsyncFactory([], async () => ({ polled: later() })),
    )
    .register(
      App,
      useFactory([Db], () => ({ polled: later() })),
    );
  await startTraced(container);
  await Promise.all([Db, App].map((key) => container.get(key).polled));
  expect(spans().filter((span) => span.endsWith('poll'))).toEqual(['undefined > poll', 'undefined > poll']);
});

test("an application's start and stop cover its hooks, and not what those leave running", async () => {
  let polled;
  const start = () => {
    tracer.startSpan('connect').end();
    polled = new Promise((resolve) => setImmediate(() => resolve(tracer.startSpan('poll').end())));
  };
  const container = createContainer({ defaultLifestyle: singleton }).use(openTelemetry());
  container.register(Db, needs()).register(
    App,
    useAsyncFactory([Db], async () => ({})),
  );
  manage(container, Db, { start, stop: () => Promise.reject(new Error('busy')) });
  const application = await startApplication(container);
  await polled;
  await expect(application.stop()).rejects.toMatchObject({ code: 'stop-failed' });
  expect(spans()).toEqual([
    'start application > create Db',
    'start Db > connect',
    'start application > start Db',
    'start application > create App',
    'undefined > start application',
    'undefined > poll',
    'stop application > stop Db',
    'undefined > stop application',
  ]);
  expect(exporter.getFinishedSpans().at(-2).status).toEqual({ code: SpanStatusCode.ERROR, message: 'busy' });
});
