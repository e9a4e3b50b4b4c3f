import { listNames } from '../errors/guards.ts';
import { type Problem } from '../errors/problem.ts';
import { unmetConstraint } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Key } from '../keys/key.ts';
import type { Registration } from '../registration/registration.ts';
import type { Request } from '../registration/request.ts';
import type { Decision } from './graph-node.ts';
import type { Node } from './node.ts';
import { dependsOnConsumer, produce } from './production.ts';
import type { Site } from './site.ts';

/** Chooses the registration for `key` at an injection point. Undefined when none applies. */
export function select(site: Site, key: Key<unknown>): Node | undefined {
  const plan = site.owner;
  const settled = plan.settled.get(key);
  if (settled !== undefined) return settled;

  const candidates = plan.settings.registry.candidatesFor(key);
  const request: Request = { service: key, args: memberOf(key)?.args ?? [], consumer: site.consumer };
  const { decisions, askedPredicate } = decide(candidates, request);
  let matches: Registration<never>[] = decisions.filter(({ accepted }) => accepted).map(({ candidate }) => candidate);
  if (matches.length === 0) matches = supplied(site, request);

  const [match] = matches;
  const node = matches.length > 1 ? ambiguity(site, key, matches) : match && produce(site, match, key);
  const everywhere = !askedPredicate && !(match && dependsOnConsumer(plan, match, key));
  if (node !== undefined && everywhere && !plan.cuts.has(node)) plan.settled.set(key, node);

  const keeper = everywhere ? node : (site.holder ?? node);
  if (keeper !== undefined && (askedPredicate || candidates.length > 1)) {
    record(keeper, decisions, everywhere ? undefined : site.holder);
  }
  return node;
}

function decide(
  candidates: readonly Registration[],
  request: Request,
): { decisions: Decision[]; askedPredicate: boolean } {
  const decisions: Decision[] = [];
  let askedPredicate = false;
  const decision = (candidate: Registration, accepted: boolean, reason: string): void => {
    decisions.push({ topic: 'registration', service: request.service, candidate, accepted, reason });
  };

  for (const fallbacks of [false, true]) {
    const taken = decisions.some(({ accepted }) => accepted);
    for (const candidate of candidates.filter(({ fallback }) => fallback === fallbacks)) {
      const refusal = taken
        ? 'it is a fallback, and another registration applies'
        : unmetConstraint(candidate.where, request.args);
      if (refusal !== undefined) {
        decision(candidate, false, refusal);
      } else if (candidate.when === undefined) {
        decision(candidate, true, fallbacks ? 'it is a fallback, and nothing else applies' : 'it always applies');
      } else {
        askedPredicate = true;
        const accepted = candidate.when(request);
        decision(candidate, accepted, `its when predicate said ${accepted ? 'yes' : 'no'}`);
      }
    }
  }
  return { decisions, askedPredicate };
}

function record(keeper: Node, decisions: readonly Decision[], consumer: Node | undefined): void {
  // Direct resolves of `lazy(key)` and the like can come without end, and all decide alike.
  const known = (decision: Decision): boolean =>
    consumer === undefined &&
    keeper.decisions.some(
      (old) => !old.consumer && old.candidate === decision.candidate && old.topic === decision.topic,
    );
  keeper.decisions = [
    ...keeper.decisions,
    ...decisions.filter((decision) => !known(decision)).map((decision) => ({ ...decision, consumer })),
  ];
}

function supplied({ owner: plan }: Site, request: Request): Registration<never>[] {
  const remembered = plan.supplied.get(request.service);
  if (remembered !== undefined) return [remembered];
  const answers = plan.settings.extensions.flatMap(({ extension, state }) => extension.supply?.(request, state) ?? []);
  if (answers.length === 1) plan.supplied.set(request.service, answers[0]!);
  return answers;
}

function ambiguity(site: Site, key: Key<unknown>, matches: readonly Registration<never>[]): Node {
  const asker = site.description === undefined ? '' : ` for ${site.description}`;
  const names = matches.map(({ label, provider }, index) => {
    const namesake = matches.some((other) => other.label === label && other !== matches[index]);
    return namesake || !provider?.implementation ? `${label} (#${index + 1})` : label;
  });
  const problem: Problem = {
    code: 'ambiguous-registration',
    summary: `${matches.length} registrations of ${nameOf(key)} apply${asker}: ${listNames(names)}.`,
    fix: 'Make their conditions exclude each other, or register the general one with { fallback: true }.',
  };
  return site.fault(problem, key);
}
