import type {
  Checked,
  ComponentOptions,
  Constrained,
  Constructor,
  Container,
  Dependency,
  Extension,
  Family,
  Generic,
  Injectable,
  Key,
  ListFor,
  Makes,
  Provider,
  Severity,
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
  conditionalRules,
  createRegistration,
  hostOf,
  invalid,
  MortiseError,
  nameOf,
  oneOf,
  sourceAndOptions,
} from '@mortise/core/extend';
import { redirectToChain } from './as-service.ts';
import { buildChain } from './chain.ts';
import type { DecoratorContext } from './context.ts';
import { decorateeProblem } from './declared-decorator.ts';
import { DecoratorList } from './decorator-list.ts';
import { findUnused } from './unused.ts';

/** The options of {@link decorate}. */
export interface DecorateOptions<T> extends ComponentOptions<T> {
  /** Asked once for each thing that the decorator could wrap, at planning. */
  readonly when?: ((context: DecoratorContext) => boolean) | undefined;
  /** Severity of `constraint-mismatch` for this decorator. Default 'info'. */
  readonly onMismatch?: Severity | undefined;
  /**
   * For a family: whether to wrap the members that are private to a module too. Without it they are left out, and each
   * gives the warning `skipped-private`.
   */
  readonly private?: boolean | undefined;
}

const decorators: Extension<DecoratorList> = {
  name: '@mortise/decorators',
  setup: () => new DecoratorList(),
  wrap: (node, planner, all) => buildChain(redirectToChain(node, planner, all), planner, all),
  check: (graph, { all }) => findUnused(graph, all),
  onlyInforms: true,
};

/** Lets the compiler pass the key's type on to a provider, and a constructor's types on to its list. @hidden */
export function decorate<T, C extends Constructor>(
  container: Container,
  key: Key<T> | Dependency<T>,
  source: Provider<T> | C,
  inject?: EntriesFor<C>,
  ...none: NeverChosen<T>
): void;
/**
 * Wraps every member of a family that `where` and `when` accept.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param family - The family, such as `Handler`, rather than one of its members.
 * @param template - Gets the arguments of a member, and returns its decorator's class or provider.
 * @param options - The constraints in `where`, a condition in `when`, and the decorator's `lifestyle`.
 *
 * @example
 * decorate(container, Handler, (M) => useClass(Caching, [Handler.of(M)]), { where: [Cacheable] });
 */
export function decorate<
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
  options?: DecorateOptions<unknown> & Constrained<W> & NoteWhere<L>,
  ...none: OnlyWith<F, Given>
): void;
/**
 * Wraps a service in a class, with its dependency list. Short for `useClass(type, inject)`.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The service to wrap, or `all(key)` for a whole stream.
 * @param type - The decorator's class.
 * @param inject - What to inject for each parameter of the constructor. The entry for `key` gets what is wrapped.
 * @param options - A condition in `when`, and the decorator's `lifestyle` and disposal.
 */
export function decorate<
  T,
  C extends Constructor<NoInfer<T>>,
  const D extends readonly Injectable[],
  F = never,
  IsList = never,
>(
  container: Container,
  key: (Key<T> | Dependency<T>) & NoteFamily<F>,
  type: C & Makes<C, D, T>,
  inject: ListFor<C, D> & NoteList<IsList>,
  options?: DecorateOptions<NoInfer<T>>,
  ...none: Unless<F, OnlyIf<IsList>>
): void;
/**
 * Wraps a service, and each element of its collection. The decorator's dependency on `key`, plain or inside `lazy` or `inNewScope`, is the
 * decoratee. The first registered is innermost. Pass `all(key)` to wrap a whole stream.
 *
 * @param container - The container to register in. It must not be locked yet.
 * @param key - The service to wrap, or `all(key)` for a whole stream.
 * @param source - The decorator's class or provider, which depends on `key`.
 * @param options - A condition in `when`, and the decorator's `lifestyle` and disposal.
 */
export function decorate<T, S extends Source<NoInfer<T>>, F = never, IsList = never>(
  container: Container,
  key: (Key<T> | Dependency<T>) & NoteFamily<F>,
  source: Checked<S>,
  options?: DecorateOptions<NoInfer<T>> & NoteList<IsList>,
  ...none: Unless<IsList, Unless<F>>
): void;
export function decorate(container: Container, service: unknown, ...rest: unknown[]): void {
  const host = hostOf(container, 'decorate');
  const [source, options] = sourceAndOptions('decorate', ...rest);
  const rules = { ...conditionalRules, onMismatch: oneOf('info', 'warning', 'error'), private: aBoolean };
  const registration = {
    ...createRegistration<DecoratorContext>('decorate', service, source, options, rules),
    origin: host.origin,
  };
  const { provider } = registration;
  const problem = provider && provider.kind !== 'by-consumer' && decorateeProblem(provider, service as Injectable);
  if (problem) throw new MortiseError(problem.code, problem.summary, { ...problem, path: [nameOf(service as object)] });

  const { onMismatch = 'info', private: wrapsPrivate } = (options ?? {}) as DecorateOptions<unknown>;
  if (wrapsPrivate !== undefined && registration.template === undefined) throw privateWithoutFamily(service as object);
  host.configure('decorate', decorators, (all) => {
    all.add({ registration, onMismatch, wrapsPrivate, layers: new WeakMap() });
  });
}

function privateWithoutFamily(service: object): MortiseError {
  return invalid(
    `decorate(${nameOf(service)}): the option "private" is only for a family.`,
    "To wrap a module's private key, decorate it in that module, or inside within(container, module, ...).",
  );
}
