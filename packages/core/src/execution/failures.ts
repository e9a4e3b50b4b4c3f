import { errorFor, type MortiseError } from '../errors/mortise-error.ts';
import type { Node } from '../planning/node.ts';

export function noScope(node: Node, hasAmbientSource: boolean): MortiseError {
  const hint = hasAmbientSource
    ? 'This code runs outside withScope, or while a singleton is being built, or a callback lost its context.'
    : 'The container has no ambient scopes, so container.get and the lazy functions of singletons never see one.';
  const fix = hasAmbientSource
    ? 'Run it inside withScope(container, ...), or resolve it from a scope: scope.get(key) or lazy.in(scope).'
    : 'Use scope.get(key) or lazy.in(scope), or install ambientScopes(...) from @mortise/lifestyles.';
  const summary = `${node.name} is ${node.lifestyle!.name}, but no scope is active.`;
  return errorFor({ code: 'no-scope', summary, hints: [hint], fix }, [node]);
}

export function scopeDisposed(trail: readonly Node[] = []): MortiseError {
  const fix = 'Finish the work before the scope ends, or give work that outlives it a scope of its own.';
  return errorFor({ code: 'disposed', summary: 'The scope has been disposed.', fix }, trail);
}

export function containerDisposed(site: Error | undefined): MortiseError {
  const fix = 'Dispose it only once all work has finished. The cause of this error shows where it was disposed.';
  return errorFor({ code: 'disposed', summary: 'The container has been disposed.', fix, cause: site });
}

export function nodeRemoved(node: Node): MortiseError {
  const summary = `${node.label} has been removed from the container.`;
  return errorFor({ code: 'disposed', summary, fix: 'Add it again before resolving it.' }, [node]);
}

/** `trail` ends at the asynchronous node. */
export function asyncDependency(trail: readonly Node[]): MortiseError {
  const summary = `${trail.at(-1)!.name} is created asynchronously and does not exist yet.`;
  const fix =
    'Use getAsync, lazyAsync or "for await". For a singleton that verification reaches, "await container.start()" is enough.';
  return errorFor({ code: 'async-dependency', summary, fix }, trail);
}

export function cycleAt(node: Node, hints: readonly string[] = []): MortiseError {
  const summary = `${node.name} was asked for while it was being created.`;
  const fix = 'Keep the lazy function or stream and use it after construction, not in a constructor or factory.';
  return errorFor({ code: 'cycle', summary, hints, fix }, [node]);
}
