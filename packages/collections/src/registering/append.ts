import type {
  AnyFamily,
  Checked,
  ComponentOptions,
  Constrained,
  Container,
  Family,
  Generic,
  Key,
  Provider,
  Request,
  Source,
  Template,
} from '@mortise/core';
import type { Note, NoteFamily, OnlyWith, Unless } from '@mortise/core/extend';
import {
  aBoolean,
  aName,
  anArray,
  checkArgument,
  checkOptions,
  conditionalRules,
  createRegistration,
  describeSource,
  invalid,
  isFamily,
  MortiseError,
  nameOf,
} from '@mortise/core/extend';
import { rootOf, type Element, type Service } from '../elements.ts';
import { changeGroup, hostFor } from '../state.ts';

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

/** Declares that a family has collections, which start empty. */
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

/** The options of a whole list are not meant for its values and aliases, whose lifetime is not the list's to set. */
function optionsFor(verb: string, source: unknown, options: object): object {
  const { kind, lifestyle } = describeSource(verb, source);
  return kind === 'alias' || lifestyle ? { ...options, lifestyle: undefined, dispose: undefined } : options;
}

/** Adds a template to the collection of every member of a family that `where` accepts. */
export function append<G extends Generic, B extends readonly unknown[], W extends B = B, F = never, Given = never>(
  container: Container,
  family: Family<G, B> & NoteFamily<F> & Note<Given>,
  template: Template<G, NoInfer<W>>,
  options?: AppendOptions<unknown> & Constrained<W>,
  ...none: OnlyWith<F, Given>
): void;
/**
 * Adds an element to a collection, creating that if need be.
 *
 * @example
 * append(container, Validator.of(PlaceOrder), QuantityValidator, { lifestyle: singleton });
 */
export function append<T, S extends Source<NoInfer<T>>, F = never>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  source: Checked<S>,
  options?: AppendOptions<NoInfer<T>>,
  ...none: Unless<F>
): void;
export function append(container: Container, service: Service, source: unknown, options?: object): void {
  add('append', container, service, source, options);
}

/** Appends, for every member of a family, whatever sequence the template's provider yields. */
export function appendFrom<G extends Generic, B extends readonly unknown[], F = never, Given = never>(
  container: Container,
  family: Family<G, B> & NoteFamily<F> & Note<Given>,
  template: (...args: Key<unknown>[]) => Provider<Iterable<unknown>>,
  options?: ElementOptions<unknown>,
  ...none: OnlyWith<F, Given>
): void;
/** Appends whatever sequence the provider yields, asked again on each pass under its lifestyle. */
export function appendFrom<T, F = never>(
  container: Container,
  key: Key<T> & NoteFamily<F>,
  source: Provider<Iterable<NoInfer<T>>>,
  options?: ElementOptions<unknown>,
  ...none: Unless<F>
): void;
export function appendFrom(container: Container, service: Service, source: unknown, options?: object): void {
  add('appendFrom', container, service, source, options);
}

function add(
  verb: 'append' | 'appendFrom',
  container: Container,
  service: Service,
  source: unknown,
  options?: AppendOptions<never>,
): void {
  const host = hostFor(verb, container, service);
  const rules = verb === 'append' ? { ...conditionalRules, name: aName } : conditionalRules;
  const registration = { ...createRegistration(verb, service, source, options, rules), origin: host.origin };
  const element = { registration, serves: [service], isSequence: verb === 'appendFrom', name: options?.name };
  changeGroup(verb, host, service, (group) => group.add(element));
}
