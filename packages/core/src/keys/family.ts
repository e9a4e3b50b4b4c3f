import { aName, checkArgument, checkOptions, choiceOf } from '../errors/guards.ts';
import { KIND, kindOf } from './brand.ts';
import { aKey, createToken, nameOf, type Key, type Token } from './key.ts';
import { memberWithoutArgument } from './messages.ts';

/** A generic service type. Extend it and define `service` in terms of `this['args']`. */
export interface Generic {
  readonly args: readonly unknown[];
  readonly service: unknown;
}

/** The service type that a generic gives for the arguments `A`. */
export type ServiceOf<G extends Generic, A> = (G & { readonly args: A })['service'];

/** A key for each of the types `A`. */
export type Keys<A> = { readonly [I in keyof A]: Key<A[I]> };

/** Any family, whatever its types. */
export interface AnyFamily {
  readonly name: string;
  /** How collections treat subclasses of a member's arguments. */
  readonly variance: 'in' | 'out' | undefined;
  /** Tells overloads apart. It does not exist at run time. */
  readonly '~family'?: true;
  /** @param args - Nothing can be passed, since the family's types are unknown here. See {@link Family.of}. */
  of(...args: never): unknown;
}

/** An open generic service. */
export interface Family<G extends Generic, Bounds extends readonly unknown[]> extends AnyFamily {
  /**
   * The token of one member. The same arguments give the same token.
   *
   * @param args - A token or a class for each of the family's type arguments.
   */
  of<A extends Bounds>(...args: Keys<A>): Token<ServiceOf<G, A>>;
}

/** Where a member's token came from. */
export interface Member {
  readonly family: AnyFamily;
  readonly args: readonly Key<unknown>[];
}

/** Weak, so that a family does not keep the classes of unloaded plug-ins alive. */
interface MemberTree {
  token?: Token<unknown>;
  children?: WeakMap<object, MemberTree>;
}

// A family that nests its own members would otherwise double its names at each level.
const LONGEST_ARGUMENT_LIST = 200;

/**
 * Makes an open generic service: one token for each combination of arguments.
 *
 * @param name - What messages call it. A member is shown as `Name<Argument>`.
 * @param options - The `variance`, which says how collections treat subclasses of a member's arguments.
 *
 * @example
 * interface HandlerOf extends Generic { readonly service: Handler<this['args'][0]> }
 * const Handler = family<HandlerOf>('Handler');
 * container.register(Handler.of(CreateOrder), CreateOrderHandler);
 */
export function family<G extends Generic, Bounds extends readonly unknown[] = [unknown]>(
  name: string,
  options?: { readonly variance?: 'in' | 'out' | undefined },
): Family<G, Bounds> {
  checkArgument('family', 'the name', name, aName);
  checkOptions('family', options, { variance: choiceOf('in', 'out') });
  const members: MemberTree = {};

  function of(...args: Key<unknown>[]): Token<unknown> {
    let tree = members;
    for (const arg of args) {
      tree.children ??= new WeakMap();
      if (!tree.children.has(arg)) {
        checkArgument(`${name}.of`, 'each argument', arg, aKey);
        tree.children.set(arg, {});
      }
      tree = tree.children.get(arg)!;
    }
    return (tree.token ??= createMember(created, args));
  }

  const created = { [KIND]: 'family', name, variance: options?.variance, of } as unknown as Family<G, Bounds>;
  return created;
}

function createMember(owner: AnyFamily, args: readonly Key<unknown>[]): Token<unknown> {
  if (args.length === 0) throw memberWithoutArgument(owner.name);
  const list = args.map(nameOf).join(', ');
  const shown = list.length > LONGEST_ARGUMENT_LIST ? `${list.slice(0, LONGEST_ARGUMENT_LIST)}…` : list;
  return createToken(`${owner.name}<${shown}>`, { family: owner, args: Object.freeze(args) });
}

/**
 * Whether `value` is a family.
 *
 * @param value - Anything at all.
 */
export function isFamily(value: unknown): value is AnyFamily {
  return kindOf(value) === 'family';
}

/**
 * The family and arguments of a member's token; undefined for anything else.
 *
 * @param key - A token from a family's `of`, or anything else.
 */
export function memberOf(key: unknown): Member | undefined {
  return typeof key === 'object' && kindOf(key) === 'token' ? (key as { member?: Member }).member : undefined;
}
