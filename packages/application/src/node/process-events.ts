import { constants } from 'node:os';
import process from 'node:process';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A signal to a group of processes arrives twice, since npm, tsx and `node --watch` pass theirs on. */
const ECHO_TIME = 1000;

/** Marks our listeners, which several applications and copies of this package may add. */
const OURS = Symbol.for('mortise.uncaught');

/** Calls `listener` for the first SIGINT or SIGTERM. A later one ends the process at once. Returns what stops listening. */
export function onSignal(listener: () => void): () => void {
  let firstAt: number | undefined;
  const hear = (signal: (typeof SIGNALS)[number]): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      listener();
    } else if (performance.now() - firstAt > ECHO_TIME) {
      process.exit(128 + constants.signals[signal]);
    }
  };
  for (const signal of SIGNALS) process.on(signal, hear);
  return () => SIGNALS.forEach((signal) => process.off(signal, hear));
}

/** Calls `listener` for each exception or rejection that would end the process. Returns what stops listening. */
export function onCrash(listener: (error: unknown) => void): () => void {
  // Node tells the monitors first. A listener that stood there all the time would change what other libraries do.
  const monitor = (): void => {
    const isHandled = process.listeners('uncaughtException').some((each) => !(OURS in each));
    if (isHandled || process.hasUncaughtExceptionCaptureCallback()) return;
    const hear = (error: unknown): void => listener(error);
    process.once('uncaughtException', Object.assign(hear, { [OURS]: true }));
  };
  process.on('uncaughtExceptionMonitor', monitor);
  return () => void process.off('uncaughtExceptionMonitor', monitor);
}
