import { drawTrail } from '../errors/problem.ts';
import { keepsIn } from '../lifetime/lifestyle.ts';
import { DEPTH_LIMIT } from '../planning/limits.ts';
import type { Node } from '../planning/node.ts';
import type { Plan } from '../planning/plan.ts';

/** Walks the direct dependencies of new nodes, bottom up: finds cycles and excess depth, and derives their flags. */
export function examineStructure(plan: Plan, fresh: readonly Node[]): void {
  // The way down to the current node is `open[0..top]`. Popping would make the engine shrink and regrow the arrays.
  const open: Node[] = [];
  const positions: number[] = [];
  for (let index = 0; index < fresh.length; index++) {
    const start = fresh[index]!;
    if (start.visit !== 'new') continue;
    start.visit = 'open';
    open[0] = start;
    positions[0] = 0;
    for (let top = 0; top >= 0;) {
      const node = open[top]!;
      const { dependencies } = node;
      let position = positions[top]!;
      while (position < dependencies.length && dependencies[position]!.visit === 'done') position++;
      if (position === dependencies.length) {
        derive(plan, node);
        top--;
        continue;
      }
      positions[top] = position + 1;
      const next = dependencies[position]!;
      if (next.visit === 'new') {
        next.visit = 'open';
        open[++top] = next;
        positions[top] = 0;
      } else if (dependencies.indexOf(next) === position) {
        reportCycle(plan, open.slice(open.lastIndexOf(next, top), top + 1));
      }
    }
  }
}

function derive(plan: Plan, node: Node): void {
  const { lifestyle, dependencies } = node;
  let height = 0;
  for (let index = 0; index < dependencies.length; index++) {
    const dependency = dependencies[index]!;
    if (dependency.async) node.async = true;
    if (dependency.scoped) node.scoped = true;
    if (dependency.readsScope) node.readsScope = true;
    if (dependency.keptPerResolve) node.keptPerResolve = true;
    if (dependency.height > height) height = dependency.height;
  }
  if (node.awaits) node.async = true;

  const keep = lifestyle?.keep;
  if (keep === 'container' || keep === 'custom') {
    node.scoped = node.readsScope = false;
  } else if (keep === 'never' || keep === undefined) {
    if (node.dispose || hasContext(node)) node.readsScope = true;
  } else {
    node.scoped ||= keepsIn(lifestyle, 'scope');
    node.keptPerResolve ||= keepsIn(lifestyle, 'resolve');
    node.readsScope = true;
  }

  const counts = node.service !== undefined && node.kind !== 'fault';
  node.height = counts ? height + 1 : height;
  if (counts && node.height === DEPTH_LIMIT + 1) reportDepth(plan, node);
  node.visit = 'done';
}

export function hasContext({ definition }: Node): boolean {
  return definition !== undefined && (definition.deferred !== undefined || definition.contextual === true);
}

function reportCycle(plan: Plan, loop: readonly Node[]): void {
  plan.remark(loop[0]!, {
    code: 'cycle',
    severity: 'fault',
    loop,
    explain: () => ({
      code: 'cycle',
      summary:
        loop.length === 1 ? `${drawTrail(loop)} depends on itself.` : `${loop.length} services depend on each other.`,
      fix: 'Move what they share into a service of its own, or make one dependency lazy(...) and call it after construction.',
    }),
  });
}

function reportDepth(plan: Plan, node: Node): void {
  plan.remark(node, {
    code: 'limit-exceeded',
    severity: 'fault',
    group: plan,
    explain: () => ({
      code: 'limit-exceeded',
      summary: `The dependencies of ${node.name} are more than ${DEPTH_LIMIT} services deep.`,
      fix: 'Shorten the chain, or cut it with lazy(...). If a template makes it, stop that with "where" or "when".',
    }),
  });
}
