import { MortiseError } from '@mortise/core';

/** For a project that cannot be read or written at all. What is wrong with its classes is a remark instead. */
export function cannotRun(summary: string, fix: string): MortiseError {
  return new MortiseError('invalid-project', summary, { fix });
}
