import type { Lifestyle } from '@mortise/core';
import { invalid, messageOf, MortiseError, type Problem } from '@mortise/core/extend';

export function nameTaken(name: string): MortiseError {
  return invalid(
    `scopeLevel: "${name}" is the name of a built-in lifestyle, or of a level around this one.`,
    'Choose another name, because levels are told apart by it.',
  );
}

export function outsideItsLevel(level: string, within: string): MortiseError {
  return new MortiseError('no-scope', `A scope of the level ${level} must be inside one of the level ${within}.`, {
    fix: `Open a scope of the level ${within} first, and open this one from that scope, not from the container.`,
  });
}

export function valueMissing(level: Lifestyle | undefined): MortiseError {
  return new MortiseError('scope-value-missing', 'This scope has not been given the scope value that is asked for.', {
    hints: level
      ? []
      : ["A level's service sees a value of its caller's scope only under ambientScopes(...), or with .in(scope)."],
    fix: level
      ? `Call scope.set(key, value) on the scope of the level ${level.name}, such as in the setup of its pool.`
      : 'Call scope.set(key, value) before resolving. A scope from withScope(container, ...) inherits nothing. ' +
        "A level's service sees only the running scope: call it inside withScope, or in the run of an isolated unit.",
  });
}

export function notAScopeValue(name: string): Problem {
  return {
    code: 'invalid-registration',
    summary: `current(${name}) needs a scope value, and ${name} is registered as something else.`,
    fix: `Register it with useScopeValue(), or depend on lazy(${name}).`,
  };
}

export function generatorEscapes(): MortiseError {
  return new MortiseError('outlives-scope', 'The action returned a generator, which would run after its scope ended.', {
    fix: 'Iterate it inside the action, or open the scope in the generator: "await using scope = container.createScope()".',
  });
}

export function interrupted(): MortiseError {
  return new MortiseError('disposed', 'The scope was disposed while its action was running, so it counts as failed.', {
    fix: 'Await the work of inner scopes before the scope around them ends.',
  });
}

export function outerScopeEnded(label: string): MortiseError {
  return new MortiseError('disposed', `${label} cannot open a scope inside one that has ended.`, {
    fix: 'Keep the outer scope open with scopeStatus.waitUntil(work), or pass { detached: true } to open one at the top.',
  });
}

export function aborted(
  what: string,
  reason: unknown,
  pending: readonly string[],
  errors: readonly unknown[] = [],
): MortiseError {
  const summary = `${what} was aborted: ${messageOf(reason)}\n  Pending: ${pending.join(', ') || 'nothing'}.`;
  const error = new MortiseError('aborted', summary, {
    hints: errors.map((each) => `A disposer failed: ${messageOf(each)}`),
    fix: 'Find out what keeps those from finishing, or allow more time.',
    cause: reason,
  });
  return Object.assign(error, { pending, errors });
}

export function bothFailed(error: unknown, disposal: MortiseError): MortiseError {
  const summary = `The action of withScope threw: ${messageOf(error)}\nThen: ${disposal.message}`;
  const errors = [error, ...errorsOf(disposal)];
  if (disposal.code !== 'aborted') return disposalFailed(summary, errors);
  const { cause, pending } = disposal;
  return Object.assign(new MortiseError('aborted', summary, { cause }), { pending, errors });
}

/** What the disposers threw in a disposal that failed or was aborted. */
export function errorsOf(disposal: MortiseError): readonly unknown[] {
  return disposal.errors ?? ((disposal.cause as AggregateError).errors as unknown[]);
}

export function disposalFailed(summary: string, errors: readonly unknown[]): MortiseError {
  return new MortiseError('disposal-failed', summary, { cause: new AggregateError(errors, 'Disposal failed.') });
}
