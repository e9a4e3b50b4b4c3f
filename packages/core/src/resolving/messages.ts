import { FULL } from '../errors/edition.ts';
import { errorFor, misused, type MortiseError } from '../errors/mortise-error.ts';
import { problem } from '../errors/problem.ts';
import { nameOf } from '../keys/key.ts';
import type { Node } from '../planning/node.ts';

export function asyncDependency(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.name} is created asynchronously and does not exist yet.`,
    fix: 'Use getAsync, lazyAsync or "for await". For a singleton that verification reaches, "await container.start()" is enough.',
  };
  return errorFor(problem('async-dependency', words), [node]);
}

export function cycleAt(node: Node): MortiseError {
  const words = FULL && {
    summary: `${node.name} was asked for while it was being created.`,
    fix: 'Use a lazy function, a stream or a container after construction, not in a constructor or factory.',
  };
  return errorFor(problem('cycle', words), [node]);
}

export function asynchronousInitializer(key: object): MortiseError {
  return misused(
    FULL && {
      summary: `The initializer for ${nameOf(key)} returned a promise, which nothing would await.`,
      fix: 'Do asynchronous set-up in useAsyncFactory.',
    },
  );
}
