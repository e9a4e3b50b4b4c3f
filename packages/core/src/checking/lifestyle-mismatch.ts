import type { Problem } from '../errors/problem.ts';
import { keepsIn, sameLifestyle } from '../lifetime/lifestyle.ts';
import { DEPTH_LIMIT } from '../planning/limits.ts';
import type { Node } from '../planning/node.ts';
import type { Plan } from '../planning/plan.ts';
import { trailTo } from './survey.ts';

const CODE = 'lifestyle-mismatch';

/** Finds consumers that would outlive what they hold. */
export class MismatchCheck {
  /** Nodes from which no scoped node can be reached. */
  private readonly scopeFree = new WeakSet<Node>();

  constructor(
    private readonly plan: Plan,
    private readonly hasAmbientScope: boolean,
  ) {}

  examine(fresh: readonly Node[]): void {
    for (let index = 0; index < fresh.length; index++) {
      const holder = fresh[index]!;
      if (!livesLong(holder) || holder.height > DEPTH_LIMIT) continue;
      let seen: Set<Node> | undefined;
      for (let position = 0; position < holder.dependencies.length; position++) {
        const dependency = holder.dependencies[position]!;
        if (dependency.lifestyle?.keep !== 'container') this.follow(holder, [dependency], (seen ??= new Set()));
      }
    }
  }

  /** Looks through aliases and helpers for the nodes that `holder` really holds. */
  private follow(holder: Node, tail: Node[], seen: Set<Node>): void {
    const held = tail.at(-1)!;
    const { lifestyle } = held;
    if (seen.has(held) || lifestyle?.keep === 'container' || sameLifestyle(lifestyle, holder.lifestyle)) return;
    seen.add(held);

    if (lifestyle === undefined) {
      for (const dependency of held.dependencies) this.follow(holder, [...tail, dependency], seen);
      if (held.definition?.followsScope) this.reportScopedBelow(holder, tail, this.deferredOf(held));
    } else if (keepsIn(lifestyle, 'scope')) {
      this.report(holder, tail, holdsScoped(holder, held, this.hasAmbientScope));
    } else if (keepsIn(lifestyle, 'never', 'resolve', 'custom')) {
      const suppressed = [holder, ...tail].some(({ suppress }) => suppress?.[CODE] !== undefined);
      if (suppressed) this.reportScopedBelow(holder, tail, [...held.dependencies, ...this.deferredOf(held)]);
      else this.report(holder, tail, holdsShortLived(holder, held));
    }
  }

  /** The deferred nodes that can only get their scope from whoever holds `node`. */
  private deferredOf(node: Node): readonly Node[] {
    return node.definition?.followsScope && !this.hasAmbientScope ? node.deferred : [];
  }

  private reportScopedBelow(holder: Node, tail: readonly Node[], starts: readonly Node[]): void {
    const parents = new Map<Node, Node | undefined>(starts.map((start) => [start, undefined]));
    for (const node of parents.keys()) {
      if (this.scopeFree.has(node)) continue;
      if (keepsIn(node.lifestyle, 'scope')) {
        const trail = [...tail, ...trailTo(node, parents)];
        const stream = trail.find((step, index) => step.deferred.includes(trail[index + 1]!));
        const problem = stream ? streamsScoped(holder, stream, node) : holdsScoped(holder, node, this.hasAmbientScope);
        this.report(holder, trail, problem);
        return;
      }
      if (!node.readsScope) continue;
      for (const next of [...node.dependencies, ...this.deferredOf(node)]) {
        if (!parents.has(next)) parents.set(next, node);
      }
    }
    for (const node of parents.keys()) this.scopeFree.add(node);
  }

  private report(holder: Node, tail: readonly Node[], problem: Problem): void {
    this.plan.remark(holder, { code: CODE, severity: 'fault', tail, explain: () => problem });
  }
}

function livesLong({ lifestyle }: Node): boolean {
  const keep = lifestyle?.keep;
  return keep === 'branch' ? keepsIn(lifestyle, 'container', 'custom') : keep === 'container' || keep === 'custom';
}

function withLifestyle({ name, label, implementation, wraps, lifestyle }: Node): string {
  return `${(implementation ?? wraps) && label !== name ? `${label} as ${name}` : name} (${lifestyle!.name})`;
}

/** The remedy where only a decorator is too short-lived, and what it wraps is not. */
function sameFor({ wraps, undecorated, label }: Node): string | undefined {
  if (wraps === undefined || undecorated.lifestyle?.keep !== 'container') return undefined;
  return `The decorator (${label}) has a lifestyle of its own: add it with { lifestyle: singleton }`;
}

function holdsShortLived(holder: Node, held: Node): Problem {
  return {
    code: CODE,
    summary: `${withLifestyle(holder)} depends on ${withLifestyle(held)}, and would keep it beyond its lifestyle.`,
    fix:
      `${sameFor(held) ?? 'Give both the same lifestyle'}, or depend on lazy(${held.name}). ` +
      `If keeping it is harmless, register either with suppress: { '${CODE}': 'the reason' }.`,
  };
}

function holdsScoped(holder: Node, held: Node, hasAmbientScope: boolean): Problem {
  const use = hasAmbientScope ? 'call it inside a scope' : 'call it with .in(scope) or under ambientScopes(...)';
  return {
    code: CODE,
    summary: `${withLifestyle(holder)} depends on ${withLifestyle(held)}, and would carry it from one scope into all others.`,
    fix: `${sameFor(held) ?? `Make ${holder.name} scoped`}, or depend on lazy(${held.name}) and ${use}. This cannot be suppressed.`,
  };
}

function streamsScoped(holder: Node, stream: Node, element: Node): Problem {
  return {
    code: CODE,
    summary: `${withLifestyle(holder)} holds ${stream.label}, which needs ${withLifestyle(element)} but has no scope to take it from.`,
    fix: `Make ${holder.name} scoped, or install ambientScopes(...) from @mortise/lifestyles.`,
  };
}
