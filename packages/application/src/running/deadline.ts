import { timedOut } from '../messages.ts';
import type { Timeouts } from '../options.ts';

/** A signal that can also be awaited, by any number of callers, without a listener for each. */
export class Alarm {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  readonly fired: Promise<void> = new Promise((resolve) => this.signal.addEventListener('abort', () => resolve()));

  fire(reason: unknown): void {
    this.controller.abort(reason);
  }

  /** A signal for one hook. Many hooks that listen to the same would set off Node's leak warning. */
  branch(): AbortSignal {
    const controller = new AbortController();
    if (this.signal.aborted) controller.abort(this.signal.reason);
    else void this.fired.then(() => controller.abort(this.signal.reason));
    return controller.signal;
  }

  /** Whether work failed only because this fired. */
  explains(error: unknown): boolean {
    const { aborted, reason } = this.signal;
    return aborted && (error === reason || (error instanceof Error && error.cause === reason));
  }
}

/** Unlike `AbortSignal.timeout`, it keeps the process alive, so that a promise which never settles gets named. */
export class Deadline extends Alarm {
  private readonly timer: ReturnType<typeof setTimeout> | undefined;

  /** It fires when `share` of the option's time has passed. */
  constructor(option: keyof Timeouts, timeouts: Timeouts, share = 1) {
    super();
    const time = timeouts[option];
    const fire = (): void => this.fire(timedOut(option, time, share));
    this.timer = time === Infinity ? undefined : setTimeout(fire, time * share);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }
}
