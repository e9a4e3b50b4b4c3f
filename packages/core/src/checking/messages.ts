import { FULL } from '../errors/edition.ts';
import { drawTrail, problem, type Problem, type Words } from '../errors/problem.ts';
import { DEPTH_LIMIT, type Node } from '../planning/node.ts';

export const MISMATCH = 'lifestyle-mismatch';

export function cycle(loop: readonly Node[]): Problem {
  const words = FULL && {
    summary:
      loop.length === 1 ? `${drawTrail(loop)} depends on itself.` : `${loop.length} services depend on each other.`,
    fix: 'Move what they share into a service of its own, or make one dependency lazy(...) and call it after construction.',
  };
  return problem('cycle', words);
}

export function reachedThrough(wayIn: readonly Node[]): string[] {
  return FULL && wayIn.length > 1 ? [`It is reached through ${drawTrail(wayIn)}.`] : [];
}

export function tooDeep({ name }: Node): Problem {
  const words = FULL && {
    summary: `The dependencies of ${name} are more than ${DEPTH_LIMIT} services deep.`,
    fix: 'Shorten the chain, or cut it with lazy(...). If a template makes it, stop that with "where" or "when".',
  };
  return problem('limit-exceeded', words);
}

export function holdsShortLived(holder: Node, held: Node): Problem {
  return problem('lifestyle-mismatch', FULL && explainShortLived(holder, held));
}

function explainShortLived(holder: Node, held: Node): Words {
  const remedy = `${decoratorRemedy(held) ?? 'Give both the same lifestyle'}, or depend on lazy(${held.name}).`;
  const suppression = `If keeping it is harmless, register either with suppress: { '${MISMATCH}': 'the reason' }.`;
  return {
    summary: `${withLifestyle(holder)} depends on ${withLifestyle(held)}, and would keep it beyond its lifestyle.`,
    fix: held.scoped ? remedy : `${remedy} ${suppression}`,
  };
}

export function withLifestyle({ name, label, implementation, wraps, lifestyle }: Node): string {
  const showsLabel = (implementation || wraps) && label !== name;
  return `${showsLabel ? `${label} as ${name}` : name} (${lifestyle!.name})`;
}

/** The remedy where only a decorator is too short-lived, and what it wraps is not. */
export function decoratorRemedy({ wraps, undecorated, label }: Node): string | undefined {
  if (wraps === undefined || undecorated.lifestyle?.keep !== 'container') return undefined;
  return `The decorator (${label}) has a lifestyle of its own: add it with { lifestyle: singleton }`;
}
