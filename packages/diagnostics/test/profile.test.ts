import { lazy, singleton, token, useAsyncFactory, useExisting, useFactory } from '@mortise/core';
import { formatProfile, profile } from '@mortise/diagnostics';
import { createContainer, failure } from '@mortise/test-helpers';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const [App, Db, Cache, Config, Alias] = ['App', 'Db', 'Cache', 'Config', 'Alias'].map(token);
const singletons = () => createContainer({ defaultLifestyle: singleton });
const sleep = (time) => new Promise((wake) => setTimeout(wake, time));
const work = (time) => void vi.advanceTimersByTime(time);
const times = (timings) => timings.map(({ name, own, total }) => `${name} ${own} ${total}`);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function profileOf(container, options?) {
  const running = profile(container, options);
  await vi.runAllTimersAsync();
  return running;
}

const application = () =>
  singletons()
    .register(
      App,
      useAsyncFactory([Alias, Cache], () => sleep(5)),
    )
    .register(Alias, useExisting(Db))
    .register(
      Db,
      useAsyncFactory([Config], () => sleep(100).then(() => ({ [Symbol.asyncDispose]: () => sleep(7) }))),
    )
    .register(
      Cache,
      useAsyncFactory([Config], () => sleep(40)),
    )
    .register(
      Config,
      useAsyncFactory([], () => sleep(10)),
    );

test('gives own and total times, slowest first, and the critical path', async () => {
  const [container, progress] = [application(), []];
  const result = await profileOf(container, { onProgress: ({ pending }) => progress.push(pending.join()) });
  expect(times(result.creations)).toEqual(['Db 100 110', 'Cache 40 50', 'Config 10 10', 'App 5 115']);
  expect(result.criticalPath.map(({ name }) => name)).toEqual(['App', 'Db', 'Config']);
  expect([result.startDuration, result.disposeDuration, times(result.disposals)]).toEqual([115, 7, ['Db 7 7']]);
  expect(progress).toContain('Db,Cache');
  expect(container.register(Map).disposed).toBe(false);
});

test('work in turn adds up, and what a constructor resolves is not its own time', async () => {
  const container = singletons()
    .register(
      App,
      useFactory([Db, lazy(Cache)], (_db, cache) => (cache(), work(1))),
    )
    .register(
      Db,
      useFactory([], () => work(30)),
    )
    .register(
      Cache,
      useFactory([], () => work(20)),
    );
  expect(times((await profileOf(container)).creations)).toEqual(['Db 30 30', 'Cache 20 20', 'App 1 51']);
});

test('a start that is stuck names what it waits for, and what was made is disposed', async () => {
  const [controller, dispose] = [new AbortController(), vi.fn()];
  const container = singletons()
    .register(
      Config,
      useFactory([], () => ({})),
      { dispose },
    )
    .register(
      Db,
      useAsyncFactory([Config], () => new Promise(() => controller.abort())),
    );
  await expect(profile(container, { signal: controller.signal })).rejects.toMatchObject({
    code: 'aborted',
    pending: ['Db'],
  });
  expect(dispose).toHaveBeenCalledOnce();
});

test('the table has the ten slowest, and one row for the rest', async () => {
  const container = singletons();
  for (let time = 1; time <= 13; time++)
    container.register(
      token(`S${time}`),
      useFactory([], () => work(time)),
    );
  const rows = formatProfile(await profileOf(container))
    .split('\n')
    .slice(5);
  expect([rows.length, rows[0], rows[10]]).toEqual([
    11,
    expect.stringMatching(/S13$/),
    expect.stringMatching(/^ +6.0 +3 more/),
  ]);
});

test('the trace is in microseconds, with concurrent work on lanes of its own', async () => {
  const { traceEvents } = JSON.parse(formatProfile(await profileOf(application()), { format: 'trace' }));
  expect(
    traceEvents.filter(({ cat }) => cat === 'create').map(({ name, ph, ts, dur, tid }) => [name, ph, ts, dur, tid]),
  ).toEqual([
    ['Config', 'X', 0, 10_000, 1],
    ['Db', 'X', 10_000, 100_000, 1],
    ['Cache', 'X', 10_000, 40_000, 2],
    ['App', 'X', 110_000, 5000, 1],
  ]);
});

test('names stay text', async () => {
  const result = await profileOf(
    singletons().register(
      token('<script>\x1b'),
      useFactory([], () => 1),
    ),
  );
  expect(formatProfile(result, { format: 'html' })).not.toContain('<script>');
  expect(formatProfile(result)).toContain('<script>\\u001b');
  failure('invalid-registration', () => formatProfile(result, { format: 'png' }));
});
