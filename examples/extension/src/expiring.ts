import type { Lifestyle } from '@mortise/core';
import { checkArgument, defineLifestyle } from '@mortise/core/extend';

const PREFIX = 'expiring after ';

/** One instance for the container, replaced at the first resolve after it has lived for `milliseconds`. */
export function expiring(milliseconds: number, now: () => number = Date.now): Lifestyle {
  checkArgument('expiring', 'the time to live', milliseconds, [
    'a positive number',
    (value) => typeof value === 'number' && value > 0,
  ]);
  return defineLifestyle({
    name: `${PREFIX}${milliseconds} ms`,
    cache<T>(create: () => T): () => T {
      let current: { instance: T; expires: number } | undefined;
      return () => {
        if (current === undefined || now() >= current.expires)
          current = { instance: create(), expires: now() + milliseconds };
        return current.instance;
      };
    },
  });
}

export function isExpiring(lifestyle: Lifestyle | undefined): boolean {
  return lifestyle?.name.startsWith(PREFIX) ?? false;
}
