import { token, useFactory } from '@mortise/core';
import type { Container, Injectable, Key, Provider, RegisterOptions, Scope } from '@mortise/core';
import { aFunction, checkArgument, definitionOf, withParts } from '@mortise/core/extend';
import { casesFor, checkCaseOptions, type ConformanceCase, type ConformanceOptions } from './cases.ts';
import { consumerAdvice, consumerChecks, registerPlainly } from './consumer-checks.ts';
import { demand } from './demands.ts';

/** The options of {@link dependencyCases}. */
export interface DependencyCaseOptions<T> extends ConformanceOptions {
  /** Gets the service out of what was injected, as a consumer would while `scope` is at work. It may be asynchronous. */
  readonly read: (injected: T, scope: Scope) => unknown;
  /** Makes the service known, if `container.register` is not the way. A collection appends it, for instance. */
  readonly register?:
    | ((
        container: Container,
        key: Key<object>,
        provider: Provider<object>,
        options: Pick<RegisterOptions<object>, 'lifestyle' | 'dispose'>,
      ) => unknown)
    | undefined;
}

/**
 * The tests that every kind of dependency must pass.
 *
 * @param dependencyOn - Makes the dependency for a key, which the cases register.
 * @param options - How a consumer gets at the service, and what else the dependency needs.
 * @example
 * for (const { name, run } of dependencyCases(retrying, { childOf, read: (connect) => connect() })) test(name, run);
 */
export function dependencyCases<T>(
  dependencyOn: (key: Key<object>) => Injectable<T>,
  options: DependencyCaseOptions<NoInfer<T>>,
): ConformanceCase[] {
  checkArgument('dependencyCases', 'the first argument', dependencyOn, aFunction);
  checkCaseOptions('dependencyCases', options, ['read'], ['register']);
  const { read, register = registerPlainly } = options;
  const provide = (key: Key<object>): Provider<Holder<T>> =>
    useFactory([dependencyOn(key)], (injected) => ({ injected }));
  const readHolder = (holder: unknown, scope: Scope): unknown => read((holder as Holder<T>).injected, scope);
  const checks = { ...consumerChecks, 'decorators and isolate can see its key': async () => showsKey(dependencyOn) };
  return casesFor(checks, consumerAdvice, { provide, read: readHolder, register }, options);
}

function showsKey(dependencyOn: (key: Key<object>) => Injectable): void {
  const key = token<object>('Service');
  const parts = withParts([dependencyOn(key)]);
  demand(
    parts.some((part) => part === key || definitionOf(part)?.imitate !== undefined),
    'The dependency does not say which key it leads to.',
    'List the key in parts, or give imitate.',
  );
}

/** What is injected may be a promise, which a resolve would await. */
interface Holder<T> {
  readonly injected: T;
}
