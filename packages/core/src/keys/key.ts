import { aName, checkArgument, type Rule } from '../errors/guards.ts';
import { KIND, kindOf, REMEDY } from './brand.ts';

/** A class, abstract or not, whose instances are `T`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only way to say "any constructor"
export type Class<T = unknown> = abstract new (...args: any[]) => T;

/** A class that can be instantiated. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only way to say "any constructor"
export type Constructor<T = unknown> = new (...args: any[]) => T;

/** Anything a consumer can ask for that is not a class: a token, `lazy(key)`, `all(key)`, ... */
export interface Dependency<T> {
  /** Carries the type. It does not exist at run time. */
  readonly '~yields': T;
}

/** A key for a service that has no class of its own, such as an interface. */
export interface Token<T> extends Dependency<T> {
  readonly name: string;
}

/** What a service is registered under. */
export type Key<T> = Token<T> | Class<T>;

/** Anything that can stand in a dependency list. */
export type Injectable<T = unknown> = Dependency<T> | Class<T>;

/** The values that a dependency list yields. */
export type Resolved<D> = {
  -readonly [I in keyof D]: Yield<D[I]>;
};

/** The value that one dependency yields. */
export type Yield<I> = I extends Dependency<infer T> ? T : I extends Class<infer T> ? T : unknown;

/** A token or a dependency. `hint` is where it sits in a container's look-up table, which checks what it finds there. */
export interface Hinted {
  hint: number;
}

export function createToken<T>(name: string, member?: object): Token<T> {
  return { [KIND]: 'token', '~kind': 'token', hint: 0, name, member } as unknown as Token<T>;
}

/**
 * Makes a key. The name is for messages only: two tokens of one name are two keys.
 *
 * @param name - What messages and pictures call the service.
 *
 * @example
 * interface Logger { log(line: string): void }
 * const Logger = token<Logger>('Logger');
 */
export function token<T>(name: string): Token<T> {
  checkArgument('token', 'the name', name, aName);
  return createToken(name);
}

/**
 * Makes a token that a package registers with a verb of its own. `remedy` replaces the usual advice when the token is
 * not registered.
 *
 * @param name - What messages and pictures call the service.
 * @param remedy - A sentence that says how to register it.
 */
export function defineToken<T>(name: string, remedy: string): Token<T> {
  checkArgument('defineToken', 'the name', name, aName);
  checkArgument('defineToken', 'the remedy', remedy, aName);
  return Object.assign(createToken<T>(name), { [REMEDY]: remedy });
}

/**
 * Whether `value` can be called with `new`.
 *
 * @param value - Anything at all.
 */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function') return false;
  // Not `value.prototype`: a property read learns each class's shape anew, which is slow when starting up.
  if (Object.hasOwn(value, 'prototype')) return true;
  try {
    // A bound constructor has no prototype. This asks without running it.
    Reflect.construct(Object, [], value);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether `value` is a token or a class.
 *
 * @param value - Anything at all.
 */
export function isKey(value: unknown): value is Key<unknown> {
  return isClass(value) || kindOf(value) === 'token';
}

/**
 * Whether `value` can stand in a dependency list.
 *
 * @param value - Anything at all.
 */
export function isInjectable(value: unknown): value is Injectable {
  return isKey(value) || kindOf(value) === 'dependency';
}

/**
 * Whether `key` is `base`, or a class that extends it.
 *
 * @param key - The key that may be the subclass.
 * @param base - The key that may be its base class.
 */
export function extendsKey(key: unknown, base: unknown): boolean {
  if (key === base) return true;
  if (typeof key !== 'function' || typeof base !== 'function' || base.prototype === undefined) return false;
  return Object.prototype.isPrototypeOf.call(base.prototype, key.prototype);
}

/**
 * The name that messages use for a key, a dependency or a family.
 *
 * @param named - A key, a dependency or a family.
 */
export function nameOf(named: object): string {
  if (typeof named !== 'function' && Object(named) !== named)
    checkArgument('nameOf', 'the argument', named, anInjectable);
  const { name } = named as { name?: unknown };
  return typeof name === 'string' && name !== '' ? name : '(anonymous class)';
}

/** Accepts a token or a class. */
export const aKey: Rule = ['a class or a token', isKey];
/** Accepts a class. */
export const aClass: Rule = ['a class', isClass];
/** Accepts anything that can stand in a dependency list. */
export const anInjectable: Rule = ['a class, a token or a dependency such as lazy(key)', isInjectable];
