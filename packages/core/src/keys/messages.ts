import { FULL } from '../errors/edition.ts';
import { misused, type MortiseError } from '../errors/mortise-error.ts';
import { kindOf } from './brand.ts';
import { nameOf } from './key.ts';

export function memberWithoutArgument(family: string): MortiseError {
  return misused(
    FULL && { summary: `${family}.of: a member needs an argument.`, fix: `Call ${family}.of(SomeClass).` },
  );
}

export function constraintFailed(demand: object, arg: object | undefined, index: number): string {
  if (arg === undefined) return `it has no argument ${index + 1} to match ${nameOf(demand)}`;
  if (kindOf(demand) === 'constraint') return `${nameOf(arg)} fails the constraint "${nameOf(demand)}"`;
  return `${nameOf(arg)} does not extend ${nameOf(demand)}`;
}
