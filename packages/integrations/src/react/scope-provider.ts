import type { Lifestyle, Scope } from '@mortise/core';
import { aFunction, aLevel, anObject, checkArgument, checkOptions } from '@mortise/core/extend';
import { createElement, Suspense, useLayoutEffect, useState, useSyncExternalStore } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { servicesContext, useServices } from './context.ts';
import { useLifetime } from './lifetime.ts';
import { provideScope, type ProvidedScope } from './provided-scope.ts';
import type { Services } from './services.ts';

/** The props of {@link ScopeProvider}. */
export interface ScopeProviderProps {
  /** Fills the new scope, once, before the children render. It may be asynchronous. Change `key` for a new scope. */
  readonly setup?: ((scope: Scope) => unknown) | undefined;
  /** The lifestyle whose instances the new scope keeps for the scopes inside it. */
  readonly level?: Lifestyle | undefined;
  /** Shown while the children are suspended. Without it, the nearest Suspense boundary shows its own. */
  readonly fallback?: ReactNode;
  readonly children?: ReactNode;
}

/**
 * Opens a scope inside the nearest one for the components below it, and disposes it after they have left the page.
 *
 * @param props - A `setup` that fills the new scope, its `level`, a `fallback` to show meanwhile, and the children.
 *
 * @example
 * <ScopeProvider key={id} setup={(scope) => scope.set(OrderId, id)} fallback={<Spinner />}>
 *   <Details />
 * </ScopeProvider>
 */
export function ScopeProvider(props: ScopeProviderProps): ReactElement {
  checkArgument('ScopeProvider', 'the props', props, anObject);
  const { setup, level } = props;
  checkOptions('ScopeProvider', { setup, level }, { setup: aFunction, level: aLevel });
  const outer = useServices('ScopeProvider');
  // With a new scope the children start afresh, so that none keeps a disposed service in its state.
  return createElement(Owner, { ...props, outer, key: `${outer.id} ${level?.name}` });
}

const subscribeToNothing = () => (): void => {};

/** Renders the children only once it is committed itself, because React drops an abandoned render without a word. */
function Owner({ outer, fallback, children, ...options }: ScopeProviderProps & { outer: Services }): ReactElement {
  const [provided] = useState(() => provideScope(outer, options));
  useLifetime(provided);
  const [, renderAgain] = useState<object>();
  const hasContent = useSyncExternalStore(
    subscribeToNothing,
    () => provided.isCommitted === true,
    () => true,
  );
  const [isFromServer] = useState(hasContent);
  if (!hasContent) return createElement(Placeholder, { onCommit: renderAgain });

  const content = createElement(Content, { provided }, children);
  // React hydrates what is inside a boundary only after it has committed what is around it.
  return isFromServer || fallback !== undefined ? createElement(Suspense, { fallback }, content) : content;
}

/** A component of its own, because React 18 warns of a layout effect on the server. */
function Placeholder({ onCommit }: { onCommit: (change: object) => void }): null {
  // The children then appear before the browser paints.
  useLayoutEffect(() => onCommit({}), []);
  return null;
}

function Content({ provided, children }: { provided: ProvidedScope; children?: ReactNode }): ReactElement {
  return createElement(servicesContext().Provider, { value: provided.open() }, children);
}
