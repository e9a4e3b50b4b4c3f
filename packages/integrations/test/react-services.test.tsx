// @vitest-environment happy-dom
import { fields } from '@mortise/arguments';
import { all, append } from '@mortise/collections';
import { family, lazy, optional, singleton, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import type { Injectable } from '@mortise/core';
import { ContainerProvider, ScopeProvider, useScope, useService } from '@mortise/integrations/react';
import { createContainer, tick } from '@mortise/test-helpers';
import { act, Fragment, startTransition, Suspense, useEffect, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { application, Boundary, eventually, modes, openPage, Report, Route, Session, Show } from './react-page.tsx';

/** Notes what each of its commits had. `of` is called at each render, as a dependency that is written inline is. */
function Probe({ of, seen, text = 'ready' }: { of: () => Injectable; seen: Set<unknown>; text?: string }) {
  const instance = useService(of());
  useEffect(() => void seen.add(instance));
  return text;
}

/** Takes longer than one of React's time slices. */
function Heavy() {
  const end = performance.now() + 6;
  while (performance.now() < end);
  return null;
}

const never = new Promise(() => {});

function Never(): never {
  throw never;
}

/** Updates itself all the time, and shows nothing. */
function Clock() {
  const [, update] = useState({});
  useEffect(() => {
    const timer = setInterval(() => update({}), 16);
    return () => clearInterval(timer);
  }, []);
  return null;
}

/** Two services under one Suspense boundary, each with an error boundary of its own. */
function panelsFor(first: Injectable, second: Injectable) {
  const panel = (key: Injectable) => (
    <Boundary>
      <Probe of={() => key} seen={new Set()} />
    </Boundary>
  );
  return (
    <Suspense fallback="wait">
      {panel(first)}
      {panel(second)}
    </Suspense>
  );
}

describe.each(modes)('useService, %s', (_, Mode) => {
  class Form {}
  const [Database, Upload, Model] = [token<object>('Database'), token<object>('Upload'), token<object>('Model')];
  const Store = family('Store');

  function start() {
    const slowly = () => useAsyncFactory([], () => tick().then(() => ({})));
    const container = createContainer()
      .register(Form)
      .register(Database, slowly(), { lifestyle: singleton })
      .register(Upload, slowly())
      .register(
        Model,
        useFactory([Database], (database) => ({ database })),
      )
      .register(
        Store.of(Form),
        useFactory([], () => ({})),
      );
    append(container, Form, Form);
    return { container, page: openPage(container, Mode), seen: new Set<unknown>() };
  }

  test.each<[string, () => Injectable]>([
    ['a transient', () => Form],
    ['an asynchronous singleton', () => Database],
    ['an asynchronous transient', () => Upload],
    ['optional', () => optional(Upload)],
    ['lazy', () => lazy(Form)],
    ['all', () => all(Form)],
    ['a member of a family', () => Store.of(Form)],
    ['fields', () => fields({ form: Form, upload: optional(Upload) })],
  ])('gives the same instance at every render for %s', async (_, of) => {
    const { page, seen } = start();
    for (const text of ['first', 'second']) {
      page.render(<Probe of={of} seen={seen} text={text} />);
      await page.shows(text);
    }
    expect([...seen]).toEqual([expect.anything()]);
  });

  test('gives each component a transient of its own, also one that has waited for a singleton', async () => {
    const { page, seen } = start();
    const probe = <Probe of={() => Model} seen={seen} />;
    page.render(
      <Suspense>
        {probe}
        {probe}
      </Suspense>,
    );
    await page.shows('ready|ready');
    expect(seen.size).toBe(2);
  });

  test('makes an asynchronous transient anew for a component that mounts later', async () => {
    const { page, seen } = start();
    for (const text of ['first', 'second']) {
      page.render(
        <Suspense>
          <Probe key={text} of={() => Upload} seen={seen} text={text} />
        </Suspense>,
      );
      await page.shows(text);
    }
    expect(seen.size).toBe(2);
  });

  test('comes to an end when the boundary is outside ContainerProvider, or there is none', async () => {
    const { page, seen, container } = start();
    for (const Outer of [Suspense, Fragment]) {
      const probe = <Probe of={() => Upload} seen={seen} text={String(seen.size)} />;
      page.root.render(
        <Outer>
          <ContainerProvider container={container}>{probe}</ContainerProvider>
        </Outer>,
      );
      await page.shows(probe.props.text);
    }
    expect(seen.size).toBe(2);
  });

  test('follows a change of the dependency, and of the container', async () => {
    const [One, Two] = [token<string>('Same'), token<string>('Same')];
    const containerOf = (name: string) =>
      createContainer()
        .register(One, useValue(`${name} one`))
        .register(Two, useValue(`${name} two`));
    const Text = ({ of }: { of: typeof One }) => useService(optional(of));
    const page = openPage(containerOf('old'), Mode);
    page.render(<Text of={One} />);
    await page.shows('old one');
    page.render(<Text of={Two} />);
    await page.shows('old two');
    page.render(<Text of={Two} />, containerOf('new'));
    await page.shows('new two');
  });

  test('does not suspend for an asynchronous singleton that has been started', async () => {
    const { page, seen, container } = start();
    await container.start();
    const Fallback = vi.fn(() => null);
    page.render(
      <Suspense fallback={<Fallback />}>
        <Probe of={() => Model} seen={seen} />
      </Suspense>,
    );
    await page.shows('ready');
    expect(Fallback).not.toHaveBeenCalled();
  });

  test('throws a synchronous failure to the boundary, whose reset tries again', async () => {
    let isBroken = true;
    const create = () => (isBroken ? JSON.parse('') : new Form());
    const page = openPage(createContainer().register(Form, useFactory([], create)), Mode);
    page.render(
      <Boundary>
        <Probe of={() => Form} seen={new Set()} />
      </Boundary>,
    );
    await page.shows('construction-failed');
    isBroken = false;
    page.click();
    await page.shows('ready');
  });

  const report = <Show of={Report} />;

  test.each([
    [
      'outside the scope',
      <Boundary>
        <Route id="a" fallback="wait">
          {report}
        </Route>
      </Boundary>,
    ],
    [
      'inside the scope',
      <Route id="a" fallback="wait">
        <Boundary>
          {report}
          {report}
        </Boundary>
      </Route>,
    ],
    [
      'in a render that pauses',
      <Route id="a" fallback="wait">
        <Boundary>{report}</Boundary>
        <Heavy />
        <Heavy />
        <Heavy />
      </Route>,
    ],
  ])('throws an asynchronous failure to a boundary %s, and makes one attempt for each reset', async (_, tree) => {
    const { container, attempts } = application();
    const page = openPage(container, Mode);
    page.render(tree);
    for (const count of [1, 2]) {
      await page.shows('wait');
      attempts.at(-1)!.fail(new Error(`offline ${count}`));
      await page.shows('construction-failed');
      expect(page.element.querySelector('button')!.title).toContain(`offline ${count}`);
      expect(attempts).toHaveLength(count);
      await tick(20);
      page.click();
    }
    await page.shows('wait');
    attempts[2].open();
    await eventually(() => expect(page.text()).toContain('report a'));
  });

  test.each([
    ['at once', () => Promise.resolve()],
    ['one after the other', () => tick(15)],
  ])('shows two failures under one Suspense boundary that come %s, and retries each alone', async (_, delay) => {
    const attempts: string[] = [];
    let isOffline = true;
    async function load(name: string) {
      attempts.push(name);
      for (const _ of name) await delay();
      if (isOffline) throw new Error('offline');
      return {};
    }
    const container = createContainer()
      .register(
        Database,
        useAsyncFactory([], () => load('a')),
        { lifestyle: singleton },
      )
      .register(
        Upload,
        useAsyncFactory([], () => load('bb')),
        { lifestyle: singleton },
      );
    const page = openPage(container, Mode);
    page.render(panelsFor(Database, Upload));
    await page.shows('construction-failed|construction-failed');
    expect(attempts).toEqual(['a', 'bb']);
    isOffline = false;
    page.click();
    await page.shows('ready|construction-failed');
    expect(attempts).toEqual(['a', 'bb', 'a']);
  });

  test('retries at the first reset when a neighbour has loaded as quickly as it failed', async () => {
    let attempts = 0;
    // The thread stays busy from the first render to the second, so that they look like one.
    async function loadBusily() {
      for (let step = 0; step < 3; step++) await Heavy();
      return {};
    }
    const container = createContainer()
      .register(Database, useAsyncFactory([], loadBusily), { lifestyle: singleton })
      .register(
        Upload,
        useAsyncFactory([], async () => (++attempts === 1 ? JSON.parse('') : {})),
      );
    const page = openPage(container, Mode);
    page.render(panelsFor(Database, Upload));
    await page.shows('ready|construction-failed');
    page.click();
    await page.shows('ready|ready');
  });

  test.each([
    ['alone', null],
    ['beside a part that is still loading', <Suspense children={<Never />} />],
  ])('makes one attempt at a quick failure %s, although other updates drop the commit', async (_, beside) => {
    const { container, attempts } = application();
    const page = openPage(container, Mode);
    page.render(
      <>
        <Clock />
        <Route id="a" fallback="wait">
          <Boundary>{report}</Boundary>
          {beside}
        </Route>
      </>,
    );
    await page.shows('wait');
    attempts[0].fail(new Error('offline'));
    await eventually(() => expect([page.text(), attempts.length]).not.toEqual(['wait', 1]));
    expect([page.text(), attempts.length]).toEqual(['construction-failed', 1]);
  });

  test('retries at the first click while a service under another boundary is loading', async () => {
    const { container, attempts } = application();
    container.register(
      Upload,
      useAsyncFactory([], () => new Promise<object>(() => {})),
    );
    const page = openPage(container, Mode);
    page.render(
      <Route id="a" fallback="wait">
        <Boundary>{report}</Boundary>
        <Suspense fallback="more">
          <Probe of={() => Upload} seen={new Set()} />
        </Suspense>
      </Route>,
    );
    await page.shows('wait');
    attempts[0].fail(new Error('offline'));
    await page.shows('construction-failed|more');
    // A browser renders before a user's click has ended, and happy-dom does not.
    vi.stubGlobal('event', new Event('click'));
    flushSync(page.click);
    vi.unstubAllGlobals();
    expect(attempts).toHaveLength(2);
    attempts[1].open();
    await page.shows('report a|more');
  });

  test('stops asking React whether it has shown a failure in a transition that never ends', async () => {
    const { container, attempts } = application();
    const page = openPage(container, Mode);
    const Counted = vi.fn(() => null);
    const route = (children: ReactNode) => <Route id="a" fallback="wait" children={children} />;
    page.render(route('before'));
    await page.shows('before');
    startTransition(() =>
      page.render(route([<Counted key={1} />, <Boundary key={2}>{report}</Boundary>, <Never key={3} />])),
    );
    await eventually(() => expect(attempts).toHaveLength(1));
    attempts[0].fail(new Error('offline'));
    await eventually(async () => {
      Counted.mockClear();
      await tick(100);
      expect(Counted).not.toHaveBeenCalled();
    });
    expect([page.text(), attempts.length]).toEqual(['before', 1]);
  });

  test('lets a test reset at once that has waited for the error outside act, as Testing Library does', async () => {
    const { container, attempts } = application();
    const page = openPage(container, Mode);
    page.render(
      <Route id="a" fallback="wait">
        <Boundary>{report}</Boundary>
      </Route>,
    );
    await page.shows('wait');
    attempts[0].fail(new Error('offline'));
    while (page.text() === 'wait') await new Promise(setImmediate);
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    onTestFinished(() => void vi.unstubAllGlobals());
    await act(async () => page.click());
    expect([page.text(), attempts.length]).toEqual(['wait', 2]);
  });

  test('lets a test that uses act reset at once', async () => {
    const { container, attempts } = application();
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    const page = openPage(container, Mode);
    onTestFinished(() => void vi.unstubAllGlobals());
    await act(async () =>
      page.render(
        <Route id="a" fallback="wait">
          <Boundary>{report}</Boundary>
        </Route>,
      ),
    );
    await act(async () => attempts[0].fail(new Error('offline')));
    expect(page.text()).toBe('construction-failed');
    await act(async () => page.click());
    await act(async () => attempts[1].open());
    expect(page.text()).toBe('report a');
  });

  test('does not throw an old failure that nobody stayed for', async () => {
    const { container, attempts } = application();
    const page = openPage(container, Mode);
    const route = (children: ReactNode) => (
      <Route id="a">
        <Boundary>{children}</Boundary>
      </Route>
    );
    page.render(route(<Suspense fallback="wait">{report}</Suspense>));
    await page.shows('wait');
    page.render(route('elsewhere'));
    await page.shows('elsewhere');
    attempts[0].fail(new Error('offline'));
    await tick();
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 6000);
    page.render(route(<Suspense fallback="wait">{report}</Suspense>));
    await page.shows('wait');
    expect(attempts).toHaveLength(2);
  });
});

describe('mistakes', () => {
  const Scoped = () => void useScope();
  const [container, other] = [application().container, createContainer()];
  const provided = (children: ReactNode) => <ContainerProvider container={container}>{children}</ContainerProvider>;

  test.each([
    [<Show />, 'no-provider', /useService has no provider[^]*<ContainerProvider/],
    [<Scoped />, 'no-provider', /useScope has no provider[^]*<ContainerProvider/],
    [<ScopeProvider />, 'no-provider', /ScopeProvider has no provider[^]*<ContainerProvider/],
    [provided(<Scoped />), 'no-scope', /useScope has no scope[^]*<ScopeProvider>/],
    [provided(<Show of={Session} />), 'no-scope', /Session/],
    [provided(<Show of={token('Absent')} />), 'not-registered', /Absent/],
    [provided(<ScopeProvider setup={42 as never} />), 'invalid-registration', /ScopeProvider.*"setup"/],
    [provided(<ScopeProvider level={singleton} />), 'invalid-registration', /ScopeProvider.*"level"/],
    [<ContainerProvider container={other.createScope() as never} />, 'invalid-registration', /ContainerProvider/],
    [
      <ContainerProvider container={container} scope={other.createScope()} />,
      'invalid-registration',
      /of this container/,
    ],
    [<ContainerProvider container={container} scope={container as never} />, 'invalid-registration', /"scope"/],
  ])('%#: reach the boundary with a code and a message', async (tree, code, message) => {
    const page = openPage(container);
    page.root.render(<Boundary>{tree}</Boundary>);
    await page.shows(code);
    expect(page.element.querySelector('button')!.title).toMatch(message);
  });
});
