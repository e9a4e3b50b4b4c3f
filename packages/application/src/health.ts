import { messageOf } from '@mortise/core/extend';
import { Deadline } from './running/deadline.ts';
import type { Service } from './graph/services.ts';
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
  /** A running application is `down` if any of its critical services is. */
  readonly status: HealthStatus;
  /** Whether the status is `up`. */
  readonly ready: boolean;
  /** By name. Services that share one are numbered, as in `Worker #2`. */
  readonly services: Readonly<Record<string, ServiceHealth>>;
}

/** The health check of one service. While it runs, everybody gets its answer, so that a stuck one cannot pile up. */
export class HealthCheck {
  private running: Promise<ServiceHealth> | undefined = undefined;

  constructor(private readonly hook: (signal: AbortSignal) => unknown) {}

  ask(timeouts: Timeouts): Promise<ServiceHealth> {
    if (this.running) return this.running;
    const deadline = new Deadline('healthTimeout', timeouts);
    const answer = (async () => this.hook(deadline.signal))().finally(() => {
      this.running = undefined;
    });
    this.running = healthFrom(answer, deadline);
    return this.running;
  }
}

async function healthFrom(answering: Promise<unknown>, deadline: Deadline): Promise<ServiceHealth> {
  try {
    const answer = await Promise.race([deadline.fired, answering]);
    deadline.signal.throwIfAborted();
    return answer === false ? { status: 'down', error: CHECK_SAID_NO } : { status: 'up' };
  } catch (error) {
    return { status: 'down', error: messageOf(error) };
  } finally {
    deadline.cancel();
  }
}

/** `phase` is where the application is in its life, and never `down`. */
export function summarise(phase: HealthStatus, answers: readonly (readonly [Service, ServiceHealth])[]): Health {
  const isDown = answers.some(([{ hooks }, { status }]) => status !== 'up' && hooks.critical !== false);
  const status = phase === 'up' && isDown ? 'down' : phase;
  const services = Object.fromEntries(answers.map(([{ name }, answer]) => [name, answer]));
  return { status, ready: status === 'up', services };
}
