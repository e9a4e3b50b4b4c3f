import { messageOf } from '@mortise/core/extend';
import { Deadline } from './deadline.ts';
import { CHECK_SAID_NO } from './messages.ts';
import type { Timeouts } from './options.ts';

/** The state of an application, or of one of its services. */
export type HealthStatus = 'starting' | 'up' | 'down' | 'stopping' | 'stopped';

/** The health of one managed service. */
export interface ServiceHealth {
  readonly status: HealthStatus;
  /** Why it is down: the message of what its check threw, or the deadline that passed. */
  readonly error?: string;
}

/** The answer of `application.health()`. It is plain data, ready for `JSON.stringify`. */
export interface Health {
  /** A running application is `down` if any of its services is. */
  readonly status: HealthStatus;
  /** Whether the status is `up`. */
  readonly ready: boolean;
  /** By name. Services that share one are numbered, as in `Worker #2`. */
  readonly services: Readonly<Record<string, ServiceHealth>>;
}

export async function runCheck(check: (signal: AbortSignal) => unknown, timeouts: Timeouts): Promise<ServiceHealth> {
  const deadline = new Deadline('healthTimeout', timeouts);
  try {
    const answer = await Promise.race([deadline.fired, check(deadline.signal)]);
    deadline.signal.throwIfAborted();
    return answer === false ? { status: 'down', error: CHECK_SAID_NO } : { status: 'up' };
  } catch (error) {
    return { status: 'down', error: messageOf(error) };
  } finally {
    deadline.cancel();
  }
}

/** `phase` is where the application is in its life, and never `down`. */
export function summarise(phase: HealthStatus, services: readonly (readonly [string, ServiceHealth])[]): Health {
  const status = phase === 'up' && services.some(([, each]) => each.status !== 'up') ? 'down' : phase;
  return { status, ready: status === 'up', services: Object.fromEntries(services) };
}
