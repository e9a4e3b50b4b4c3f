import { FULL } from '../errors/edition.ts';
import { errorFor, partsOf, type MortiseError } from '../errors/mortise-error.ts';
import { messageOf } from '../errors/problem.ts';

/** The first failure of `start()`, with the others and with what is pending. */
export function startFailed(errors: MortiseError[], pending: readonly string[]): MortiseError {
  const { problem: first, trail } = partsOf(errors[0])!;
  const hints = FULL
    ? [
        ...(first.hints ?? []),
        ...errors.slice(1).map((error) => `This failed too: ${messageOf(error).split('\n')[0]}`),
        ...(pending.length > 0 ? [`Still pending: ${pending.join(', ')}.`] : []),
      ]
    : [];
  return Object.assign(errorFor({ ...first, hints }, trail), { errors, pending });
}
