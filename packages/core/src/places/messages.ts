import { decoratorRemedy, withLifestyle } from '../checking/messages.ts';
import { FULL } from '../errors/edition.ts';
import { errorFor, misused, problemFrom, type MortiseError } from '../errors/mortise-error.ts';
import { problem, type Problem, type Words } from '../errors/problem.ts';
import { nameOf } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Node } from '../planning/node.ts';

export function noScope(node: Node, lifestyle: Lifestyle, inScope: boolean, hasAmbientSource: boolean): MortiseError {
  const words = FULL && (inScope ? explainNoLevel(node, lifestyle) : explainNoScope(node, hasAmbientSource));
  return errorFor(problem('no-scope', words), [node]);
}

function explainNoLevel(node: Node, lifestyle: Lifestyle): Words {
  return {
    summary: `${node.name} is ${lifestyle.name}, but neither this scope nor one around it is of that level.`,
    fix: 'Open a scope with that level, and resolve in it or in a scope inside it.',
  };
}

function explainNoScope(node: Node, hasAmbientSource: boolean): Words {
  return {
    summary: `${node.name} is ${node.lifestyle!.name}, but no scope is active.`,
    hints: [
      hasAmbientSource
        ? 'This code runs outside withScope, or while a singleton is being built, or a callback lost its context.'
        : 'The container has no ambient scopes, so container.get and the lazy functions of singletons never see one.',
    ],
    fix: hasAmbientSource
      ? 'Run it inside withScope(container, ...), or resolve it from a scope: scope.get(key) or lazy.in(scope).'
      : 'Use scope.get(key) or lazy.in(scope), or install ambientScopes(...) from @mortise/lifestyles.',
  };
}

export function lifestyleThrew({ name }: Lifestyle, error: unknown): MortiseError {
  return errorFor(problemFrom(error, `The lifestyle ${name}`));
}

export function placeDisposed(node: Node, { name }: Lifestyle): MortiseError {
  const words = FULL && {
    summary: `The lifestyle ${name} gave a place for ${node.name} that has been disposed.`,
    fix: 'Have it forget a place when it disposes that, and open a new one.',
  };
  return errorFor(problem('disposed', words), [node]);
}

export function wrongPlace({ name, keep }: Lifestyle): MortiseError {
  return misused(
    FULL &&
      (keep === 'branch'
        ? { summary: `The lifestyle ${name} chose what is not one of its branches.`, fix: 'Return one of them.' }
        : {
            summary: `The lifestyle ${name} gave what is not a place of this container.`,
            fix: 'Return one of its scopes, places.call, or what places.open() gave.',
          }),
  );
}

/** `tail` leads from below `holder` to what belongs to a scope. */
export function holdsScoped(holder: Node, tail: readonly Node[], hasAmbientScope: boolean): Problem {
  return problem('lifestyle-mismatch', FULL && explainScoped(holder, tail, hasAmbientScope));
}

function explainScoped(holder: Node, tail: readonly Node[], hasAmbientScope: boolean): Words {
  const held = tail.at(-1)!;
  const align = `Make ${holder.name} ${held.lifestyle!.open ? held.lifestyle!.name : 'scoped'}`;
  const stream = tail.find((step, index) => index + 1 < tail.length && !step.dependencies.includes(tail[index + 1]!));
  if (stream !== undefined) {
    return {
      summary: `${withLifestyle(holder)} holds ${stream.label}, which needs ${withLifestyle(held)} but has no scope to take it from.`,
      fix: hasAmbientScope ? `${align}.` : `${align}, or install ambientScopes(...) from @mortise/lifestyles.`,
    };
  }
  const call = hasAmbientScope ? 'inside a scope' : 'with .in(scope) or under ambientScopes(...)';
  return {
    summary: `${withLifestyle(holder)} depends on ${withLifestyle(held)}, and would carry it from one scope into all others.`,
    fix: `${decoratorRemedy(held) ?? align}, or depend on lazy(${held.name}) and call it ${call}. This cannot be suppressed.`,
  };
}

export function valueSetTwice(key: object): MortiseError {
  const words = FULL && {
    summary: `This scope already has a value for ${nameOf(key)}.`,
    fix: 'Set it once. To work with another value, open another scope.',
  };
  return errorFor(problem('duplicate-registration', words), nameOf(key));
}

export function valueOfAnotherLevel(key: object, { name }: Lifestyle): MortiseError {
  const words = FULL && {
    summary: `set: ${nameOf(key)} is a value of the level ${name}, which this scope does not have.`,
    fix: 'Set it on the scope that was opened with that level.',
  };
  return errorFor(problem('invalid-registration', words), nameOf(key));
}
