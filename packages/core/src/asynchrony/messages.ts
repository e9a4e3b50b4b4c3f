import { FULL } from '../errors/edition.ts';
import { errorFor, partsOf, type MortiseError } from '../errors/mortise-error.ts';
import { messageOf } from '../errors/problem.ts';

/** The first failure of `start()`, with the others and with what is pending. */
export function startFailed(errors: MortiseError[], pending: readonly string[]): MortiseError {
  const { problem: first, trail } = partsOf(errors[0])!;
  const hints = FULL ? [...(first.hints ?? []), ...describeOthers(errors.slice(1), pending)] : [];
  return Object.assign(errorFor({ ...first, hints }, trail), { errors, pending });
}

function describeOthers(errors: readonly MortiseError[], pending: readonly string[]): string[] {
  const lines = errors.map((error) => `This failed too: ${messageOf(error).split('\n')[0]}`);
  if (pending.length > 0) lines.push(`Still pending: ${pending.join(', ')}.`);
  return lines;
}
