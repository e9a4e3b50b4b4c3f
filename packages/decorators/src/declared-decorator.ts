import type { Injectable, Severity } from '@mortise/core';
import {
  memberOf,
  nameOf,
  withParts,
  type GraphNode,
  type Problem,
  type ProviderInfo,
  type Registration,
} from '@mortise/core/extend';
import type { DecoratorContext } from './context.ts';

/** One call of `decorate`, in one container. */
export interface Decorator {
  readonly registration: Registration<DecoratorContext>;
  readonly onMismatch: Severity;
  /** The option `private`. Undefined means that nobody has decided, which earns a warning. */
  readonly wrapsPrivate: boolean | undefined;
  /**
   * The first few nodes made from it, by the identity of their provider: enough to tell one from several, and bounded
   * as plug-ins come and go.
   */
  readonly layers: WeakMap<object, readonly GraphNode[]>;
}

/** What is wrong with a decorator of `service`, unless it takes exactly one decoratee. */
export function decorateeProblem(provider: ProviderInfo, service: Injectable): Problem | undefined {
  const count = withParts(provider.dependencies).filter((dependency) => dependency === service).length;
  if (count === 1) return undefined;
  const name = nameOf(service);
  return {
    code: 'invalid-registration',
    summary: `The decorator ${provider.label} takes ${count === 0 ? 'no decoratee' : `${count} decoratees`} of ${name}.`,
    fix: `List exactly one of ${name}, lazy(${name}) and inNewScope(${name}) among its dependencies.`,
  };
}

/** Whether a family's decorator was written for one member, and not for `service`. */
export function isForAnotherMember(provider: ProviderInfo, service: Injectable): boolean {
  const { family } = memberOf(service)!;
  const members = withParts(provider.dependencies).filter((dependency) => memberOf(dependency)?.family === family);
  return members.length > 0 && !members.includes(service);
}
