import { aName, checkArgument, CIRCULAR_IMPORT_HINT, describeValue, invalid, type Rule } from '../errors/guards.ts';
import { kindOf } from '../keys/brand.ts';
import { isFamily } from '../keys/family.ts';
import { isKey, nameOf, type Injectable } from '../keys/key.ts';

export const aList: Rule = ['an array of dependencies', Array.isArray];

/** How messages name an entry of a dependency list. */
export function describeParameter(owner: string, position: number): string {
  return `parameter ${position + 1} of ${owner} (inject[${position}])`;
}

/** Checks the dependency list of `owner`, which takes at least `arity` parameters, and returns a copy of it. */
export function checkDependencies(owner: string, list: unknown, arity = 0): readonly Injectable[] {
  if (typeof owner !== 'string') checkArgument('checkDependencies', 'the owner', owner, aName);
  if (!Array.isArray(list)) checkArgument(owner, 'the dependency list', list, aList);
  const dependencies = (list as unknown[]).slice();
  for (let position = 0; position < dependencies.length; position++) {
    const entry = dependencies[position];
    if (!isKey(entry)) checkEntry(entry, `The dependency for ${describeParameter(owner, position)}`);
  }
  if (dependencies.length < arity) {
    throw invalid(
      `Nothing is declared for ${describeParameter(owner, dependencies.length)}: ` +
        `it takes ${arity}, and its dependency list has ${dependencies.length}.`,
      'List a dependency for every parameter, in "static inject" or in the call of useClass or useFactory.',
    );
  }
  return dependencies as Injectable[];
}

function checkEntry(entry: unknown, subject: string): void {
  if (kindOf(entry) === 'dependency') {
    const { placeholder } = entry as { placeholder?: string };
    if (placeholder === undefined) return;
    throw invalid(`${subject} is ${nameOf(entry as object)}, which was not filled in.`, placeholder);
  }
  if (entry === undefined) {
    throw invalid(
      `${subject} is undefined.`,
      'Move the key to a module of its own, or give the list where you register: useClass(Type, [...]).',
      [CIRCULAR_IMPORT_HINT],
    );
  }
  throw invalid(
    `${subject} is ${describeValue(entry)}, which is not a key.`,
    isFamily(entry)
      ? `Ask for one member: ${entry.name}.of(SomeClass).`
      : 'Use a class or a token. Wrap a plain value in value(...).',
  );
}
