import { aName, checkArgument } from '../errors/guards.ts';
import { KIND, kindOf } from '../keys/brand.ts';
import { isClass, nameOf, type Class, type Injectable } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import { checkDependencies } from './dependency-list.ts';
import { notASource } from './messages.ts';
import type { Provider } from './wiring.ts';

/** What extensions can read about a provider. */
export interface ProviderInfo {
  /** `class`, `factory`, `value`, `alias`, `by-consumer`, or the kind that an extension gave it. */
  readonly kind: string;
  /** Its name in messages: the class's name, or else the kind, with the name of a factory that has one. */
  readonly label: string;
  readonly dependencies: readonly Injectable[];
  readonly implementation: Class | undefined;
  /** Set when the provider allows only one lifestyle. */
  readonly lifestyle: Lifestyle | undefined;
  /** Providers with one identity are one component: the class for a bare class, else the provider itself. */
  readonly identity: object;
  /** Whether `scope.set` supplies the instance. */
  readonly settable?: boolean;
  /** Where it was declared, if that is not where it is registered. It is of the same kind as a registration's `site`. */
  readonly site?: unknown;
}

/** How the back ends use a provider's `target`. */
export type Form = 'construct' | 'call' | 'await' | 'constant' | 'alias' | 'choose';

export class ProviderData implements ProviderInfo, Provider<never> {
  declare readonly '~builds': never;
  readonly identity: object;
  // Few providers differ from the defaults in these.
  declare lifestyle: Lifestyle | undefined;
  declare owned: boolean;
  declare settable: boolean;

  constructor(
    readonly kind: string,
    readonly label: string,
    readonly dependencies: readonly Injectable[],
    readonly form: Form,
    readonly target: unknown,
    readonly implementation: Class | undefined = undefined,
    identity?: object,
  ) {
    this.identity = identity ?? this;
  }

  static {
    Object.assign(this.prototype, { [KIND]: 'provider', lifestyle: undefined, owned: true, settable: false });
  }
}

export function classProvider(type: Class, inject?: unknown): ProviderData {
  const label = nameOf(type);
  const list = inject ?? (type as { inject?: unknown }).inject ?? [];
  const dependencies = checkDependencies(label, list, type.length);
  const identity = inject === undefined ? type : undefined;
  return new ProviderData('class', label, dependencies, 'construct', type, type, identity);
}

/**
 * Whether `value` is a provider.
 *
 * @param value - Anything at all.
 */
export function isProvider(value: unknown): value is Provider<unknown> {
  return kindOf(value) === 'provider';
}

export function toProvider(verb: string, source: unknown): ProviderData {
  if (kindOf(source) === 'provider') return source as ProviderData;
  if (isClass(source)) return classProvider(source);
  throw notASource(verb, source);
}

/**
 * Checks that `source` is a well-wired class or a provider, and describes it. `verb` names the caller in errors.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param source - What the user has passed as a class or a provider.
 */
export function describeSource(verb: string, source: unknown): ProviderInfo {
  checkArgument('describeSource', 'the verb', verb, aName);
  return toProvider(verb, source);
}
