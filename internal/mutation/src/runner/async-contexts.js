// Each AsyncLocalStorage and each async hook that was ever used slows down every later promise of the thread.
import asyncHooks from 'node:async_hooks';

const trackers = new Set();

const { prototype } = asyncHooks.AsyncLocalStorage;
for (const name of ['run', 'enterWith']) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    trackers.add(this);
    return original.apply(this, args);
  };
}

const { createHook } = asyncHooks;
asyncHooks.createHook = (callbacks) => {
  const hook = createHook(callbacks);
  trackers.add(hook);
  return hook;
};

export function stopTrackingContexts() {
  for (const tracker of trackers) tracker.disable();
  trackers.clear();
  // cls-hooked would hand out its namespaces again, without their hooks.
  process.namespaces = {};
}
