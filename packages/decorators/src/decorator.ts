import type { Injectable, Severity } from '@mortise/core';
import { memberOf, type GraphNode, type Registration } from '@mortise/core/extend';
import type { DecoratorContext } from './context.ts';

/** One call of `decorate`, in one container. */
export interface Decorator {
  readonly registration: Registration<DecoratorContext>;
  readonly onMismatch: Severity;
  /** The first few nodes made from it: enough to tell one from several, and bounded as plug-ins come and go. */
  readonly layers: GraphNode[];
}

export function targets({ registration }: Decorator, service: Injectable): boolean {
  return registration.service === service || registration.service === memberOf(service)?.family;
}
