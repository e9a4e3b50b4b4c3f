import type { Key } from '@mortise/core';
import {
  isClass,
  labelOf,
  memberOf,
  nameOf,
  unmetConstraint,
  type GraphNode,
  type Planner,
} from '@mortise/core/extend';
import { isDecoratorContext, type DecoratorContext } from './context.ts';
import { decorateeProblem, isForAnotherMember, type Decorator } from './declared-decorator.ts';
import type { DecoratorList } from './decorator-list.ts';
import { borderBefore, reportSkip, type Skip } from './privacy.ts';

const LAYERS_KEPT = 10;

/** Wraps a node in every decorator that applies to it, the first registered innermost. */
export function buildChain(core: GraphNode, planner: Planner, decorators: DecoratorList): GraphNode {
  const service = core.service as Key<unknown>;
  const skips: Skip[] = [];
  let chain = core;
  let applied: readonly string[] = [];
  for (const decorator of candidatesFor(core, planner, decorators)) {
    const implementation = core.implementation ?? (isClass(service) ? service : undefined);
    const context = { service, args: memberOf(service)?.args ?? [], implementation, applied };
    const border = borderBefore(decorator, core, planner);
    if (border !== undefined) skips.push({ decorator, context });
    const outcome = border ?? tryLayer(decorator, { core, chain, context }, planner);
    const accepted = typeof outcome !== 'string';
    const reason = accepted ? 'it applies' : outcome;
    planner.record(core, { topic: 'decorator', service, candidate: decorator.registration, accepted, reason });
    if (!accepted) continue;
    if (outcome.kind === 'fault') return outcome;
    const { identity } = outcome.provider!;
    const layers = decorator.layers.get(identity) ?? [];
    if (layers.length < LAYERS_KEPT) decorator.layers.set(identity, [...layers, outcome]);
    chain = outcome;
    applied = [...applied, outcome.label];
  }
  for (const skip of skips) reportSkip(skip, chain, planner);
  return chain;
}

/** An element that forwards to the single registration of its own key is decorated there, by whatever reaches that. */
function candidatesFor(core: GraphNode, planner: Planner, decorators: DecoratorList): Decorator[] {
  const all = decorators.of(core.service!);
  const [target] = core.dependencies;
  if (core.kind !== 'alias' || target === undefined || target.service !== core.service) return all;
  if (!target.undecorated.registration?.hidden) return [];
  // The element is public although its target is not.
  return all.filter((decorator) => borderBefore(decorator, target, planner) !== undefined);
}

interface Target {
  readonly core: GraphNode;
  readonly chain: GraphNode;
  readonly context: DecoratorContext;
}

/** The new outermost node, or the reason why the decorator is passed over. */
function tryLayer(decorator: Decorator, target: Target, planner: Planner): GraphNode | string {
  const { registration } = decorator;
  const { chain, context } = target;
  const { service } = context;
  if (registration.when !== undefined && !registration.when(context)) return 'its when predicate said no';

  const unmet = unmetConstraint(registration.where, context.args);
  if (unmet !== undefined) {
    reportMismatch(decorator, target, unmet, planner);
    return unmet;
  }

  const layer = planner.component(registration, service, {
    wraps: chain,
    substitute(dependency, site) {
      if (dependency === service) return chain;
      return isDecoratorContext(dependency) ? site.constant('decoratorContext', context) : undefined;
    },
  });
  if (layer.provider === undefined) return layer;
  if (registration.template && isForAnotherMember(layer.provider, service)) return 'it is written for another member';
  const problem = decorateeProblem(layer.provider, service);
  return problem === undefined ? layer : planner.fault(problem, service);
}

function reportMismatch(decorator: Decorator, { core, context }: Target, unmet: string, planner: Planner): void {
  if (decorator.registration.suppress?.['constraint-mismatch'] !== undefined) return;
  planner.report(core, decorator.onMismatch, {
    code: 'constraint-mismatch',
    summary: `The decorator ${labelOf(decorator.registration, context.service)} does not wrap ${nameOf(context.service)}: ${unmet}.`,
    fix: 'If it should, make the argument meet the constraint. If not, exclude it with "when".',
  });
}
