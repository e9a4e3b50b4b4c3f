import { drawTrail } from '../errors/problem.ts';
import { mayKeep } from '../lifetime/lifestyle.ts';
import type { Node } from '../planning/node.ts';
import type { Plan } from '../planning/plan.ts';
import { DEPTH_LIMIT } from '../planning/production.ts';

/** Walks the direct dependencies of new nodes, bottom up: finds cycles and excess depth, and derives their flags. */
export function examineStructure(plan: Plan, fresh: readonly Node[]): void {
  const open: Node[] = [];
  const positions: number[] = [];
  for (const start of fresh) {
    if (start.visit !== 'new') continue;
    start.visit = 'open';
    open.push(start);
    positions.push(0);
    while (open.length > 0) {
      const top = open.length - 1;
      const node = open[top]!;
      const position = positions[top]!++;
      const next = node.dependencies[position];
      if (next === undefined) {
        derive(plan, node);
        open.pop();
        positions.pop();
      } else if (next.visit === 'new') {
        next.visit = 'open';
        open.push(next);
        positions.push(0);
      } else if (next.visit === 'open' && node.dependencies.indexOf(next) === position) {
        reportCycle(plan, open.slice(open.lastIndexOf(next)));
      }
    }
  }
}

function derive(plan: Plan, node: Node): void {
  const { lifestyle, definition } = node;
  let height = 0;
  for (const dependency of node.dependencies) {
    node.async ||= dependency.async;
    node.scoped ||= dependency.scoped;
    node.readsScope ||= dependency.readsScope;
    node.keptPerResolve ||= dependency.keptPerResolve;
    if (dependency.height > height) height = dependency.height;
  }
  node.async ||= node.form === 'await' || definition?.createAsync !== undefined;

  const keep = lifestyle?.keep;
  if (keep === 'container' || keep === 'custom') {
    node.scoped = node.readsScope = false;
  } else if (keep === 'never' || keep === undefined) {
    node.readsScope ||= Boolean(node.dispose) || hasContext(node);
  } else {
    node.scoped ||= mayKeep(lifestyle, 'scope');
    node.keptPerResolve ||= mayKeep(lifestyle, 'resolve');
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
