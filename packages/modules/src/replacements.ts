import type { Extension } from '@mortise/core';
import { memberOf, type Graph, type Host, type Observation, type Registration } from '@mortise/core/extend';
import type { Module } from './define-module.ts';
import { replacesForNobody, replacesOnlyInside } from './messages.ts';

/** A private registration that was made with `replace`, although its module had none to replace. */
interface Replacement {
  readonly registration: Registration;
  readonly module: Module;
  /** Whether it was made by `within`, where a change for one module alone is what the caller asked for. */
  readonly isLocalOnPurpose: boolean;
}

/** Installed only where there is such a replacement, because its check needs the whole graph. */
const replacements: Extension<Replacement[]> = {
  name: '@mortise/modules/replacements',
  setup: () => [],
  check: (graph, all) => all.flatMap((replacement) => judge(replacement, graph) ?? []),
};

/** Has verification look at those of a module's new registrations that hide a key instead of replacing it. */
export function watchReplacements(
  host: Host,
  module: Module,
  registrations: readonly Registration[],
  verb: 'install' | 'within',
): void {
  for (const registration of registrations) {
    if (!registration.replacesNothing) continue;
    const replacement = { registration, module, isLocalOnPurpose: verb === 'within' };
    host.configure(verb, replacements, (all) => void all.push(replacement));
  }
}

function judge({ registration, module, isLocalOnPurpose }: Replacement, graph: Graph): Observation | undefined {
  const { service, suppress } = registration;
  // It may have been replaced in its turn.
  if (!graph.registrations.includes(registration)) return undefined;
  const rivals = graph.registrations.filter((other) => isRival(other, registration));
  const isRequired = module.requires.some((need) => overlap(need, service));
  if (rivals.length === 0 && !isRequired) return undefined;

  const isVisible = isRequired || rivals.some(({ hidden }) => !hidden);
  const owner = isVisible ? undefined : rivals[0]!.origin;
  const node = graph.nodes.find((each) => each.registration === registration);
  const about = { node, registration, suppress };
  if (!mayBeUsed(registration, graph)) {
    return { ...replacesForNobody(module, service, owner), ...about, severity: 'error' };
  }
  if (isLocalOnPurpose) return undefined;
  return { ...replacesOnlyInside(module, service, owner), ...about, severity: 'warning' };
}

function isRival(other: Registration, own: Registration): boolean {
  const isOwnToo = other.hidden === true && other.origin === own.origin;
  return !isOwnToo && overlap(other.service, own.service);
}

/** Whether two services are one, or a family and a member of it. */
function overlap(a: object, b: object): boolean {
  return a === b || memberOf(a)?.family === b || memberOf(b)?.family === a;
}

function mayBeUsed(registration: Registration, graph: Graph): boolean {
  // What a template depends on is known only for the members that have been asked for.
  const isOtherTemplate = (other: Registration): boolean =>
    other !== registration && other.origin === registration.origin && other.template !== undefined;
  if (graph.registrations.some(isOtherTemplate)) return true;

  const layers = graph.nodes.filter(({ undecorated }) => undecorated.registration === registration);
  // Its own decorators are no consumers, so only the outermost layer counts.
  const outermost = layers.filter((layer) => !layers.some(({ wraps }) => wraps === layer));
  return outermost.some((layer) => graph.dependentsOf(layer).length > 0);
}
