import { describeValue, invalid, messageOf, MortiseError, type GraphNode, type Problem } from '@mortise/core/extend';

/** Something that went wrong while starting or stopping. */
export interface Failure {
  /** Such as `Stopping Pool`. */
  readonly step: string;
  readonly error: unknown;
}

/** What went wrong in a start or a stop. */
export interface Trouble {
  readonly failures: Failure[];
  /** What had not finished at a deadline. */
  readonly pending: Set<string>;
  /** Why it was cut short, if it was. */
  reason?: unknown;
}

export function noHooks(name: string): MortiseError {
  return invalid(`manage: there is nothing to do for ${name}.`, 'Give it at least one of start, stop and health.');
}

export function managedTwice(name: string): MortiseError {
  return new MortiseError('duplicate-registration', `${name} is managed already.`, {
    fix: 'Give all its hooks to one call of manage.',
  });
}

export function notASingleton(managed: string, { name, label, lifestyle, service }: GraphNode): Problem {
  const title = service === undefined ? label : `${label} as ${name}`;
  const part = name === managed ? 'it' : title;
  return {
    code: 'not-singleton',
    summary: `${managed} is managed, but ${part} is ${lifestyle?.name ?? 'no service'}, so there is no one instance to start and stop.`,
    fix: 'Register it, and any decorator around it, with { lifestyle: singleton }. A managed collection can have neither appendFrom nor partitions.',
  };
}

export function needsIngress(name: string, ingress: string): Problem {
  return {
    code: 'needs-ingress',
    summary: `${name} depends on ${ingress}, which is an ingress service and so starts after it and stops before it.`,
    fix: `Manage ${name} with ingress: true as well, or depend on lazy(${ingress}).`,
  };
}

export function noApplication(): Problem {
  return {
    code: 'not-registered',
    summary: 'Application is asked for, but this container manages no service.',
    fix: 'Call manage(container, key, hooks) before the container locks.',
  };
}

export function copyNotStarted(name: string): MortiseError {
  return new MortiseError(
    'not-started',
    `${name} is managed, and this child container has its own, which nobody has started.`,
    {
      fix: `Call startApplication(child) first. To share the parent's ${name} instead, change nothing that it can reach, and let it reach scopes only through current.`,
    },
  );
}

export function sharedNotStarted(name: string): MortiseError {
  return new MortiseError(
    'not-started',
    `${name} is shared with a parent container, whose application has not been started.`,
    {
      fix: 'Call startApplication(parent) first. For a container that starts everything itself, use clone() in place of childOf.',
    },
  );
}

export function startedBefore(verb: string): MortiseError {
  return invalid(
    `${verb}: the application of this container has been started or stopped before.`,
    'An application runs once. For another run, start a clone of the container.',
  );
}

export function timedOut(option: string, time: number, share: number): Error {
  const message =
    share === 1
      ? `The ${option} of ${time} ms has passed.`
      : `The ${option} of ${time} ms leaves no more time to wait, after ${Math.round(time * share)} ms.`;
  return new DOMException(message, 'TimeoutError');
}

/** What a scope fails with when the stop no longer waits for it. */
export function cutShort(reason: unknown): MortiseError {
  const error = new MortiseError('aborted', 'The application is stopping, and no longer waits for this scope.', {
    fix: "End the work when the scope's signal fires, or allow a longer stopTimeout.",
    cause: reason,
  });
  return withLists(error, [], []);
}

export function notAServer(name: string, value: unknown): MortiseError {
  return invalid(
    `manageServer: ${name} is ${describeValue(value)}, which is no server of node:http, node:https or node:http2.`,
    'Register what createServer returns, such as createServer(app), and manage that key.',
  );
}

export function calledOff(why: 'stop' | 'failure'): Error {
  const message = why === 'stop' ? 'The application was told to stop.' : 'Another service failed to start.';
  return new DOMException(message, 'AbortError');
}

export const CHECK_SAID_NO = 'Its health check returned false.';

export function startFailed(start: Trouble, cleanUp: Trouble): MortiseError {
  const failures = [...start.failures, ...cleanUp.failures];
  const pending = [...new Set([...start.pending, ...cleanUp.pending])];
  if (start.failures.length === 0) return aborted('The start', start.reason, pending, failures);
  const error = new MortiseError('start-failed', `The application failed to start.${details(pending, failures)}`, {
    fix: 'See errors for the original exceptions. What had started has been told to stop.',
    cause: failures[0]!.error,
  });
  return withLists(error, pending, failures);
}

export function stopFailed({ failures, pending, reason }: Trouble): MortiseError {
  if (reason !== undefined) return aborted('Stopping', reason, [...pending], failures);
  const error = new MortiseError('stop-failed', `Stopping failed; every other step has run.${details([], failures)}`, {
    fix: 'See errors for the original exceptions.',
    cause: failures[0]!.error,
  });
  return withLists(error, [], failures);
}

export function failedLate({ step, error }: Failure): MortiseError {
  const summary = `${step} failed after the application had given up waiting for it: ${messageOf(error)}`;
  return new MortiseError('stop-failed', summary, { cause: error });
}

function aborted(what: string, reason: unknown, pending: string[], failures: Failure[]): MortiseError {
  const error = new MortiseError('aborted', `${what} was aborted: ${messageOf(reason)}${details(pending, failures)}`, {
    fix: pending.length > 0 ? 'Find out what keeps those from finishing, or allow more time.' : undefined,
    cause: reason,
  });
  return withLists(error, pending, failures);
}

function details(pending: readonly string[], failures: readonly Failure[]): string {
  const lines = failures.map(({ step, error }) => `\n  - ${step}: ${messageOf(error)}`);
  return (pending.length > 0 ? `\n  Pending: ${pending.join(', ')}.` : '') + lines.join('');
}

function withLists(error: MortiseError, pending: readonly string[], failures: readonly Failure[]): MortiseError {
  return Object.assign(error, { pending, errors: failures.map((failure) => failure.error) });
}
