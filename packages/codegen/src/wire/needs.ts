import type { ts } from 'ts-morph';
import type { Draft, Reference } from '../editing/draft.ts';
import { quoted } from '../editing/style.ts';

/** The functions that an entry of a dependency list may be wrapped in, with their packages. */
export const HELPERS = {
  optional: '@mortise/core',
  lazy: '@mortise/core',
  lazyAsync: '@mortise/core',
  current: '@mortise/lifestyles',
  inNewScope: '@mortise/lifestyles',
  all: '@mortise/collections',
  arrayOf: '@mortise/collections',
  byName: '@mortise/collections',
  entriesOf: '@mortise/collections',
} as const;

export type Helper = keyof typeof HELPERS;

/** An entry of a dependency list. */
export type Need =
  | { readonly kind: 'class' | 'token'; readonly key: Reference }
  | { readonly kind: 'member'; readonly key: Reference; readonly args: readonly Need[] }
  | { readonly kind: 'helper'; readonly helper: Helper; readonly inner: Need }
  /** What a package exports ready-made, such as `commitHooks`. */
  | { readonly kind: 'constant'; readonly module: string; readonly name: string }
  /** The parameter has no key, and keeps its default. */
  | { readonly kind: 'default' }
  | Hole;

/** A parameter that is given by name: a plain value, or any that some call of `wired` names. */
export interface Hole {
  readonly kind: 'argument';
  readonly name: string;
  readonly isOptional: boolean;
  /** What its type asks for, which it gets from a call that does not name it. */
  readonly otherwise?: Need;
}

export function isKey({ kind }: Need): boolean {
  return kind === 'class' || kind === 'token' || kind === 'member';
}

export function isCollection(need: Need): boolean {
  return need.kind === 'helper' && HELPERS[need.helper] === '@mortise/collections';
}

/** Whether a helper resolves any dependency later. The others take only a key. */
export function isDeferring(helper: Helper): boolean {
  return helper === 'lazy' || helper === 'lazyAsync' || helper === 'inNewScope';
}

/** The class that must be built for an entry. A scope value, an element or an optional one need not be. */
export function classNeededBy(need: Need): ts.Symbol | undefined {
  if (need.kind === 'class') return need.key.symbol;
  if (need.kind === 'argument') return need.otherwise && classNeededBy(need.otherwise);
  return need.kind === 'helper' && isDeferring(need.helper) ? classNeededBy(need.inner) : undefined;
}

/** Whether an entry has an optional class that `autoWiring` supplies, because something else needs it. */
export function mustNotBeSupplied(need: Need, supplied: ReadonlySet<ts.Symbol>): boolean {
  if (need.kind === 'argument' && need.otherwise) return mustNotBeSupplied(need.otherwise, supplied);
  if (need.kind !== 'helper') return false;
  if (need.helper !== 'optional') return mustNotBeSupplied(need.inner, supplied);
  return need.inner.kind === 'class' && supplied.has(need.inner.key.symbol);
}

export function keysIn(need: Need): Reference[] {
  if (need.kind === 'argument') return need.otherwise ? keysIn(need.otherwise) : [];
  if (need.kind === 'constant' || need.kind === 'default') return [];
  if (need.kind === 'helper') return keysIn(need.inner);
  return [need.key, ...(need.kind === 'member' ? need.args.flatMap(keysIn) : [])];
}

/** The draft must be able to import each of the entry's keys. */
export function codeOf(need: Need, draft: Draft, supplied: ReadonlySet<ts.Symbol>): string {
  switch (need.kind) {
    case 'argument': {
      const name = quoted(need.name, draft.style);
      if (need.otherwise) return `givenOr(values, ${name}, ${codeOf(need.otherwise, draft, supplied)})`;
      return `${draft.fromPackage('@mortise/arguments', 'argument')}(${name})`;
    }
    case 'constant':
      return draft.fromPackage(need.module, need.name);
    case 'default':
      return `${draft.fromPackage('@mortise/core', 'value')}(undefined)`;
    case 'helper': {
      const isGuarded = need.helper === 'optional' && mustNotBeSupplied(need, supplied);
      const helper = isGuarded ? 'ifRegistered' : draft.fromPackage(HELPERS[need.helper], need.helper);
      return `${helper}(${codeOf(need.inner, draft, supplied)})`;
    }
    case 'member':
      return `${draft.refer(need.key)}.of(${need.args.map((arg) => codeOf(arg, draft, supplied)).join(', ')})`;
    default:
      return draft.refer(need.key)!;
  }
}
