import type { Key } from '@mortise/core';
import { describeProvider, memberOf, nameOf, unmetConstraint } from '@mortise/core/extend';
import type { GraphNode, Planner, Problem, ProviderInfo } from '@mortise/core/extend';
import type { DecoratorContext } from './context.ts';
import { isForAnotherMember, type Decorator } from './declared-decorator.ts';

/** Why a decorator does not reach `node` across the border of a module; undefined if it does. */
export function borderBefore(decorator: Decorator, node: GraphNode, planner: Planner): string | undefined {
  const { origin } = decorator.registration;
  if (planner.from(origin).sees(node)) return undefined;
  const target = node.undecorated.registration;
  if (!target?.hidden) return `${origin!.name} has its own ${nameOf(node.service!)}`;
  return decorator.wrapsPrivate === true ? undefined : `the service is private to ${target.origin!.name}`;
}

/** A decorator that a border has kept from a service. */
export interface Skip {
  readonly decorator: Decorator;
  readonly context: DecoratorContext;
}

/** Warns if nothing but the privacy of a family's member kept the decorator from it. `chain` is the finished chain. */
export function reportSkip({ decorator, context }: Skip, chain: GraphNode, planner: Planner): void {
  const { registration, wrapsPrivate } = decorator;
  const { service } = context;
  const core = chain.undecorated;
  if (registration.template === undefined || wrapsPrivate !== undefined) return;
  if (!core.registration?.hidden || registration.suppress?.['skipped-private'] !== undefined) return;
  // To a module that has its own, the key means that one.
  if (planner.from(registration.origin).hasOwn(service)) return;
  if (unmetConstraint(registration.where, context.args) !== undefined || !mayAccept(decorator, context)) return;
  const provider = describeProvider(registration, service);
  if (provider === undefined || isForAnotherMember(provider, service) || isInChain(provider, chain)) return;
  planner.report(core, 'warning', skippedPrivate(provider, service, core.registration.origin!.name));
}

function mayAccept({ registration }: Decorator, context: DecoratorContext): boolean {
  try {
    return registration.when?.(context) ?? true;
  } catch {
    // The predicate was not written for private members, and asking it must not break their wiring.
    return true;
  }
}

/** Whether the member's own module has wrapped it in the same class. */
function isInChain({ implementation }: ProviderInfo, chain: GraphNode): boolean {
  if (implementation === undefined) return false;
  for (let layer = chain; layer.wraps !== undefined; layer = layer.wraps) {
    if (layer.implementation === implementation) return true;
  }
  return false;
}

function skippedPrivate({ label }: ProviderInfo, member: Key<unknown>, module: string): Problem {
  const family = nameOf(memberOf(member)!.family);
  return {
    code: 'skipped-private',
    summary: `The decorator ${label} of ${family} does not wrap ${nameOf(member)}, which is private to ${module}.`,
    fix: 'Give decorate the option private: true to wrap private members too, or private: false if leaving them out is meant.',
  };
}
