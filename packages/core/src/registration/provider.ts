import {
  aBoolean,
  aFunction,
  aName,
  anObject,
  checkArgument,
  checkOptions,
  CIRCULAR_IMPORT_HINT,
  describeValue,
  invalid,
  type Rule,
} from '../errors/guards.ts';
import { KIND, kindOf } from '../keys/brand.ts';
import { isFamily } from '../keys/family.ts';
import { aClass, isClass, isKey, nameOf, type Class, type Injectable, type Resolved } from '../keys/key.ts';
import { aLifestyle, type Lifestyle } from '../lifetime/lifestyle.ts';
import type { Provider } from './wiring.ts';

/** What extensions can read about a provider. */
export interface ProviderInfo {
  /** `class`, `factory`, `value`, `alias`, `by-consumer`, or the kind that an extension gave it. */
  readonly kind: string;
  /** Its name in messages: the class's name, or else the kind. */
  readonly label: string;
  readonly dependencies: readonly Injectable[];
  readonly implementation: Class | undefined;
  /** Set when the provider allows only one lifestyle. */
  readonly lifestyle: Lifestyle | undefined;
  /** Providers with one identity are one component: the class for a bare class, else the provider itself. */
  readonly identity: object;
}

/** How the back ends use a provider's `target`. */
export type Form = 'construct' | 'call' | 'await' | 'constant' | 'alias' | 'choose';

export class ProviderData implements ProviderInfo {
  implementation: Class | undefined = undefined;
  lifestyle: Lifestyle | undefined = undefined;
  identity: object = this;
  owned = true;
  settable = false;

  constructor(
    readonly kind: string,
    readonly label: string,
    readonly dependencies: readonly Injectable[],
    readonly form: Form,
    readonly target: unknown,
  ) {}

  get [KIND](): 'provider' {
    return 'provider';
  }
}

export function asProvider<T>(data: ProviderData): Provider<T> {
  return data as unknown as Provider<T>;
}

/** A new kind of provider. Give exactly one of `create` and `createAsync`. */
export interface ProviderDefinition<D extends readonly Injectable[], T> {
  /** A word for pictures and analysers, such as `interceptor`. */
  readonly kind: string;
  /** Its name in messages. Default: the implementation's name, or else the kind. */
  readonly label?: string;
  readonly dependencies?: D;
  /** The class of the instances, if known. Predicates, initializers and analysers go by it. */
  readonly implementation?: Class;
  readonly create?: (...args: Resolved<D>) => T;
  readonly createAsync?: (...args: Resolved<D>) => Promise<T>;
  /** The only lifestyle that this provider allows, whatever the container's default. */
  readonly lifestyle?: Lifestyle;
  /** False when the instances belong to someone else, so the container must not dispose them. */
  readonly owned?: boolean;
  /** Lets `scope.set` supply the instance. It needs a scope-keeping `lifestyle`; `create` runs when none was set. */
  readonly settable?: boolean;
}

/**
 * Makes a provider of a new kind.
 *
 * @example
 * const useEnv = (name: string) => defineProvider({ kind: 'env', lifestyle: singleton, create: () => process.env[name] });
 */
export function defineProvider<T, const D extends readonly Injectable[] = []>(
  definition: ProviderDefinition<D, T>,
): Provider<T> {
  const verb = 'defineProvider';
  checkArgument(verb, 'the definition', definition, anObject);
  checkOptions(verb, definition, {
    kind: aName,
    label: aName,
    dependencies: aList,
    implementation: aClass,
    create: aFunction,
    createAsync: aFunction,
    lifestyle: aLifestyle,
    owned: aBoolean,
    settable: aBoolean,
  });
  const { kind, implementation, create, createAsync, lifestyle, owned = true, settable = false } = definition;
  checkArgument(verb, 'the kind', kind, aName);
  if ((create === undefined) === (createAsync === undefined)) {
    throw invalid(`${verb}: a provider needs exactly one of create and createAsync.`, 'Give one of them.');
  }
  if (settable && lifestyle?.keep !== 'scope') {
    throw invalid(`${verb}: a settable provider must be scoped.`, "Give it a lifestyle with keep: 'scope'.");
  }
  const label = definition.label ?? (implementation ? nameOf(implementation) : kind);
  const dependencies = checkDependencies(label, definition.dependencies ?? [], 0);
  const provider = new ProviderData(kind, label, dependencies, create ? 'call' : 'await', create ?? createAsync);
  return asProvider(Object.assign(provider, { implementation, lifestyle, owned, settable }));
}

const aList: Rule = ['an array of dependencies', Array.isArray];

/** How messages name an entry of a dependency list. */
export function describeParameter(owner: string, position: number): string {
  return `parameter ${position + 1} of ${owner} (inject[${position}])`;
}

/** Checks the dependency list of `owner`, which takes at least `arity` parameters, and returns a copy of it. */
export function checkDependencies(owner: string, list: unknown, arity = 0): readonly Injectable[] {
  checkArgument(owner, 'the dependency list', list, aList);
  const dependencies = (list as unknown[]).slice();
  for (let position = 0; position < dependencies.length; position++) {
    const entry = dependencies[position];
    if (!isKey(entry)) checkEntry(entry, `The dependency for ${describeParameter(owner, position)}`);
  }
  if (dependencies.length < arity) {
    throw invalid(
      `Nothing is declared for ${describeParameter(owner, dependencies.length)}: ` +
        `it takes ${arity}, and its dependency list has ${dependencies.length}.`,
      'List a dependency for every parameter, in "static inject" or in the call of useClass or useFactory.',
    );
  }
  return dependencies as Injectable[];
}

function checkEntry(entry: unknown, subject: string): void {
  if (kindOf(entry) === 'dependency') {
    const { placeholder } = entry as { placeholder?: string };
    if (placeholder === undefined) return;
    throw invalid(`${subject} is ${nameOf(entry as object)}, which was not filled in.`, placeholder);
  }
  if (entry === undefined) {
    throw invalid(
      `${subject} is undefined.`,
      'Move the key to a module of its own, or give the list where you register: useClass(Type, [...]).',
      [CIRCULAR_IMPORT_HINT],
    );
  }
  throw invalid(
    `${subject} is ${describeValue(entry)}, which is not a key.`,
    isFamily(entry)
      ? `Ask for one member: ${entry.name}.of(SomeClass).`
      : 'Use a class or a token. Wrap a plain value in value(...).',
  );
}

export function classProvider(type: Class, inject?: unknown): ProviderData {
  const label = nameOf(type);
  const list = inject ?? (Reflect.get(type, 'inject') as unknown) ?? [];
  const provider = new ProviderData(
    'class',
    label,
    checkDependencies(label, list, Reflect.get(type, 'length')),
    'construct',
    type,
  );
  provider.implementation = type;
  if (inject === undefined) provider.identity = type;
  return provider;
}

export function toProvider(verb: string, source: unknown): ProviderData {
  if (isClass(source)) return classProvider(source);
  if (kindOf(source) === 'provider') return source as ProviderData;
  throw invalid(
    `${verb}: expected a class or a provider, but got ${describeValue(source)}.`,
    typeof source === 'function'
      ? 'Wrap a function in useFactory([...], fn). Only a family takes a template.'
      : isKey(source)
        ? 'To forward to another key, use useExisting(key).'
        : 'Pass a class, or call useClass, useFactory or useValue.',
    source === undefined ? [`If you did pass one: ${CIRCULAR_IMPORT_HINT.toLowerCase()}`] : [],
  );
}

/** Checks that `source` is a well-wired class or a provider, and describes it. `verb` names the caller in errors. */
export function describeSource(verb: string, source: unknown): ProviderInfo {
  return toProvider(verb, source);
}
