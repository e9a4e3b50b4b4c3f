import { ContainerProvider } from '@mortise/integrations/react';
import { useEffect, useRef, type ReactNode } from 'react';
import { createContainer } from './composition.ts';
import { Routes } from './routes.tsx';

// An edit of a service reloads this module, so the new container arrives together with the components that use it.
const container = createContainer();

export function App(): ReactNode {
  const shown = useRef(container);
  // A hot reload keeps the ref. With a list of dependencies, the effect would not run again under Strict Mode.
  useEffect(() => {
    if (shown.current !== container) void shown.current.dispose({ drain: true });
    shown.current = container;
  });

  return (
    <ContainerProvider container={container}>
      <Routes />
    </ContainerProvider>
  );
}
