import { ScopeProvider } from '@mortise/integrations/react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { ErrorBoundary } from './error-boundary.tsx';
import { OrderPage } from './order-page.tsx';
import { OrderId } from './services.ts';

function onHashChange(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

export function Routes(): ReactNode {
  const id = useSyncExternalStore(onHashChange, () => /^#\/orders\/(\w+)$/.exec(location.hash)?.[1]);
  return (
    <>
      <nav>
        <a href="#/">Home</a> <a href="#/orders/1">Order 1</a> <a href="#/orders/2">Order 2</a>{' '}
        <a href="#/orders/3">A missing order</a>
      </nav>
      <main>{id === undefined ? <p>Pick an order.</p> : <OrderRoute id={id} />}</main>
    </>
  );
}

function OrderRoute({ id }: { id: string }): ReactNode {
  return (
    <ScopeProvider key={id} setup={(scope) => scope.set(OrderId, id)} fallback={<p>Loading…</p>}>
      <ErrorBoundary>
        <OrderPage />
      </ErrorBoundary>
    </ScopeProvider>
  );
}
