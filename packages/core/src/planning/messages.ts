import { FULL } from '../errors/edition.ts';
import { describeValue, joinNames } from '../errors/messages.ts';
import { errorFor, misused, type MortiseError } from '../errors/mortise-error.ts';
import { problem, type Problem, type Words } from '../errors/problem.ts';
import { REMEDY } from '../keys/brand.ts';
import { unmetConstraint } from '../keys/constraint.ts';
import { memberOf } from '../keys/family.ts';
import { nameOf, type Key } from '../keys/key.ts';
import { constraintFailed } from '../keys/messages.ts';
import { describeParameter, inOrigin } from '../registration/messages.ts';
import type { Registration } from '../registration/registration.ts';
import type { Request } from '../registration/request.ts';
import type { InjectionPoint } from './injection-point.ts';
import { DEPTH_LIMIT, type Node } from './node.ts';
import type { PlanSettings } from './plan.ts';
import type { Remark } from './remarks.ts';

type Lookup = Pick<PlanSettings, 'registry' | 'extensions'>;

export function describeConsumer({ holder, position, origin }: InjectionPoint): string | undefined {
  if (!FULL) return undefined;
  if (holder === undefined) return origin?.name;
  const maker = holder.kind === 'factory' ? holder.label : holder.kind;
  const title = holder.implementation ? holder.label : `the ${maker} for ${holder.name}`;
  return (holder.form === 'alias' ? title : describeParameter(title, position)) + inOrigin({ origin });
}

/** All consumers of a missing key share one finding. */
export function notRegistered(
  lookup: Lookup,
  key: Key<unknown>,
  neededBy: string | undefined,
  others: readonly Remark[],
): Problem {
  const hidden = lookup.registry.candidatesFor(key).length > 0 ? [] : lookup.registry.hiddenFor(key);
  if (hidden.length === 0) return problem('not-registered', FULL && explainMissing(lookup, key, neededBy, others));
  const words = FULL && {
    summary: `${describePrivate(key, hidden)}${describeNeed(neededBy, others)}`,
    fix: `Add ${nameOf(key)} to the exports of ${hidden[0]!.origin!.name}, or register one that is visible here.`,
  };
  return problem('not-exported', words);
}

export function replacesHidden(key: Key<unknown>, hidden: readonly Registration[]): MortiseError {
  const words = FULL && {
    summary: `${describePrivate(key, hidden)}, so it cannot be replaced from outside.`,
    fix: `Replace it inside within(container, ${hidden[0]!.origin!.name}, ...), from @mortise/modules.`,
  };
  return errorFor(problem('not-exported', words), nameOf(key));
}

function describePrivate(key: Key<unknown>, hidden: readonly Registration[]): string {
  return `${nameOf(key)} is private to ${joinNames([...new Set(hidden.map(({ origin }) => origin!.name))])}`;
}

function describeNeed(neededBy: string | undefined, others: readonly Remark[]): string {
  const [first, ...rest] = new Set([neededBy, ...others.map((other) => other.neededBy)].filter(Boolean) as string[]);
  if (first === undefined) return '.';
  if (rest.length === 0) return `, but ${first} needs it.`;
  return `, but ${first} needs it. So ${rest.length > 1 ? 'do' : 'does'} ${joinNames(rest)}.`;
}

function explainMissing(
  lookup: Lookup,
  key: Key<unknown>,
  neededBy: string | undefined,
  others: readonly Remark[],
): Words {
  const { registry } = lookup;
  const name = nameOf(key);
  const member = memberOf(key);
  const spelling = member ? `${member.family.name}.of(${member.args.map(nameOf).join(', ')})` : name;
  const remedy = Object.hasOwn(key, REMEDY) ? (key as { [REMEDY]?: string })[REMEDY] : undefined;
  const hints = hintsFor(lookup, key, true);
  // Extensions keep registrations of their own, such as the elements of collections.
  const isEmpty = registry.isEmpty && !lookup.extensions.some(({ extension }) => extension.roots);
  return {
    summary: `${name} is not registered${describeNeed(neededBy, others)}`,
    hints: isEmpty && hints.length === 0 ? ['Nothing is registered in this container.'] : hints,
    fix:
      registry.candidatesFor(key).length > 0
        ? 'Widen a condition, or add a registration with { fallback: true }.'
        : (remedy ?? howToRegister(lookup, key, spelling, neededBy)),
  };
}

function howToRegister(
  { registry }: Lookup,
  key: Key<unknown>,
  spelling: string,
  neededBy: string | undefined,
): string {
  const [service] = registry.lookalikesOf(key).implemented;
  if (service !== undefined) return `Depend on ${nameOf(service)} instead.`;
  // Only a dependency list can hold optional(key).
  const orOptional = neededBy?.startsWith('parameter') ? `, or depend on optional(${spelling})` : '';
  return `Call container.register(${spelling}${argumentsAfter(key)})${orOptional}.`;
}

function argumentsAfter(key: Key<unknown>): string {
  if (typeof key !== 'function') return ', ...';
  return key.length === 0 || 'inject' in key ? '' : ', [...]';
}

export function nothingToReplace(lookup: Lookup, key: Key<unknown>, byName: boolean): MortiseError {
  const name = nameOf(key);
  const words = FULL && {
    summary: `register(${name}): there is no registration of ${name} to replace.`,
    hints: hintsFor(lookup, key, byName),
    fix: 'Replace the key that consumers ask for. If this one is meant to be new, leave out replace.',
  };
  return errorFor(problem('not-registered', words), name);
}

function hintsFor({ registry, extensions }: Lookup, key: Key<unknown>, byName: boolean): string[] {
  const { namesake, implemented, base } = registry.lookalikesOf(key);
  const passedOver = registry.candidatesFor(key).map(({ label, where }) => {
    return `${label} (${unmetConstraint(where, memberOf(key)?.args ?? []) ?? 'its when predicate said no'})`;
  });
  const count = `${passedOver.length} conditional ${passedOver.length === 1 ? 'registration' : 'registrations'}`;
  return [
    ...extensions.map(({ extension, state }) => extension.hint?.(key, state)),
    passedOver.length > 0 && `${count} did not match: ${joinNames(passedOver)}.`,
    byName &&
      namesake &&
      `A different key is registered under the same name, ${nameOf(namesake)}. Keys match by identity: look for a second declaration of it, two installed copies of its package, or a file that a hot reload evaluated again. A sharedToken stays the same through all three.`,
    implemented.length > 0 &&
      `${nameOf(key)} is registered as the implementation of ${joinNames(implemented.map(nameOf))}.`,
    base && `${nameOf(base)} is registered, but a member does not serve subclasses.`,
  ].filter((hint) => typeof hint === 'string');
}

/** Why a candidate was chosen or not. `unmet` is the position of the constraint that it failed, or -1. */
export function reasonFor(
  candidate: Registration,
  { args }: Request,
  accepted: boolean,
  isOverridden: boolean,
  unmet: number,
): string {
  if (!FULL) return '';
  if (isOverridden) return 'it is a fallback, and another registration applies';
  if (unmet >= 0) return constraintFailed(candidate.where![unmet]!, args[unmet], unmet);
  if (candidate.when) return `its when predicate said ${accepted ? 'yes' : 'no'}`;
  return candidate.fallback ? 'it is a fallback, and nothing else applies' : 'it always applies';
}

export function ambiguous(key: Key<unknown>, point: InjectionPoint, matches: readonly Registration<never>[]): Problem {
  const nameOfMatch = ({ label, provider, origin }: Registration<never>, index: number): string => {
    const hasNamesake = matches.some((other) => other.label === label && other !== matches[index]);
    return (hasNamesake || !provider?.implementation ? `${label} (#${index + 1})` : label) + inOrigin({ origin });
  };
  const words = FULL && {
    summary: `${matches.length} registrations of ${nameOf(key)} apply${point.holder ? ` for ${describeConsumer(point)}` : ''}: ${joinNames(matches.map(nameOfMatch))}.`,
    fix: 'Make their conditions exclude each other, or register the general one with { fallback: true }.',
  };
  return problem('ambiguous-registration', words);
}

export function endlessFamily(family: object): Problem {
  const words = FULL && {
    summary: `${nameOf(family)} expands without end: planning went more than ${DEPTH_LIMIT} services deep.`,
    fix: 'Make sure that a template does not ask for ever new members. Stop it with "where" or "when".',
  };
  return problem('limit-exceeded', words);
}

/** `further` is a second service of the component `first`. It is undefined when an addition brings that service. */
export function disposeOptionsDiffer(first: Node, further?: Node): MortiseError {
  return misused(
    FULL &&
      (further
        ? {
            summary: `${first.name} and ${further.name} are one instance of ${first.label}, but only one of them has dispose: false.`,
            fix: 'Give both the same dispose option, or make two components with useClass(Type, [...]).',
          }
        : {
            summary: `${first.label} is in the container already, with another dispose option.`,
            fix: 'Leave out the option, or give the same one.',
          }),
  );
}

export function usedWhilePlanning(): MortiseError {
  return misused(
    FULL && {
      summary: 'The container was used while it was planning.',
      fix: 'Do not resolve from a predicate or a template. Declare what you need as a dependency.',
    },
  );
}

export function plannerOutlived({ label }: Node): MortiseError {
  return misused(
    FULL && {
      summary: `A planner was used for ${label} after planning had finished.`,
      fix: 'Call host.plan for a new one.',
    },
  );
}

export function choosesItself(): MortiseError {
  return misused(FULL && { summary: 'useByConsumer keeps choosing itself.', fix: 'Return another provider.' });
}

export function notANode(value: unknown, extension: string | undefined): MortiseError {
  return misused(
    FULL && {
      summary: `${extension ? `The extension ${extension}` : 'An extension'} gave ${describeValue(value)} where a node belongs.`,
      fix: 'Use a node made by the planner.',
    },
  );
}

export function cannotCreate(label: string): MortiseError {
  return misused(
    FULL && { summary: `planner.node: ${label} has neither create nor createAsync.`, fix: 'Give at least one.' },
  );
}

export function notFilledIn(name: string, fix: string): MortiseError {
  return misused(FULL && { summary: `${name} was not filled in.`, fix });
}
