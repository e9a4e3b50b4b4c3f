import type { Key } from '@mortise/core';
import { isClass, nameOf } from '@mortise/core/extend';

export type MockFunction = (...args: unknown[]) => unknown;

/** What promises, matchers and printers look for to tell what an object is. */
const PROBES = /^(then|toJSON|asymmetricMatch|\$\$typeof|nodeType|_isMockFunction|calls|@@.*)$/;

/**
 * An object on which every method is a mock, made when first read. Types are gone at run time, so a token's stub is
 * itself a mock too, in case it stands for a function.
 */
export function createStub(key: Key<unknown>, mock: () => MockFunction): object {
  const target: object = isClass(key) ? Object.create(key.prototype ?? Object.prototype) : mock();
  const members = new Map<string | symbol, unknown>([[Symbol.toPrimitive, () => `[stub of ${nameOf(key)}]`]]);

  function read(property: string | symbol): unknown {
    if (members.has(property)) return members.get(property);
    if (property in Object.prototype) return Reflect.get(target, property);
    const isRunners = typeof target === 'function' && typeof property === 'string' && !(property in Function.prototype);
    const own: unknown = isRunners ? Reflect.get(target, property) : undefined;
    if (own !== undefined) return own;
    if (typeof property === 'symbol' || PROBES.test(property)) return undefined;
    const method = mock();
    members.set(property, method);
    return method;
  }

  return new Proxy(target, {
    get: (_, property) => read(property),
    set(_, property, value) {
      members.set(property, value);
      return true;
    },
    has: (_, property) => members.has(property) || property in target,
  });
}

/** A mock that records the calls of `answer`, which answers for it until the test says otherwise. */
export function recording(answer: MockFunction, mock: () => MockFunction): MockFunction {
  return new Proxy(Object.assign(mock(), answer), {
    apply: (recorder, self, args: unknown[]) => Reflect.apply(recorder, self, args) ?? answer(...args),
  });
}
