import { aBoolean, aFunction, aName, anObject, checkArgument, checkOptions } from '../errors/guards.ts';
import { notExactlyOne } from '../errors/messages.ts';
import { aClass, nameOf, type Class, type Injectable, type Resolved } from '../keys/key.ts';
import { aLifestyle, type Lifestyle } from '../lifestyles/lifestyle.ts';
import { aList, checkDependencies } from './dependency-list.ts';
import { settableButNotScoped } from './messages.ts';
import { ProviderData } from './provider.ts';
import type { Provider } from './wiring.ts';

/** A new kind of provider. Give exactly one of `create` and `createAsync`. */
export interface ProviderDefinition<D extends readonly Injectable[], T> {
  /** A word for pictures and analysers, such as `interceptor`. */
  readonly kind: string;
  /** Its name in messages. Default: the implementation's name, or else the kind. */
  readonly label?: string | undefined;
  readonly dependencies?: D | undefined;
  /** The class of the instances, if known. Predicates, initializers and analysers go by it. */
  readonly implementation?: Class | undefined;
  readonly create?: ((...args: Resolved<D>) => T) | undefined;
  readonly createAsync?: ((...args: Resolved<D>) => Promise<T>) | undefined;
  /** The only lifestyle that this provider allows, whatever the container's default. */
  readonly lifestyle?: Lifestyle | undefined;
  /** False when the instances belong to someone else, so the container must not dispose them. */
  readonly owned?: boolean | undefined;
  /** Lets `scope.set` supply the instance. It needs a scope-keeping `lifestyle`; `create` runs when none was set. */
  readonly settable?: boolean | undefined;
}

/**
 * Makes a provider of a new kind.
 *
 * @param definition - Its `kind`, its `dependencies`, and a `create` or `createAsync` that gets them.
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
  if (!create === !createAsync) throw notExactlyOne(verb, 'provider', 'create and createAsync');
  if (settable && lifestyle?.keep !== 'scope') throw settableButNotScoped();
  const label = definition.label ?? (implementation ? nameOf(implementation) : kind);
  const dependencies = checkDependencies(label, definition.dependencies ?? [], 0);
  const provider = new ProviderData(kind, label, dependencies, create ? 'call' : 'await', create ?? createAsync);
  return Object.assign(provider, { implementation, lifestyle, owned, settable });
}
