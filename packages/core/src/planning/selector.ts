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

/** Chooses the registration for a key at an injection point. */
export class Selector {
  private readonly supplied = new WeakMap<object, Registration<never>[]>();

  constructor(
    private readonly plan: Plan,
    /** Has the keys whose node is the same for every consumer. */
    private readonly settled: Nodes,
  ) {}

  /** Undefined when no registration applies. */
  select(point: InjectionPoint, key: Key<unknown>, registry = point.registryFor(key)): Node | undefined {
    const { settings, producer } = this.plan;
    const { holder } = point;
    const isPublic = registry === settings.registry;
    const known = isPublic && this.settled.get(key);
    if (known) return known;

    const candidates = registry.candidatesFor(key);
    const request: Request = { service: key, args: memberOf(key)?.args ?? [], consumer: point.consumer };
    const decisions: Decision[] = [];
    let matches: Registration<never>[] = [];
    let asked = false;
    for (const fallback of [false, true]) {
      const taken = matches.length > 0;
      for (const candidate of candidates) {
        if (candidate.fallback !== fallback) continue;
        const unmet = taken ? -1 : firstUnmet(candidate.where, request.args);
        const eligible = !taken && unmet < 0;
        asked ||= eligible && candidate.when !== undefined;
        const accepted = eligible && (candidate.when?.(request) ?? true);
        if (accepted) matches.push(candidate);
        const reason = reasonFor(candidate, request, accepted, taken, unmet);
        decisions.push({ topic: 'registration', service: key, candidate, accepted, reason });
      }
    }
    if (matches.length === 0 && !isPublic) return this.select(point, key, settings.registry);
    if (matches.length === 0) matches = this.supply(request);

    const [match] = matches;
    const node = matches[1]
      ? point.fault(ambiguous(key, point, matches), key)
      : match && producer.produce(point, match, key);
    const everywhere = isPublic && !asked && !(match && producer.choosesByConsumer(match, key));
    if (node !== undefined && everywhere && node !== point.cutFor(key)) this.settled.set(key, node);

    const consumer = everywhere ? undefined : holder;
    const keeper = consumer ?? node;
    if (keeper !== undefined && (asked || candidates.length > 1)) {
      // Direct resolves of `lazy(key)` and the like can come without end, and all decide alike.
      const isNew = ({ candidate }: Decision): boolean =>
        Boolean(consumer) || !keeper.decisions.some((old) => !old.consumer && old.candidate === candidate);
      keeper.record(decisions.filter(isNew).map((each) => ({ ...each, consumer })));
    }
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
