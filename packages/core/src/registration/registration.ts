import type { Rule, Rules } from '../errors/guards.ts';
import { aBoolean, aFunction, aName, anObject, checkArgument, checkOptions } from '../errors/guards.ts';
import { isStrayPromise } from '../errors/probe.ts';
import { aWhere, type Where } from '../keys/constraint.ts';
import { isFamily, memberOf, type AnyFamily } from '../keys/family.ts';
import { anInjectable, isInjectable, isKey, nameOf, type Injectable, type Key } from '../keys/key.ts';
import { isDisposable } from '../lifestyles/disposable.ts';
import { aLifestyle, areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import { asynchronousPredicate, fixedLifestyle, notOwned, onlyPlainDispose, whereWithoutFamily } from './messages.ts';
import type { Origin } from './origin.ts';
import { toProvider, type ProviderData, type ProviderInfo } from './provider.ts';
import type { Request } from './request.ts';
import { withSite } from './sites.ts';

/** The options that every verb takes. */
export interface ComponentOptions<T> {
  /** Default: the container's default lifestyle. */
  readonly lifestyle?: Lifestyle | undefined;
  /** `false`: never dispose. `true`: dispose even a transient. A function: dispose with that. */
  readonly dispose?: boolean | ((instance: T) => unknown) | undefined;
  /** Finding code to the reason why it is acceptable here. */
  readonly suppress?: Readonly<Record<string, string>> | undefined;
}

/** The options of `container.register`. */
export interface RegisterOptions<T> extends ComponentOptions<T> {
  /** Asked once for each injection point, at planning. */
  readonly when?: ((request: Request) => boolean) | undefined;
  /** Applies only where no other registration does. */
  readonly fallback?: boolean | undefined;
  /** Removes the earlier registrations of this key. */
  readonly replace?: boolean | undefined;
}

/** A checked call of a verb such as `register`, `append` or `decorate`. `R` is what its predicate is told. */
export interface Registration<R = Request> {
  readonly service: Injectable | AnyFamily;
  /** Its name in messages. */
  readonly label: string;
  /** Undefined for a family, which has a template instead. */
  readonly provider: ProviderInfo | undefined;
  readonly template: ((...args: Key<unknown>[]) => unknown) | undefined;
  readonly where: Where | undefined;
  readonly when: ((request: R) => boolean) | undefined;
  readonly fallback: boolean;
  readonly lifestyle: Lifestyle | undefined;
  readonly dispose: boolean | ((instance: unknown) => unknown) | undefined;
  readonly suppress: Readonly<Record<string, string>> | undefined;
  /** Its dependencies are looked up as this origin sees them. A verb copies it from `host.origin`. */
  readonly origin?: Origin | undefined;
  /** Whether only the components of its origin see it. */
  readonly hidden?: boolean;
  /** Whether it is hidden and was made with `replace`, although its origin had no registration to replace. */
  readonly replacesNothing?: boolean;
  /** Where it was made, if `captureSites` was on. */
  readonly site?: unknown;
}

/** The rules for {@link ComponentOptions}, to spread into those of a verb. */
export const componentRules: Readonly<Record<string, Rule>> = {
  lifestyle: aLifestyle,
  dispose: ['true, false or a function', (value) => aBoolean[1](value) || aFunction[1](value)],
  suppress: [
    'an object that gives a reason for each code',
    (value) => anObject[1](value) && Object.values(value as object).every(aName[1]),
  ],
};

/** {@link componentRules} with `when` and `where`. */
export const conditionalRules: Readonly<Record<string, Rule>> = { ...componentRules, when: aFunction, where: aWhere };

/** Accepts what a service can be registered under. */
export const aService: Rule = ['a class, a token or a family', (value) => isKey(value) || isFamily(value)];

export const aRegistration: Rule = [
  'what createRegistration returned',
  (value) => anObject[1](value) && 'service' in (value as object) && 'fallback' in (value as object),
];

const aTarget: Rule = ['a class, a token or a family', (value) => isInjectable(value) || isFamily(value)];

const aTemplate: Rule = [
  'a template such as (M) => useClass(Type, [...])',
  (value) => typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false,
];

/**
 * Checks the arguments of a verb and makes a registration of them, for {@link Planner.produce}. `source` is a template if `service` is
 * a family. `rules` lists the options that the verb accepts.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param service - What the user has passed as the key or the family.
 * @param source - What the user has passed as the class, provider or template.
 * @param options - The user's options, if there are any.
 * @param rules - A rule for each option, by its name.
 */
export function createRegistration<R = Request>(
  verb: string,
  service: unknown,
  source: unknown,
  options?: unknown,
  rules: Readonly<Record<string, Rule>> = conditionalRules,
): Registration<R> {
  checkArgument('createRegistration', 'the verb', verb, aName);
  checkArgument(verb, 'the service', service, aTarget);
  return registrationFor(verb, service as Injectable, source, options, rules);
}

/** {@link createRegistration} for a service that has been checked. */
export function registrationFor<R = Request>(
  verb: string,
  service: Registration['service'],
  source: unknown,
  options: unknown,
  rules: Rules,
  origin?: Origin,
): Registration<R> {
  const call = `${verb}(${nameOf(service)})`;
  checkOptions(call, options, rules);
  const given = (options ?? {}) as Partial<Registration<R>>;
  const isTemplate = isFamily(service);
  if (isTemplate) checkArgument(call, "a family's source", source, aTemplate);
  else if (given.where !== undefined) throw whereWithoutFamily(call);
  const provider = isTemplate ? undefined : toProvider(call, source);
  const registration: Registration<R> = {
    service,
    label: provider?.label ?? `a template for ${nameOf(service)}`,
    provider,
    template: isTemplate ? (source as () => unknown) : undefined,
    where: given.where && [...given.where],
    when: given.when && synchronous(service, given.when),
    fallback: given.fallback ?? false,
    lifestyle: given.lifestyle,
    dispose: given.dispose,
    suppress: given.suppress && { ...given.suppress },
    origin,
    hidden: origin?.hides?.(service) ?? false,
  };
  if (provider !== undefined) checkOptionsFit(call, registration, provider);
  return withSite(registration);
}

/** Makes a predicate refuse to answer with a promise, which would count as yes whatever it came to. */
export function synchronous<R>(service: object, when: (request: R) => boolean): (request: R) => boolean {
  return (request) => {
    const answer: unknown = when(request);
    if (isStrayPromise(answer)) throw asynchronousPredicate(service);
    return Boolean(answer);
  };
}

/** Refuses options that the provider would have to ignore. */
export function checkOptionsFit(
  call: string,
  { lifestyle, dispose }: Registration<never>,
  provider: ProviderData,
): void {
  const fixed = provider.form === 'alias' || provider.lifestyle !== undefined;
  if (fixed && lifestyle && !areSame(lifestyle, provider.lifestyle)) throw fixedLifestyle(call, provider, lifestyle);
  if (dispose && !provider.owned) throw notOwned(call, provider);
  const prototype = dispose === true && (provider.implementation?.prototype as object | undefined);
  if (prototype && 'dispose' in prototype && !isDisposable(prototype)) throw onlyPlainDispose(call, provider);
}

/**
 * What messages call a registration for one service. It applies a template, which alone knows its class.
 *
 * @param registration - What `createRegistration` made, or a registration from the graph.
 * @param service - The key that it is to serve. For a template, that is a member of the family.
 */
export function labelOf(registration: Registration<never>, service: Injectable): string {
  return providerFor('labelOf', registration, service)?.label ?? registration.label;
}

/**
 * The provider of a registration for one service. It applies a template, and gives undefined if that refuses.
 *
 * @param registration - What `createRegistration` made, or a registration from the graph.
 * @param service - The key that it is to serve. For a template, that is a member of the family.
 */
export function describeProvider(registration: Registration<never>, service: Injectable): ProviderInfo | undefined {
  return providerFor('describeProvider', registration, service);
}

function providerFor(verb: string, registration: Registration<never>, service: Injectable): ProviderInfo | undefined {
  checkArgument(verb, 'the registration', registration, aRegistration);
  checkArgument(verb, 'the service', service, anInjectable);
  const { template, provider } = registration;
  try {
    return template === undefined ? provider : toProvider(verb, template(...(memberOf(service)?.args ?? [])));
  } catch {
    // A template may refuse a member that it was not meant for.
    return undefined;
  }
}
