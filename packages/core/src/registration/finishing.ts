import { aBoolean, aFunction, aName, anObject, checkArgument, checkOptions } from '../errors/guards.ts';
import type { Constructor, Injectable } from '../keys/key.ts';
import { aList, checkDependencies } from './dependency-list.ts';
import { cannotBeFinished } from './messages.ts';
import { ProviderData, toProvider } from './provider.ts';
import type { Provider, Source } from './wiring.ts';

/** A last step in making an instance. */
export interface Finish<T> {
  /** Further dependencies, whose values follow the instance in the call of `run`. */
  readonly dependencies?: readonly Injectable[] | undefined;
  readonly run: (instance: T, values: unknown[]) => unknown;
  /** Whether what `run` returns is awaited, which makes the provider asynchronous. */
  readonly awaits?: boolean | undefined;
}

/**
 * A provider that makes what a class or a factory does, and finishes it before anyone gets it.
 *
 * @param verb - The name of the calling function, for error messages.
 * @param source - The class or the provider that makes the instance.
 * @param finish - The last step, with any dependencies of its own.
 */
export function finishing<T>(verb: string, source: Source<T>, finish: Finish<T>): Provider<T> {
  checkArgument('finishing', 'the verb', verb, aName);
  checkArgument(verb, 'the last step', finish, anObject);
  checkOptions(verb, finish, { dependencies: aList, run: aFunction, awaits: aBoolean });
  checkArgument(verb, 'the function', finish.run, aFunction);
  const base = toProvider(verb, source);
  const { kind, label, form, target, implementation, lifestyle, owned } = base;
  if (!['construct', 'call', 'await'].includes(form) || base.settable) throw cannotBeFinished(verb, base);
  const { run } = finish;
  const { length } = base.dependencies;

  const make = (args: unknown[]): T =>
    form === 'construct' ? new (target as Constructor<T>)(...args) : (target as (...args: unknown[]) => T)(...args);
  const create = (...args: unknown[]): T => {
    const instance = make(args.slice(0, length));
    run(instance, args.slice(length));
    return instance;
  };
  const createAsync = async (...args: unknown[]): Promise<T> => {
    const made = make(args.slice(0, length));
    const instance = form === 'await' ? await made : made;
    await run(instance, args.slice(length));
    return instance;
  };
  const awaits = finish.awaits || form === 'await';
  const dependencies = [...base.dependencies, ...checkDependencies(verb, finish.dependencies ?? [])];
  const provider = new ProviderData(
    kind,
    label,
    dependencies,
    awaits ? 'await' : 'call',
    awaits ? createAsync : create,
  );
  return Object.assign(provider, { implementation, lifestyle, owned });
}
