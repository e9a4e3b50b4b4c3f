import type { Key } from '@mortise/core';
import { invalid, isClass, nameOf } from '@mortise/core/extend';

export type MockFunction = (...args: unknown[]) => unknown;
type Property = string | symbol;

/** What promises, matchers and printers look for to tell what an object is. */
const PROBES = /^(then|toJSON|asymmetricMatch|\$\$typeof|nodeType|_isMockFunction|calls|@@.*)$/;

/**
 * An object on which every member is a stub too, made when first read. Types are gone at run time, so each of those, and
 * a token's stub, is itself a mock, in case it stands for a function.
 */
export function createStub(key: Key<unknown>, mock: () => MockFunction): object {
  if (isClass(key)) return stubOver(Object.create(key.prototype ?? Object.prototype) as object, nameOf(key), mock);
  const target = mock();
  // The service may have members of these names.
  Reflect.deleteProperty(target, 'name');
  Reflect.deleteProperty(target, 'length');
  return stubOver(target, nameOf(key), mock);
}

/** What the test assigns or defines goes on `target`. No code of the target's class ever runs. */
function stubOver(target: object, name: string, mock: () => MockFunction, isMember = false): object {
  const isMock = typeof target === 'function';
  const members = new Map<string, object>();

  function isStubbed(property: Property): property is string {
    if (typeof property === 'symbol' || PROBES.test(property) || Object.hasOwn(target, property)) return false;
    if (property in Object.prototype) return !isMock && overrides(target, property);
    // A method may be bound or applied.
    if (isMock && property in Function.prototype) return !isMember;
    return !isMock || Reflect.get(target, property) === undefined;
  }

  function member(property: string): object {
    if (!members.has(property)) members.set(property, stubOver(mock(), `${name}.${property}`, mock, true));
    return members.get(property)!;
  }

  function read(property: Property): unknown {
    if (isStubbed(property)) return member(property);
    if (Object.hasOwn(target, property) || property in Object.prototype) return Reflect.get(target, property, stub);
    if (property === Symbol.toPrimitive) return toPrimitive;
    return isMock && typeof property === 'string' ? Reflect.get(target, property) : undefined;
  }

  /** A comparison with a mock would be false whatever the unit does, and so would pass many a test. */
  function toPrimitive(hint: string): unknown {
    const method = hint === 'string' ? 'toString' : 'valueOf';
    const isAnswered = members.has(method) || Object.hasOwn(target, method);
    const answer = isAnswered ? (read(method) as MockFunction).call(stub) : undefined;
    if (answer !== undefined) return answer;
    if (hint === 'string' || (hint === 'default' && !isMock)) return `[stub of ${name}]`;
    const fix = isMember ? 'Assign it on its stub, or give' : 'Give';
    throw invalid(`${name} is a stub, but is used as a number or a string.`, `${fix} isolate the option "values".`);
  }

  /** A runner's spy wraps the descriptor that it finds, which must not be that of the real class. */
  function describe(property: Property): PropertyDescriptor | undefined {
    if (!isStubbed(property) || !Object.isExtensible(target)) return Reflect.getOwnPropertyDescriptor(target, property);
    if (isMock || !isAccessor(target, property)) return { value: member(property), writable: true, configurable: true };
    return { get: () => member(property), set: (value) => store(property, value), configurable: true };
  }

  function assign(property: Property, value: unknown): boolean {
    if (Object.getOwnPropertyDescriptor(target, property)?.set) return Reflect.set(target, property, value, stub);
    return store(property, value);
  }

  function store(property: Property, value: unknown): boolean {
    return Reflect.defineProperty(target, property, { value, writable: true, enumerable: true, configurable: true });
  }

  const stub: object = new Proxy(target, {
    get: (_, property) => read(property),
    set: (_, property, value) => assign(property, value),
    has: (_, property) => members.has(property as string) || property in target,
    getOwnPropertyDescriptor: (_, property) => describe(property),
    defineProperty(_, property, descriptor) {
      const defaults = Object.hasOwn(target, property) ? {} : { configurable: true };
      return Reflect.defineProperty(target, property, { ...defaults, ...descriptor });
    },
  });
  return stub;
}

/** Whether the class has its own version of a method that every object has, such as `toString`. */
function overrides(target: object, property: string): boolean {
  if (property === 'constructor' || property === '__proto__') return false;
  return isAccessor(target, property) || Reflect.get(target, property) !== Reflect.get({}, property);
}

function isAccessor(object: object | null, property: string): boolean {
  if (object === null) return false;
  const descriptor = Object.getOwnPropertyDescriptor(object, property);
  return descriptor ? 'get' in descriptor : isAccessor(Reflect.getPrototypeOf(object), property);
}
