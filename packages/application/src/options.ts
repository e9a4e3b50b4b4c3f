import { checkOptions, type Rule } from '@mortise/core/extend';

/** The deadlines of an application, in milliseconds. `Infinity` means none. */
export interface ApplicationOptions {
  /** For creating the singletons and starting the services. Default 30,000. */
  readonly startTimeout?: number | undefined;
  /** For all the steps of stopping together. Default 10,000. */
  readonly stopTimeout?: number | undefined;
  /** For each health check. Default 2,000. */
  readonly healthTimeout?: number | undefined;
  /**
   * How long `health()` is not ready, while serving goes on, before a stop begins. It gives a load balancer time to
   * send its traffic elsewhere, and does not count in `stopTimeout`. Default 0.
   */
  readonly unreadyFor?: number | undefined;
}

export type Timeouts = Readonly<Record<keyof ApplicationOptions, number>>;

/** A longer delay overflows, and the timer fires at once. */
const LONGEST = 2 ** 31 - 1;

const aTimeout: Rule = [
  `a number of milliseconds above 0 and up to ${LONGEST}, or Infinity`,
  (value) => value === Infinity || (typeof value === 'number' && value > 0 && value <= LONGEST),
];

const aDelay: Rule = [
  `a number of milliseconds from 0 to ${LONGEST}`,
  (value) => typeof value === 'number' && value >= 0 && value <= LONGEST,
];

const RULES = { startTimeout: aTimeout, stopTimeout: aTimeout, healthTimeout: aTimeout, unreadyFor: aDelay };

export function timeoutsFrom(verb: string, options: ApplicationOptions | undefined): Timeouts {
  checkOptions(verb, options, RULES);
  const { startTimeout = 30_000, stopTimeout = 10_000, healthTimeout = 2000, unreadyFor = 0 } = options ?? {};
  return { startTimeout, stopTimeout, healthTimeout, unreadyFor };
}
