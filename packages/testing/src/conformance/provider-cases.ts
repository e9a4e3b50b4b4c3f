import { token, useFactory, type Key, type Provider, type Scope } from '@mortise/core';
import { aFunction, checkArgument } from '@mortise/core/extend';
import { casesFor, checkCaseOptions, type ConformanceCase, type ConformanceOptions } from './cases.ts';
import { consumerAdvice, consumerChecks, registerPlainly, type Subject } from './consumer-checks.ts';

/** The options of {@link providerCases}. */
export interface ProviderCaseOptions<T, Input = object> extends ConformanceOptions {
  /** Turns the service into what the provider depends on, such as a string. Default: the service itself. */
  readonly input?: ((service: object) => Input) | undefined;
  /** Gets the service, or a copy or proxy of it, back out of the provider's instance. It may be asynchronous. */
  readonly read: (instance: T, scope: Scope) => unknown;
}

/**
 * The tests that every provider must pass.
 *
 * @param providerOn - Makes a provider that depends on a key, which the cases register.
 * @param options - How to find that service in the provider's instance, and what else the provider needs.
 * @example
 * const cases = providerCases((key) => useFrozen({ service: key }), { childOf, read: ({ service }) => service });
 * for (const { name, run } of cases) test(name, run);
 */
export function providerCases<T, Input = object>(
  providerOn: (key: Key<Input>) => Provider<T>,
  options: ProviderCaseOptions<NoInfer<T>, Input>,
): ConformanceCase[] {
  checkArgument('providerCases', 'the first argument', providerOn, aFunction);
  checkCaseOptions('providerCases', options, ['read'], ['input']);
  const { input, read } = options;
  const register = input ? registerThrough(input) : registerPlainly;
  return casesFor(
    consumerChecks,
    consumerAdvice,
    { provide: providerOn as Subject['provide'], read, register },
    options,
  );
}

function registerThrough(input: (service: object) => unknown): Subject['register'] {
  const Original = token<object>('Original');
  return (container, key: Key<unknown>, provider, options) =>
    container.register(Original, provider, options).register(
      key,
      useFactory([Original], (service) => input(service)),
      { lifestyle: options.lifestyle, dispose: false },
    );
}
