import type { Extension, Scope } from '@mortise/core';

/** Ambient scopes for work that never overlaps, so that the cases need no AsyncLocalStorage. */
export const sequentialAmbient: Extension = {
  name: 'sequential ambient scopes',
  ambient() {
    let current: Scope | undefined;
    return {
      current: () => current,
      run<R>(scope: Scope | undefined, action: () => R): R {
        const outer = current;
        const leave = (): void => {
          current = outer;
        };
        let result: R | undefined;
        current = scope;
        try {
          result = action();
          return result instanceof Promise ? (result.finally(leave) as R) : result;
        } finally {
          if (!(result instanceof Promise)) leave();
        }
      },
    };
  },
};
