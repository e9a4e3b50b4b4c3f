import { family, lazy, token, useAsyncFactory, useFactory } from '@mortise/core';
import { createRegistration, defineLifestyle, hostOf } from '@mortise/core/extend';
import { createContainer, failure, gate, needs, rejection, tick } from '@mortise/test-helpers';
import { describe, expect, test } from 'vitest';
import { once } from './services.ts';

const [Plugin, Other] = [token('Plugin'), token('Other')];
const [Cache, Report] = [family('Cache'), family('Report')];

function wire() {
  const closed = [];
  const closing = (name, dependencies = [], close = () => {}) =>
    useFactory(dependencies, (...held) => ({ held, [Symbol.dispose]: () => (closed.push(name), close(...held)) }));
  const container = createContainer()
    .register(Cache, (key) => closing(`cache of ${key.name}`), once)
    .register(Report, (key) => needs(Cache.of(key)));
  const host = hostOf(container);
  function add(source, options = once, addition = host.createAddition()) {
    const registration = createRegistration('load', Plugin, source, options);
    const [node] = host.plan((planner) => [planner.produce(registration, Plugin, addition)]);
    return { node, addition, get: () => host.context().get(node), remove: () => addition.remove() };
  }
  return { container, host, add, closing, closed };
}

describe('removing an addition', () => {
  test('that planned nothing, or that is removed already, does nothing', async () => {
    const { host, add, closing, closed } = wire();
    const plugin = add(closing('plug-in'));
    plugin.get();
    await host.createAddition().remove();
    expect(closed).toEqual([]);
    await plugin.remove();
    await plugin.remove();
    expect(closed).toEqual(['plug-in']);
    expect(failure('disposed', plugin.get).message).toMatch(/removed[^]*Fix: \w/);
  });

  test('leaves what another uses until that is removed too', async () => {
    const { add, closing, closed } = wire();
    const plugins = ['first', 'second'].map((name) => add(closing(name, [Cache.of(Plugin)])));
    for (const { get } of plugins) get();
    await plugins[0].remove();
    expect(closed).toEqual(['first']);
    await plugins[1].remove();
    expect(closed).toEqual(['first', 'second', 'cache of Plugin']);
  });

  test('keeps what it shares open until its own disposers have finished', async () => {
    const { add, closing, closed } = wire();
    const flush = gate();
    const slow = add(closing('slow', [Cache.of(Plugin)], () => flush.promise));
    const quick = add(closing('quick', [Cache.of(Plugin)]));
    for (const { get } of [slow, quick]) get();
    const removal = slow.remove();
    await quick.remove();
    expect(closed).toEqual(['slow', 'quick']);
    flush.open();
    await removal;
    expect(closed).toEqual(['slow', 'quick', 'cache of Plugin']);
  });

  test.each([
    ['has resolved', (container) => container.get(Report.of(Plugin))],
    ['has resolved something new over', (container) => container.get(lazy(Report.of(Plugin)))],
    [
      'has planned something over',
      (container) => hostOf(container).plan((planner) => (planner.plan(lazy(Report.of(Plugin))), [])),
    ],
  ])('leaves what the application %s, and what lies beneath', async (_, use) => {
    const { container, add, closing, closed } = wire();
    const plugin = add(needs(Report.of(Plugin), Cache.of(Other)), {});
    const keeper = add(closing('plug-in'), once, plugin.addition);
    for (const { get } of [plugin, keeper]) get();
    use(container);
    await plugin.remove();
    expect(closed).toEqual(['plug-in', 'cache of Other']);
  });

  test('waits for its creations under way, and for no others', async () => {
    const { host, add, closed } = wire();
    const [own, foreign] = [gate(), gate()];
    const [plugin, other] = [own, foreign].map(({ promise }) => add(useAsyncFactory([], () => promise)));
    const getting = rejection('disposed', host.context().getAsync(plugin.node));
    void host.context().getAsync(other.node);
    const removal = plugin.remove();
    await tick();
    own.open({ [Symbol.dispose]: () => closed.push('plug-in') });
    await removal;
    expect(closed).toEqual(['plug-in']);
    await getting;
  });

  test('lets its disposers use what is still open through a lazy function, and nothing that is closed', async () => {
    const { add, closing, closed } = wire();
    const seen = [];
    const plugin = add(closing('plug-in', [lazy(Cache.of(Plugin))], (getCache) => void seen.push(getCache())));
    const [getCache] = plugin.get().held;
    const cache = getCache();
    await plugin.remove();
    expect([seen[0] === cache, closed]).toEqual([true, ['plug-in', 'cache of Plugin']]);
    failure('disposed', getCache);
  });

  test('rejects with what its disposers threw', async () => {
    const { add, closing } = wire();
    const plugin = add(closing('plug-in', [], () => Promise.reject('stuck')));
    plugin.get();
    expect((await rejection('disposal-failed', plugin.remove())).cause.errors).toEqual(['stuck']);
  });

  test('holds up the disposal of the container, whose singletons it may still use', async () => {
    const { container, add, closing, closed } = wire();
    const flush = gate();
    container.get(Cache.of(Other));
    const plugin = add(closing('plug-in', [Cache.of(Other)], () => flush.promise));
    plugin.get();
    const ends = [plugin.remove(), container.dispose()];
    await tick();
    expect(closed).toEqual(['plug-in']);
    flush.open();
    await Promise.all(ends);
    expect(closed).toEqual(['plug-in', 'cache of Other']);
  });
});

test('a scoped addition has one instance in each scope, even in one that was open before', () => {
  const { container, host, add, closing, closed } = wire();
  const [early, lifestyle] = [container.createScope(), defineLifestyle({ name: 'scoped', keep: 'scope' })];
  const { node } = add(closing('plug-in'), { lifestyle });
  const instances = [early, early, container.createScope(), early].map((scope) => host.context(scope).get(node));
  expect(instances.map((each) => instances.indexOf(each))).toEqual([0, 0, 2, 0]);
  early.disposeSync();
  expect(closed).toEqual(['plug-in']);
});

describe('an added class that the container has already', () => {
  class File {
    [Symbol.dispose]() {}
  }
  const close = () => {};
  function addTo(own, dispose) {
    const { container, add } = wire();
    container.register(File, { ...once, dispose: own });
    return add(File, { ...once, dispose }).get() === container.get(File);
  }

  test.each([
    [false, undefined],
    [false, false],
    [undefined, true],
    [close, true],
    [close, () => {}],
  ])('with dispose: %s is shared if the addition says %s', (own, dispose) => {
    expect(addTo(own, dispose)).toBe(true);
  });

  test.each([
    [undefined, false],
    [undefined, close],
    [false, true],
    [close, false],
  ])('with dispose: %s is refused if the addition says %s', (own, dispose) => {
    expect(failure('invalid-registration', () => addTo(own, dispose)).message).toMatch(/^File .*dispose[^]*Fix: \w/);
  });
});
