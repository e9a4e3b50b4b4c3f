import { token, useAsyncFactory, useFactory, type Container } from '@mortise/core';
import { ContainerProvider, ScopeProvider, useService, type ScopeProviderProps } from '@mortise/integrations/react';
import { scoped, useScopeValue } from '@mortise/lifestyles';
import { backEnd, createContainer, gate, tick } from '@mortise/test-helpers';
import { Component, Fragment, StrictMode, useEffect, useLayoutEffect, type ReactNode } from 'react';
import { createRoot, type Root } from 'react-dom/client';
import { expect, onTestFinished, vi } from 'vitest';

const BOTH_MODES = [
  ['plain', Fragment],
  ['Strict Mode', StrictMode],
] as const;
/** React 19 shows each fallback for 300 ms, so there each back end takes one mode. */
export const modes = backEnd === undefined ? BOTH_MODES : [BOTH_MODES[backEnd === 'closures' ? 0 : 1]];

export const Id = token<string>('Id');
export const Report = token<Session>('Report');

/** Notes its opening, its closing, and any use after that. */
export class Session {
  isOpen = true;

  constructor(
    readonly id: string,
    private readonly log: string[],
  ) {
    log.push(`open ${id}`);
  }

  use(): string {
    if (!this.isOpen) this.log.push(`USED AFTER DISPOSAL ${this.id}`);
    return this.id;
  }

  [Symbol.dispose](): void {
    this.isOpen = false;
    this.log.push(`close ${this.id}`);
  }
}

/** `Session` is scoped. So is `Report`, each attempt at which waits for the test to settle it. */
export function application() {
  const log: string[] = [];
  const reported: unknown[] = [];
  const attempts: ReturnType<typeof gate<void>>[] = [];
  async function load(id: string): Promise<Session> {
    attempts.push(gate());
    await attempts.at(-1)!.promise;
    return new Session(`report ${id}`, log);
  }
  const container = createContainer({ onError: (error) => reported.push(error) })
    .register(Id, useScopeValue())
    .register(
      Session,
      useFactory([Id], (id) => new Session(id, log)),
      { lifestyle: scoped },
    )
    .register(Report, useAsyncFactory([Id], load), { lifestyle: scoped });
  return { container, log, reported, attempts };
}

export function Route({ id, ...props }: ScopeProviderProps & { id: string }) {
  return <ScopeProvider key={id} setup={(scope) => scope.set(Id, id)} {...props} />;
}

/** Uses its service wherever a component can. */
export function Show({ of = Session }: { of?: typeof Session | typeof Report }) {
  const session = useService(of);
  const useNowAndAtCleanUp = () => {
    session.use();
    return () => void session.use();
  };
  useLayoutEffect(useNowAndAtCleanUp);
  useEffect(useNowAndAtCleanUp);
  return <p>{session.use()}</p>;
}

/** Shows the code of an error on a button, which resets it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error & { code?: string } }> {
  override state: { error?: Error & { code?: string } } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    const { error } = this.state;
    if (error === undefined) return this.props.children;
    return (
      <button title={error.message} onClick={() => this.setState({ error: undefined })}>
        {error.code ?? error.message}
      </button>
    );
  }
}

function visibleText(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return node.textContent!;
  if ((node as HTMLElement).style?.display === 'none') return '';
  return [...node.childNodes].map(visibleText).filter(Boolean).join('|');
}

export const eventually = (check: () => void) => vi.waitFor(check, { interval: 2, timeout: 10_000 });

/** A page on React's real scheduler. The test fails if React prints anything but an error that a boundary has caught. */
export function openPage(container: Container, Mode = Fragment, mount: (element: HTMLElement) => Root = createRoot) {
  const element = document.createElement('div');
  const printed = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')].map((spy) =>
    spy.mockImplementation(() => {}),
  );
  const root = mount(element);
  onTestFinished(() => {
    root.unmount();
    const lines = printed.flatMap((spy) => spy.mock.calls).filter(([first]) => typeof first === 'string');
    vi.restoreAllMocks();
    expect(lines.map((line) => line.join(' ')).filter((line) => !line.includes('The above error'))).toEqual([]);
  });
  const text = () => visibleText(element);
  return {
    root,
    element,
    text,
    render(children: ReactNode, given = container): void {
      root.render(
        <Mode>
          <ContainerProvider container={given}>{children}</ContainerProvider>
        </Mode>,
      );
    },
    /** Waits for the text, and then for the effects and disposals that follow its commit. */
    async shows(expected: string): Promise<void> {
      await eventually(() => expect(text()).toBe(expected));
      for (let turn = 0; turn < 4; turn++) await tick();
    },
    click: () => element.querySelector('button')!.click(),
  };
}
