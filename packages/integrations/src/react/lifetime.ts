import * as React from 'react';

/**
 * Tells `subject` when React commits the component, and when it has removed it and cleaned up the effects below it.
 *
 * No one kind of effect tells that. Strict Mode and a hidden `Activity` clean up passive effects too. An insertion effect
 * is cleaned up only at a removal, but before the passive effects that may still use a service. And before React 19.2,
 * which brought `Activity`, it is not cleaned up at all while a Suspense boundary hides it.
 */
export function useLifetime(subject: { isCommitted?: boolean; close(): void }): void {
  const [effects] = React.useState({ insertion: false, passive: false });

  function track(kind: 'insertion' | 'passive'): () => void {
    subject.isCommitted = true;
    effects[kind] = true;
    return () => {
      effects[kind] = false;
      // By then React has run the other clean-ups of this pass, and Strict Mode has set the effect up again.
      queueMicrotask(closeIfRemoved);
    };
  }

  function closeIfRemoved(): void {
    const mayBeHidden = effects.insertion && 'Activity' in React;
    if (!effects.passive && !mayBeHidden) subject.close();
  }

  React.useInsertionEffect(() => track('insertion'), []);
  React.useEffect(() => track('passive'), []);
}
