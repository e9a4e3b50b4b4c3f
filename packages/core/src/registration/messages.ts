import { FULL } from '../errors/edition.ts';
import { CIRCULAR_IMPORT_HINT, describeValue, isPlainId, SHARED_TOKEN_HINT } from '../errors/messages.ts';
import { errorFor, misused, type MortiseError } from '../errors/mortise-error.ts';
import { problem } from '../errors/problem.ts';
import { kindOf } from '../keys/brand.ts';
import { isFamily } from '../keys/family.ts';
import { isKey, nameOf } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderInfo } from './provider.ts';
import type { Registration } from './registration.ts';

/** How messages name an entry of a dependency list. */
export function describeParameter(owner: string, position: number): string {
  return `parameter ${position + 1} of ${owner}`;
}

/** What follows a name in a message, to say where it was registered. */
export function inOrigin({ origin }: Pick<Registration, 'origin'>): string {
  return origin ? ` in ${origin.name}` : '';
}

export function listTooShort(owner: string, length: number, arity: number): MortiseError {
  return misused(
    FULL && {
      summary: `Nothing is declared for ${describeParameter(owner, length)}: it takes ${arity}, and its dependency list has ${length}.`,
      fix: 'List a dependency for every parameter, beside the class or factory, or in "static inject".',
    },
  );
}

export function notADependency(owner: string, position: number, entry: unknown): MortiseError {
  if (!FULL) return misused({ summary: `Invalid ${describeParameter(owner, position)}.` });
  const subject = `The dependency for ${describeParameter(owner, position)}`;
  if (kindOf(entry) === 'dependency') {
    const { name, placeholder } = entry as { name: string; placeholder: string };
    return misused({ summary: `${subject} is ${name}, which was not filled in.`, fix: placeholder });
  }
  if (entry === undefined) {
    const fix =
      'Move the key to a module of its own, or have the list read later: static get inject() { return [...] as const; }.';
    const mocked = 'Under an automatic mock, as of jest.mock, Family.of(...) and Settings.at(...) give undefined too.';
    return misused({ summary: `${subject} is undefined.`, hints: [CIRCULAR_IMPORT_HINT, mocked], fix });
  }
  return misused({
    summary: `${subject} is ${describeValue(entry)}, which is not a key.`,
    hints: isPlainId(entry) ? [SHARED_TOKEN_HINT] : [],
    fix: isFamily(entry)
      ? `Ask for one member: ${entry.name}.of(SomeClass).`
      : 'Use a class or a token. Wrap a plain value in value(...).',
  });
}

export function notASource(verb: string, source: unknown): MortiseError {
  return misused(
    FULL && {
      summary: `${verb}: expected a class or a provider, but got ${describeValue(source)}.`,
      hints: source === undefined ? [`If you did pass one: ${CIRCULAR_IMPORT_HINT.toLowerCase()}`] : [],
      fix: sourceRemedy(source),
    },
  );
}

function sourceRemedy(source: unknown): string {
  if (typeof source === 'function') return 'Wrap a function in useFactory([...], fn). Only a family takes a template.';
  if (isKey(source)) return 'To forward to another key, use useExisting(key).';
  if (kindOf(source) === 'lifestyle') return `Pass it as an option: { lifestyle: ${(source as Lifestyle).name} }.`;
  return 'Pass a class, or call useClass, useFactory or useValue.';
}

export function settableButNotScoped(): MortiseError {
  const summary = 'defineProvider: a settable provider must be scoped.';
  return misused(FULL && { summary, fix: "Give it a lifestyle with keep: 'scope'." });
}

export function cannotBeFinished(verb: string, { kind }: ProviderInfo): MortiseError {
  return misused(
    FULL && {
      summary: `${verb}: this ${kind} provider makes no instance of its own.`,
      fix: 'Pass a class or a factory.',
    },
  );
}

export function whereWithoutFamily(call: string): MortiseError {
  return misused(
    FULL && { summary: `${call}: "where" applies only to a family.`, fix: 'Use "when" for a single service.' },
  );
}

export function asynchronousPredicate(service: object): MortiseError {
  return misused(
    FULL && {
      summary: `A when predicate for ${nameOf(service)} returned a promise, but planning cannot wait.`,
      fix: 'Await what it needs before you register, and let it answer at once.',
    },
  );
}

export function fixedLifestyle(call: string, provider: ProviderInfo, asked: Lifestyle): MortiseError {
  return misused(
    FULL && {
      summary: `${call}: the lifestyle of this ${provider.kind} is always ${provider.lifestyle?.name ?? 'that of its target'}, so it cannot be ${asked.name}.`,
      fix: 'Leave out the lifestyle, or use useFactory.',
    },
  );
}

export function notOwned(call: string, { kind }: ProviderInfo): MortiseError {
  return misused(
    FULL && {
      summary: `${call}: the container does not own this ${kind}, so it cannot dispose it.`,
      fix: 'Dispose it yourself, or let useFactory create it.',
    },
  );
}

export function onlyPlainDispose(call: string, { label }: ProviderInfo): MortiseError {
  return misused(
    FULL && {
      summary: `${call}: dispose: true calls Symbol.dispose or Symbol.asyncDispose, but the prototype of ${label} has only dispose().`,
      fix: 'Pass dispose: (instance) => instance.dispose().',
    },
  );
}

export function conditionalReplacement(service: object): MortiseError {
  const words = FULL && {
    summary: `It is unclear what a conditional ${nameOf(service)} would replace.`,
    fix: 'Replace with a registration that has no "when" or "where". useByConsumer can choose inside one.',
  };
  return errorFor(problem('duplicate-registration', words), nameOf(service));
}

export function duplicate(earlier: Registration, later: Registration, conditional: boolean): MortiseError {
  const words = FULL && {
    summary: `${nameOf(later.service)} cannot be registered as ${newcomer(earlier, later)}${inOrigin(later)}: ${nameOf(earlier.service)} is already registered as ${earlier.label}${inOrigin(earlier)}.`,
    fix: duplicateRemedy(earlier, later, conditional),
  };
  return errorFor(problem('duplicate-registration', words), nameOf(later.service));
}

function duplicateRemedy(earlier: Registration, later: Registration, conditional: boolean): string {
  if (earlier.service !== later.service) {
    return 'Register the template with { fallback: true }, so that it yields to members, or narrow it with "where".';
  }
  if (conditional) return 'Give each a different source and a condition, or make the general one { fallback: true }.';
  return 'Pass { replace: true } to override it. To have several, use append from @mortise/collections.';
}

function newcomer(earlier: Registration, { label, provider }: Registration): string {
  const isNamesake = earlier.label === label && earlier.provider?.implementation !== provider?.implementation;
  return isNamesake ? `another class named ${label}` : label;
}
