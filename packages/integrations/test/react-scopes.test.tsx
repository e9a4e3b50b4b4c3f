// @vitest-environment happy-dom
import { token, useAsyncFactory, useFactory, type Scope } from '@mortise/core';
import { ContainerProvider, ScopeProvider, useScope } from '@mortise/integrations/react';
import { scoped, scopeLevel, scopeStatus } from '@mortise/lifestyles';
import { gate, tick } from '@mortise/test-helpers';
import * as React from 'react';
import { lazy, startTransition, Suspense, useState } from 'react';
import { flushSync } from 'react-dom';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, test, vi } from 'vitest';
import { application, Boundary, eventually, Id, modes, openPage, Report, Route, Session, Show } from './react-page.tsx';

const { Activity } = React;
const Never = lazy(() => new Promise<never>(() => {}));

function Throws(): never {
  throw new Error('broken');
}

function Counter() {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>{count}</button>;
}

test('runs on the version of React that its project names', () => {
  expect(React.version.split('.')[0]).toBe(process.env.REACT_MAJOR ?? '19');
});

describe.each(modes)('ScopeProvider, %s', (_, Mode) => {
  function start() {
    const app = application();
    return { ...app, page: openPage(app.container, Mode) };
  }

  test('opens one scope for each key, and disposes it after the last clean-up of its children', async () => {
    const { page, log } = start();
    for (const id of ['a', 'a', 'b']) {
      page.render(
        <Route id={id}>
          <Show />
          <Show />
        </Route>,
      );
      await page.shows(`${id}|${id}`);
    }
    expect(log.toSorted()).toEqual(['close a', 'open a', 'open b']);
    page.root.unmount();
    await eventually(() => expect(log.slice(3)).toEqual(['close b']));
  });

  test('waits for clean-ups that React runs in a later task than the removal', async () => {
    const { page, log } = start();
    page.render(
      <Route id="a">
        <Show />
      </Route>,
    );
    await page.shows('a');
    startTransition(() => page.render('gone'));
    await page.shows('gone');
    expect(log).toEqual(['open a', 'close a']);
  });

  test('has its children on the page before the browser can paint', () => {
    const { page } = start();
    flushSync(() =>
      page.render(
        <Route id="a" fallback="wait">
          <Route id="b">
            <Show />
          </Route>
        </Route>,
      ),
    );
    expect(page.text()).toBe('b');
  });

  test.each([
    [
      'its own fallback',
      <Route id="a" fallback="wait">
        <Show />
        <Show of={Report} />
      </Route>,
    ],
    [
      'a boundary inside',
      <Route id="a">
        <Suspense fallback="wait">
          <Show />
          <Show of={Report} />
        </Suspense>
      </Route>,
    ],
    [
      'a boundary outside',
      <Suspense fallback="wait">
        <Route id="a">
          <Show />
          <Show of={Report} />
        </Route>
      </Suspense>,
    ],
  ])('keeps its scope while it is suspended with %s, and disposes it if removed meanwhile', async (_, tree) => {
    const { page, log, attempts } = start();
    page.render(tree);
    await page.shows('wait');
    attempts[0].open();
    await page.shows('a|report a');
    page.render('gone');
    await page.shows('gone');
    expect(log.splice(0)).toEqual(['open a', 'open report a', 'close report a', 'close a']);

    page.render(tree);
    await page.shows('wait');
    page.render('gone');
    await page.shows('gone');
    attempts[1].open();
    await eventually(() => expect(log).toEqual(['open a', 'open report a', 'close report a', 'close a']));
    expect(attempts).toHaveLength(2);
  });

  test('keeps its scope while a sibling makes a boundary hide it, and disposes it if removed meanwhile', async () => {
    const { page, log } = start();
    for (const isHidden of [false, true, false, true]) {
      page.render(
        <Suspense fallback="wait">
          <Route id="a">
            <Show />
          </Route>
          {isHidden && <Never />}
        </Suspense>,
      );
      await page.shows(isHidden ? 'wait' : 'a');
    }
    expect(log).toEqual(['open a']);
    page.render('gone');
    await page.shows('gone');
    expect(log).toEqual(['open a', 'close a']);
  });

  test('opens nothing in a transition that is abandoned', async () => {
    const { page, log, container } = start();
    page.render(
      <Suspense>
        <Route id="a">
          <Show />
        </Route>
      </Suspense>,
    );
    await page.shows('a');
    let wasTried = false;
    const Slow = lazy(() => ((wasTried = true), new Promise<never>(() => {})));
    startTransition(() =>
      page.render(
        <Suspense>
          <Route id="b">
            <Show />
          </Route>
          <Slow />
        </Suspense>,
      ),
    );
    await eventually(() => expect(wasTried).toBe(true));
    await page.shows('a');
    expect(log).toEqual(['open a']);
    page.render('gone');
    await page.shows('gone');
    await container.dispose({ drain: true });
    expect(log).toEqual(['open a', 'close a']);
  });

  test.each([
    [
      'a sibling',
      <>
        <Route id="a">
          <Show />
        </Route>
        <Throws />
      </>,
      [],
    ],
    [
      'a child',
      <Route id="a">
        <Show />
        <Throws />
      </Route>,
      ['open a', 'close a'],
    ],
  ])('leaves no scope open when %s throws', async (_, tree, expected) => {
    const { page, log, container } = start();
    page.render(<Boundary>{tree}</Boundary>);
    await page.shows('broken');
    await container.dispose({ drain: true });
    expect(log).toEqual(expected);
  });

  test('disposes inner scopes before outer ones, and an inner one alone', async () => {
    const { page, log } = start();
    for (const id of ['b', 'c']) {
      page.render(
        <Route id="a">
          <Show />
          <Route id={id}>
            <Show />
          </Route>
        </Route>,
      );
      await page.shows(`a|${id}`);
    }
    expect(log.splice(0).toSorted()).toEqual(['close b', 'open a', 'open b', 'open c']);
    page.render('gone');
    await page.shows('gone');
    expect(log).toEqual(['close c', 'close a']);
  });

  test('shares the services of its level with the scopes inside, and opens anew for another level', async () => {
    const { page, log, container } = start();
    const [screen, dialog] = [scopeLevel('screen'), scopeLevel('dialog')];
    const Shared = token<Session>('Shared');
    container.register(
      Shared,
      useFactory([], () => new Session('shared', log)),
      { lifestyle: screen },
    );
    const inner = (
      <Boundary>
        <ScopeProvider>
          <Show of={Shared} />
        </ScopeProvider>
      </Boundary>
    );
    page.render(
      <ScopeProvider level={screen}>
        {inner}
        {inner}
      </ScopeProvider>,
    );
    await page.shows('shared|shared');
    page.render(<ScopeProvider level={dialog}>{inner}</ScopeProvider>);
    await page.shows('no-scope');
    expect(log).toEqual(['open shared', 'close shared']);
  });

  test('moves to a new container, after which the old one can drain', async () => {
    const { page, log, container } = start();
    const next = application();
    const tree = (
      <>
        <Counter />
        <Route id="a">
          <Show />
          <Route id="b">
            <Show />
          </Route>
        </Route>
      </>
    );
    page.render(tree);
    await page.shows('0|a|b');
    page.click();
    page.render(tree, next.container);
    await page.shows('1|a|b');
    await container.dispose({ drain: true });
    expect([log, next.log]).toEqual([
      ['open a', 'open b', 'close b', 'close a'],
      ['open a', 'open b'],
    ]);
  });

  test('opens inside the scope that ContainerProvider was given, and never disposes that', async () => {
    const { page, log, container } = start();
    const given = container.createScope().set(Id, 'given');
    const seen = new Set<Scope>();
    const Peek = () => void seen.add(useScope());
    page.render(
      <ContainerProvider container={container} scope={given}>
        <Peek />
        <Show />
        <ScopeProvider>
          <Peek />
          <Show />
        </ScopeProvider>
      </ContainerProvider>,
    );
    await page.shows('given|given');
    page.render('gone');
    await page.shows('gone');
    const [outer, inner] = seen;
    expect([seen.size, outer === given, inner.parent === given]).toEqual([2, true, true]);
    expect([container.disposed, given.disposed, inner.disposed]).toEqual([false, false, true]);
    expect(log).toEqual(['open given', 'open given', 'close given']);
  });

  test('waits for an asynchronous setup, also before it disposes', async () => {
    const { page, log } = start();
    const loads = [gate<string>(), gate<string>()];
    const route = (index: number) => {
      const setup = async (scope: Scope) => scope.set(Id, await loads[index].promise).get(Session);
      return (
        <ScopeProvider key={index} setup={setup} fallback="wait">
          <Show />
        </ScopeProvider>
      );
    };
    page.render(route(0));
    await page.shows('wait');
    page.render(<div>{route(1)}</div>);
    loads[1].open('b');
    await page.shows('b');
    loads[0].open('a');
    await eventually(() => expect(log).toEqual(['open b', 'open a', 'close a']));
  });

  test.each([
    ['throws', (fail: () => void) => fail()],
    ['rejects', (fail: () => void) => tick().then(fail)],
  ])('disposes the scope of a setup that %s, and tries a new one after a reset', async (_, run) => {
    const { page, log, reported } = start();
    let calls = 0;
    function setup(scope: Scope) {
      scope.set(Id, `try ${++calls}`).get(Session);
      return calls === 1 ? run(Throws) : undefined;
    }
    page.render(
      <Boundary>
        <ScopeProvider setup={setup} fallback="wait">
          <Show />
        </ScopeProvider>
      </Boundary>,
    );
    await page.shows('broken');
    page.click();
    await page.shows('try 2');
    expect([log, reported]).toEqual([['open try 1', 'close try 1', 'open try 2'], []]);
  });

  test('fires the signal of its scope when it leaves, so that a factory in flight holds nothing open', async () => {
    const { page, log, container, reported } = start();
    const Download = token<Session>('Download');
    const download = (_: Session, { signal }: { signal: AbortSignal }) =>
      new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    container.register(Download, useAsyncFactory([Session, scopeStatus], download), { lifestyle: scoped });
    page.render(
      <Route id="a" fallback="wait">
        <Show of={Download} />
      </Route>,
    );
    await page.shows('wait');
    page.render('gone');
    await page.shows('gone');
    expect([log, reported]).toEqual([['open a', 'close a'], []]);
  });

  test.each(['outer', 'inner'])('reports a failed disposal of an %s scope to onError, once', async (failing) => {
    const { page, reported } = start();
    const setupOf = (name: string) => (scope: Scope) => scope.onEnd(() => name === failing && tick().then(Throws));
    page.render(
      <ScopeProvider setup={setupOf('outer')}>
        <ScopeProvider setup={setupOf('inner')}>here</ScopeProvider>
      </ScopeProvider>,
    );
    await page.shows('here');
    page.render('gone');
    await page.shows('gone');
    expect(reported).toMatchObject([{ code: 'disposal-failed' }]);
  });

  describe.runIf(Activity)('in an Activity', () => {
    const activity = (mode: 'hidden' | 'visible') => (
      <Activity mode={mode}>
        <Route id="a">
          <Counter />
          <Show />
        </Route>
      </Activity>
    );

    test('keeps its scope and the state of its children while hidden, and disposes it if removed meanwhile', async () => {
      const { page, log } = start();
      page.render(activity('visible'));
      await page.shows('0|a');
      page.click();
      for (const mode of ['hidden', 'visible', 'hidden'] as const) {
        page.render(activity(mode));
        await page.shows(mode === 'hidden' ? '' : '1|a');
      }
      expect(log).toEqual(['open a']);
      page.render('gone');
      await page.shows('gone');
      expect(log).toEqual(['open a', 'close a']);
    });

    test.each([
      ['shown', 'visible', '0|a'],
      ['never shown', 'hidden', ''],
    ] as const)('leaves nothing open if it starts hidden and is %s', async (_, next, text) => {
      const { page, log, container } = start();
      page.render(activity('hidden'));
      await page.shows('');
      page.render(activity(next));
      await page.shows(text);
      await eventually(() => expect(log).toEqual(['open a']));
      page.render('gone');
      await page.shows('gone');
      await container.dispose({ drain: true });
      expect(log).toEqual(['open a', 'close a']);
    });

    test('moves to a new container while hidden', async () => {
      const { page, log, container } = start();
      const next = application();
      page.render(activity('visible'));
      await page.shows('0|a');
      page.render(activity('hidden'), next.container);
      await page.shows('');
      await container.dispose({ drain: true });
      page.render(activity('visible'), next.container);
      await page.shows('0|a');
      expect([log, next.log]).toEqual([['open a', 'close a'], ['open a']]);
    });
  });

  describe('when hydrated', () => {
    function hydrate(onServer: React.ReactNode, inBrowser: React.ReactNode) {
      const [server, browser] = [application(), application()];
      const scope = server.container.createScope();
      // React 18 warns of the layout effect in `Show`.
      const warnings = vi.spyOn(console, 'error').mockImplementation(() => {});
      const html = renderToString(
        <ContainerProvider container={server.container} scope={scope}>
          {onServer}
        </ContainerProvider>,
      );
      warnings.mockRestore();
      const recovered: unknown[] = [];
      const page = openPage(browser.container, Mode, (element) => {
        element.innerHTML = html;
        const tree = (
          <Mode>
            <ContainerProvider container={browser.container}>{inBrowser}</ContainerProvider>
          </Mode>
        );
        return hydrateRoot(element, tree, { onRecoverableError: (error) => recovered.push(error) });
      });
      return { ...browser, page, recovered };
    }

    test.each([undefined, 'wait'])(
      "keeps the server's elements while a service loads, with the fallback %s",
      async (fallback) => {
        const tree = (report: React.ReactNode) => (
          <Route id="a" fallback={fallback}>
            <Show />
            <Route id="b" fallback={fallback}>
              <Counter />
              {report}
            </Route>
          </Route>
        );
        const { page, log, attempts, recovered } = hydrate(tree(<p>report b</p>), tree(<Show of={Report} />));
        const elements = [...page.element.children];
        await eventually(() => expect(attempts).toHaveLength(1));
        await page.shows('a|0|report b');
        attempts[0].open();
        await eventually(() => expect(log).toContain('open report b'));
        await page.shows('a|0|report b');
        page.click();
        await page.shows('a|1|report b');
        expect([...page.element.children].map((each, index) => each === elements[index])).toEqual([true, true, true]);
        page.render('gone');
        await page.shows('gone');
        expect(log).toEqual(['open a', 'open report b', 'close report b', 'close a']);
        expect([attempts.length, recovered]).toEqual([1, []]);
      },
    );

    describe('and updated from above while a service loads', () => {
      const route = (children: React.ReactNode) => (
        <Route id="a" fallback="wait">
          {children}
        </Route>
      );

      async function update(tree: () => React.ReactNode, around = (change: () => void) => change()) {
        const { page, attempts, recovered } = hydrate(route(<p>report a</p>), tree());
        const element = page.element.querySelector('p');
        await eventually(() => expect(attempts).toHaveLength(1));
        around(() => page.render(tree()));
        // React 18 puts a fallback off for 120 ms.
        await tick(250);
        const meanwhile = page.text();
        attempts[0].open();
        await page.shows('report a');
        await tick(50);
        return { meanwhile, isKept: page.element.querySelector('p') === element, errors: recovered.length };
      }

      const report = () => route(<Show of={Report} />);
      const Memoized = React.memo(report);
      const kept = { meanwhile: 'report a', isKept: true, errors: 0 };

      test('shows the fallback, as a plain Suspense boundary does', async () => {
        const plain = () => (
          <Suspense fallback="wait">
            <Never />
          </Suspense>
        );
        const { page } = hydrate(<Suspense fallback="wait">text</Suspense>, plain());
        await tick(50);
        expect(page.text()).toBe('text');
        page.render(plain());
        await page.shows('wait');
        page.root.unmount();
        expect(await update(report)).toMatchObject({ meanwhile: 'wait', isKept: false });
      });

      test("keeps the server's elements in a transition", async () => {
        expect(await update(report, React.startTransition)).toEqual(kept);
      });

      test("keeps the server's elements below a memoized component", async () => {
        expect(await update(() => <Memoized />)).toEqual(kept);
      });
    });

    test('leaves nothing open if the hydration is abandoned', async () => {
      const route = (
        <Route id="a">
          <Show />
        </Route>
      );
      const { page, log, container } = hydrate(
        <Suspense>
          {route}
          <p>late</p>
        </Suspense>,
        <Suspense>
          {route}
          <Never />
        </Suspense>,
      );
      await page.shows('a|late');
      page.render('gone');
      await page.shows('gone');
      await container.dispose({ drain: true });
      expect(log).toEqual([]);
    });
  });
});
