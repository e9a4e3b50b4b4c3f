import type { Key } from '@mortise/core';
import { invalid, listNames, MortiseError, nameOf } from '@mortise/core/extend';

const AS_PLAIN = 'Wrap it in a plain object, or make it give undefined for "then".';
const OWN_SCOPE =
  'Expose a singleton that holds inNewScope(key) instead, and open a scope with that for each piece of work.';
const NOT_DURABLE =
  'Take out durable: true, or expose a singleton that holds lazy(key) or current(key), and inject that instead.';

/** What Nest never builds for a request, and what to do about it. */
export const NEVER_PER_REQUEST = {
  job: ['a scheduled job', OWN_SCOPE],
  module: ['the class of a module', OWN_SCOPE],
  enhancer: ['a global enhancer', 'Add scope: Scope.REQUEST to its provider, or resolve with scopeOf(request).'],
  gateway: ['a gateway on NestJS 11', 'Resolve with scopeOf(client) in its handlers.'],
} as const;

export function heldAsSingleton(key: Key<unknown>): MortiseError {
  return invalid(
    `expose: ${nameOf(key)} is no singleton, yet Nest would hold it as one.`,
    'List it in exposePerRequest.',
  );
}

export function exposedThenable(key: Key<unknown>): MortiseError {
  return invalid(`expose: ${nameOf(key)} has a then method, so Nest would wait for it, perhaps for ever.`, AS_PLAIN);
}

export function takenThenable(key: Key<unknown>): MortiseError {
  return invalid(
    `Nest's provider of ${nameOf(key)} has a then method, so Nest would wait for it, perhaps for ever.`,
    AS_PLAIN,
  );
}

export function takenPerRequest(key: Key<unknown>): MortiseError {
  return invalid(`fromNest: ${nameOf(key)} is request-scoped in Nest.`, 'Make it a scope value, and set it in setup.');
}

export function takenTransient(key: Key<unknown>): MortiseError {
  return invalid(
    `fromNest: ${nameOf(key)} is transient in Nest, yet the container would share one instance.`,
    'Register it in the container itself, or take a Nest singleton whose factory injects it.',
  );
}

export function takenWhenLocked(): MortiseError {
  return new MortiseError('locked', 'fromNest: the container has been used or verified, so it cannot take more.', {
    fix: 'Leave verify() and start() to MortiseModule, or pass it container.clone().',
  });
}

export function cycleThroughNest(path: readonly string[]): MortiseError {
  return new MortiseError('cycle', `A cycle runs through both Nest and the container: ${path.join(' -> ')}.`, {
    fix: "Inject lazyAsync(key) on the container's side, and call it after the bootstrap.",
  });
}

export function overrideCannotReach(key: Key<unknown>, consumers: readonly string[]): MortiseError {
  return invalid(
    `overrideProvider(${nameOf(key)}) cannot reach ${listNames(consumers)} in the container.`,
    'Give MortiseModule a clone instead: container.clone().register(key, useValue(fake), { replace: true }).',
  );
}

export function neverBuilt(path: readonly string[], [what, fix]: readonly [string, string]): MortiseError {
  const summary = `${path[0]} is ${what}, which Nest gives no scope, yet it needs one: ${path.join(' -> ')}.`;
  return new MortiseError('lifestyle-mismatch', summary, { fix });
}

export function hooksLost(path: readonly string[], hooks: readonly string[]): MortiseError {
  const summary = `Nest will never call ${listNames(hooks)} of ${path[0]}, which is request-scoped because it needs a scope: ${path.join(' -> ')}.`;
  return new MortiseError('lifestyle-mismatch', summary, { fix: OWN_SCOPE });
}

export function neverFound(key: Key<unknown>, role: 'gateway' | 'handler'): MortiseError {
  const name = nameOf(key);
  const [summary, fix] = {
    gateway: [
      `Nest does not serve ${name}, because a gateway cannot come from the container.`,
      'Keep the gateway in Nest, and let it inject exposed services.',
    ],
    handler: [
      `Nest will never call the handlers or jobs of ${name}, because it is no singleton.`,
      'Make it a singleton that holds inNewScope(key) for its scoped work.',
    ],
  }[role];
  return invalid(`expose: ${summary}`, fix!);
}

export function durableKeeps(path: readonly string[]): MortiseError {
  const summary = `${path[0]} is durable, so Nest would keep the first request's ${path.at(-1)} for later requests: ${path.join(' -> ')}.`;
  return new MortiseError('lifestyle-mismatch', summary, { fix: NOT_DURABLE });
}

export function durableMayKeep(path: readonly string[]): MortiseError {
  const summary = `${path[0]} is durable, so under a ContextIdStrategy Nest keeps the first request's ${path.at(-1)} for later requests: ${path.join(' -> ')}.`;
  const hints = ['That is right only if it is the same for all of those requests, and stays open as long.'];
  return new MortiseError('lifestyle-mismatch', summary, { hints, fix: NOT_DURABLE });
}

export function refusedByGuard(): Error {
  return new Error('A guard refused the message.');
}

export function unknownNest(method: string): MortiseError {
  return invalid(`MortiseModule: this version of NestJS has no ${method}.`, 'Use NestJS 11 or 12.');
}
