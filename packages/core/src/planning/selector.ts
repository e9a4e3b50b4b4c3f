import { firstUnmet } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import type { Key } from '../keys/key.ts';
import type { Registration } from '../registration/registration.ts';
import type { Request } from '../registration/request.ts';
import type { Decision } from './graph-node.ts';
import type { InjectionPoint } from './injection-point.ts';
import { ambiguous, reasonFor } from './messages.ts';
import type { Node } from './node.ts';
import type { Plan } from './plan.ts';
import type { Nodes } from './producer.ts';

/** Which candidates apply to one request, and why. */
interface Selection {
  readonly matches: Registration<never>[];
  readonly decisions: Decision[];
  /** Whether a `when` predicate was asked, so that another consumer may get another answer. */
  readonly isConditional: boolean;
}

/** Chooses the registration for a key at an injection point. */
export class Selector {
  private readonly supplied = new WeakMap<object, Registration<never>[]>();

  constructor(
    private readonly plan: Plan,
    /** Under a key, the node that every consumer gets for it. */
    private readonly nodes: Nodes,
  ) {}

  /** Undefined when no registration applies. */
  select(point: InjectionPoint, key: Key<unknown>, registry = point.registryFor(key)): Node | undefined {
    const { settings, producer } = this.plan;
    const isPublic = registry === settings.registry;
    const known = isPublic && this.nodes.get(key);
    if (known) return known;

    const request: Request = { service: key, args: memberOf(key)?.args ?? [], consumer: point.consumer };
    const { matches: registered, decisions, isConditional } = selectAmong(registry.candidatesFor(key), request);
    if (registered.length === 0 && !isPublic) return this.select(point, key, settings.registry);
    const matches = registered.length > 0 ? registered : this.supply(request);
    const [match] = matches;
    const node =
      matches.length > 1
        ? point.fault(ambiguous(key, point, matches), key)
        : match && producer.produce(point, match, key);

    const isSameForAll = isPublic && !isConditional && !(match && producer.choosesByConsumer(match, key));
    if (node !== undefined && isSameForAll && node !== point.endlessFaultOf(key)) this.nodes.set(key, node);
    if (isConditional || decisions.length > 1) record(decisions, node, isSameForAll ? undefined : point.holder);
    return node;
  }

  private supply(request: Request): Registration<never>[] {
    const answers =
      this.supplied.get(request.service) ??
      this.plan.settings.extensions.flatMap(({ extension, state }) => extension.supply?.(request, state) ?? []);
    if (answers.length === 1) this.supplied.set(request.service, answers);
    return answers;
  }
}

function selectAmong(candidates: readonly Registration[], request: Request): Selection {
  const matches: Registration<never>[] = [];
  const decisions: Decision[] = [];
  let isConditional = false;
  for (const fallback of [false, true]) {
    const isOverridden = matches.length > 0;
    for (const candidate of candidates) {
      if (candidate.fallback !== fallback) continue;
      const unmet = isOverridden ? -1 : firstUnmet(candidate.where, request.args);
      const isEligible = !isOverridden && unmet < 0;
      if (isEligible && candidate.when) isConditional = true;
      const accepted = isEligible && (candidate.when?.(request) ?? true);
      if (accepted) matches.push(candidate);
      const reason = reasonFor(candidate, request, accepted, isOverridden, unmet);
      decisions.push({ topic: 'registration', service: request.service, candidate, accepted, reason });
    }
  }
  return { matches, decisions, isConditional };
}

/** Decisions go on the consumer that they were made for, and otherwise on the selected node. */
function record(decisions: readonly Decision[], selected: Node | undefined, consumer: Node | undefined): void {
  const node = consumer ?? selected;
  // Direct resolves of `lazy(key)` and the like can come without end, and all decide alike.
  const isRepeat = ({ candidate }: Decision): boolean =>
    !consumer && node!.decisions.some((old) => !old.consumer && old.candidate === candidate);
  node?.record(decisions.filter((each) => !isRepeat(each)).map((each) => ({ ...each, consumer })));
}
