import type {
  AnyFamily,
  Checked,
  ComponentOptions,
  Constrained,
  Constructor,
  Container,
  Family,
  Generic,
  Injectable,
  Key,
  ListFor,
  Makes,
  Provider,
  Request,
  Source,
  Template,
} from '@mortise/core';
import type {
  EntriesFor,
  NeverChosen,
  Note,
  NoteFamily,
  NoteList,
  NoteWhere,
  OnlyIf,
  OnlyWith,
  Unless,
} from '@mortise/core/extend';
import {
  aBoolean,
  aName,
  anArray,
  checkArgument,
  checkOptions,
  conditionalRules,
  createRegistration,
  invalid,
  isFamily,
  MortiseError,
  nameOf,
  sourceAndOptions,
} from '@mortise/core/extend';
import { rootOf, type Element, type Service } from '../elements.ts';
import { changeGroup, hostFor } from '../state.ts';
import { optionsFor } from './shared-options.ts';

/** The options for adding to a collection. */
export interface ElementOptions<T> extends ComponentOptions<T> {
  /** Asked once for each injection point, at planning. */
  readonly when?: ((request: Request) => boolean) | undefined;
}

/** The options of {@link append}. */
export interface AppendOptions<T> extends ElementOptions<T> {
  /** What `byName` finds the element under. */
  readonly name?: string | undefined;
}

/** The options of {@link registerCollection}. */
export interface CollectionOptions<T> extends ElementOptions<T> {
  /** First removes what was added under this key, in whatever way. For a family, it removes everything. */
  readonly replace?: boolean | undefined;
}

/**
 * Declares that a family has collections, which start empty.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param family - The family, such as `Validator`, rather than one of its members.
 * @param sources - An empty list. Add to a family's collections with `append`.
 * @param options - With `replace`, it drops the family's elements so far.
 */
export function registerCollection<F = never, Given = never>(
  container: Container,
  family: AnyFamily & NoteFamily<F> & Note<Given>,
  sources: readonly [],
  options?: Pick<CollectionOptions<unknown>, 'replace'>,
  ...none: OnlyWith<F, Given>
): void;
/**
 * Registers the collection of a key, once. An empty list declares an empty collection.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The key that consumers pass to `all` or `arrayOf`.
 * @param sources - A class or a provider for each element, in order.
 * @param options - The `lifestyle` and disposal of every element, and `replace`.
 *
 * @example
 * registerCollection(container, Logger, [ConsoleLogger, FileLogger], { lifestyle: singleton });
 */
export function registerCollection<T, F = never>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  sources: readonly Source<NoInfer<T>>[],
  options?: CollectionOptions<NoInfer<T>>,
  ...none: Unless<F>
): void;
export function registerCollection(
  container: Container,
  service: Service,
  sources: readonly unknown[],
  given?: CollectionOptions<never>,
): void {
  const verb = 'registerCollection';
  const host = hostFor(verb, container, service);
  checkArgument(verb, 'the sources', sources, anArray);
  checkOptions(verb, given, { ...conditionalRules, replace: aBoolean });
  const { replace, ...options } = given ?? {};
  const name = nameOf(service);
  if (isFamily(service) && sources.length > 0) {
    throw invalid(`${verb}(${name}): a family's list must be empty.`, 'Add its templates with append.');
  }
  const elements = Array.from(sources, (source): Element => {
    const registration = createRegistration(verb, service, source, optionsFor(verb, source, options));
    return { registration: { ...registration, origin: host.origin }, serves: [service] };
  });
  const conditional = options.when !== undefined;

  changeGroup(verb, host, service, (group) => {
    if (replace) group.clear(service);
    const { listed, elements: all } = group;
    const taken = listed.has(service) || listed.has(rootOf(service)) || (isFamily(service) && listed.size > 0);
    if (taken && !replace) {
      throw new MortiseError('duplicate-registration', `The collection of ${name} is registered already.`, {
        path: [name],
        fix: 'Use append to add to it, or pass { replace: true }.',
      });
    }
    if (!conditional) listed.add(service);
    for (const element of elements) all.add(element);
  });
}

/** Lets the compiler pass the key's type on to a provider, and a constructor's types on to its list. @hidden */
export function append<T, C extends Constructor>(
  container: Container,
  key: Key<T>,
  source: Provider<T> | C,
  inject?: EntriesFor<C>,
  ...none: NeverChosen<T>
): void;
/**
 * Adds a template to the collection of every member of a family that `where` accepts.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param family - The family, such as `Validator`, rather than one of its members.
 * @param template - Gets the arguments of a member, and returns the class or provider of its element.
 * @param options - The constraints in `where`, and the element's `lifestyle`, `name` and condition.
 */
export function append<
  G extends Generic,
  B extends readonly unknown[],
  W extends B = B,
  F = never,
  Given = never,
  const L = [],
>(
  container: Container,
  family: Family<G, B> & NoteFamily<F> & Note<Given>,
  template: Template<G, NoInfer<W>, NoInfer<L>>,
  options?: AppendOptions<unknown> & Constrained<W> & NoteWhere<L>,
  ...none: OnlyWith<F, Given>
): void;
/**
 * Adds a class to a collection, with its dependency list. Short for `useClass(type, inject)`.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The key of the collection to add to.
 * @param type - The class of the new element.
 * @param inject - What to inject for each parameter of the constructor, in order.
 * @param options - The element's `lifestyle` and disposal, its `name` for `byName`, and a condition in `when`.
 */
export function append<
  T,
  C extends Constructor<NoInfer<T>>,
  const D extends readonly Injectable[],
  F = never,
  IsList = never,
>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  type: C & Makes<C, D, T>,
  inject: ListFor<C, D> & NoteList<IsList>,
  options?: AppendOptions<NoInfer<T>>,
  ...none: Unless<F, OnlyIf<IsList>>
): void;
/**
 * Adds an element to a collection, creating that if need be.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The key of the collection to add to.
 * @param source - The class or the provider of the new element.
 * @param options - The element's `lifestyle` and disposal, its `name` for `byName`, and a condition in `when`.
 *
 * @example
 * append(container, Validator.of(PlaceOrder), QuantityValidator, { lifestyle: singleton });
 */
export function append<T, S extends Source<NoInfer<T>>, F = never, IsList = never>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  source: Checked<S>,
  options?: AppendOptions<NoInfer<T>> & NoteList<IsList>,
  ...none: Unless<IsList, Unless<F>>
): void;
export function append(container: Container, service: Service, ...rest: unknown[]): void {
  add('append', container, service, rest);
}

/** Lets the compiler pass the key's type on to the provider. @hidden */
export function appendFrom<T>(
  container: Container,
  key: Key<T>,
  source: Provider<Iterable<T>>,
  ...none: NeverChosen<T>
): void;
/**
 * Appends, for every member of a family, whatever sequence the template's provider yields.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param family - The family, such as `Validator`, rather than one of its members.
 * @param template - Gets the arguments of a member, and returns a provider of its elements.
 * @param options - The `lifestyle` of the sequence, and a condition in `when`.
 */
export function appendFrom<G extends Generic, B extends readonly unknown[], F = never, Given = never>(
  container: Container,
  family: Family<G, B> & NoteFamily<F> & Note<Given>,
  template: (...args: Key<unknown>[]) => Provider<Iterable<unknown>>,
  options?: ElementOptions<unknown>,
  ...none: OnlyWith<F, Given>
): void;
/**
 * Appends whatever sequence the provider yields, asked again on each pass under its lifestyle.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The key of the collection to add to.
 * @param source - A provider of an array, or of any other iterable of elements.
 * @param options - The `lifestyle` of the sequence, and a condition in `when`.
 */
export function appendFrom<T, F = never>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  source: Provider<Iterable<NoInfer<T>>>,
  options?: ElementOptions<unknown>,
  ...none: Unless<F>
): void;
export function appendFrom(container: Container, service: Service, source: unknown, options?: object): void {
  add('appendFrom', container, service, [source, options]);
}

function add(verb: 'append' | 'appendFrom', container: Container, service: Service, rest: unknown[]): void {
  const host = hostFor(verb, container, service);
  const [source, options] = verb === 'append' ? sourceAndOptions(verb, ...rest) : rest;
  const rules = verb === 'append' ? { ...conditionalRules, name: aName } : conditionalRules;
  const registration = { ...createRegistration(verb, service, source, options, rules), origin: host.origin };
  const { name } = (options ?? {}) as AppendOptions<never>;
  const element = { registration, serves: [service], isSequence: verb === 'appendFrom', name };
  changeGroup(verb, host, service, (group) => group.add(element));
}
