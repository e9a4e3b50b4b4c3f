import { invalid, listNames, messageOf, MortiseError, nameOf, type Origin, type Problem } from '@mortise/core/extend';
import type { Module } from './define-module.ts';

/** The errors that name their module already, and so pass unchanged through the modules around it. */
const named = new WeakSet<object>();

function final(error: MortiseError): MortiseError {
  named.add(error);
  return error;
}

function namesakeHints(module: Module, installed: Iterable<Module> = []): string[] {
  if (![...installed].some((other) => other !== module && other.name === module.name)) return [];
  return [
    `A different module named ${module.name} is installed. Was its file evaluated again, as in a hot reload? Install each version in a new childOf(container).`,
  ];
}

export function circleOfImports(trail: readonly Module[], again: Module): MortiseError {
  return final(
    new MortiseError('cycle', `The module ${again.name} imports itself.`, {
      path: [...trail.slice(trail.indexOf(again)), again].map(({ name }) => name),
      fix: 'Let one of them list the keys that it needs under "requires" instead, or move those to a module of their own.',
    }),
  );
}

export function nestedTooDeep({ name }: Module, limit: number): MortiseError {
  return final(
    new MortiseError('limit-exceeded', `The module ${name} is imported through ${limit} others.`, {
      fix: 'Install the innermost modules first. If a function makes them, see that it ends.',
    }),
  );
}

export function failedIn(module: Module, cause: unknown, installed: Iterable<Module> | undefined): unknown {
  if (named.has(cause as object)) return cause;
  const summary = `In the module ${module.name}: ${messageOf(cause)}`;
  if (cause instanceof MortiseError) {
    const hints = namesakeHints(module, installed);
    return final(Object.assign(new MortiseError(cause.code, summary, { hints, cause }), { path: cause.path }));
  }
  const fix = 'Mend the cause of this error. The container is as it was.';
  return final(new MortiseError('load-failed', summary, { fix, cause }));
}

export function asynchronous({ name }: Module): MortiseError {
  return final(
    invalid(
      `The function that registers for the module ${name} returned a promise, but installing cannot wait.`,
      'Await what it needs beforehand, or register that with useAsyncFactory.',
    ),
  );
}

export function unregisteredExports({ name }: Module, missing: readonly object[]): MortiseError {
  return final(
    new MortiseError(
      'not-registered',
      `The module ${name} exports ${listNames(missing.map(nameOf))}, which it does not register.`,
      {
        path: [nameOf(missing[0]!)],
        hints: ['The elements of collections, and the exports of imported modules, are visible without being listed.'],
        fix: 'Register it in the module, or take it out of "exports". For a template, export the whole family.',
      },
    ),
  );
}

export function notInstalled(module: Module, installed: Iterable<Module> | undefined): MortiseError {
  return invalid(
    `within: the module ${module.name} is not installed in this container.`,
    `Call install(container, ${module.name}) first.`,
    namesakeHints(module, installed),
  );
}

export function replacesForNobody({ name }: Module, service: object, owner: Origin | undefined): Problem {
  return {
    code: 'not-exported',
    summary: `The module ${name} replaces ${nameOf(service)} for nobody: it neither exports nor uses it.`,
    fix: howToReplace(name, service, owner),
  };
}

export function replacesOnlyInside({ name }: Module, service: object, owner: Origin | undefined): Problem {
  return {
    code: 'private-replacement',
    summary: `The module ${name} replaces ${nameOf(service)} only for its own services, because it does not export it.`,
    fix: `${howToReplace(name, service, owner)} If ${name} is meant to have one of its own, leave out replace.`,
  };
}

/** `owner` is the module that the other registration is private to. */
function howToReplace(name: string, service: object, owner: Origin | undefined): string {
  if (owner !== undefined) return `Replace that of ${owner.name} inside within(container, ${owner.name}, ...).`;
  return `To replace it for everyone, list ${nameOf(service)} in the "exports" of ${name}, or replace it outside the module.`;
}
