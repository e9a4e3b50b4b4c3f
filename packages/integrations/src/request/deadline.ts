import type { Rule } from '@mortise/core/extend';

/** How long what should end by itself is waited for, such as a closed server's scopes, when the user has set no deadline. */
export const PATIENCE = 10_000;

export const aTimeout: Rule = [
  'a number of milliseconds',
  (value) => typeof value === 'number' && value >= 0 && (value < 2 ** 31 || value === Infinity),
];
