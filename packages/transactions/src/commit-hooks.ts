import { token, type Dependency, type Scope } from '@mortise/core';
import { aFunction, checkArgument, defineDependency, defineLifestyle, type Context } from '@mortise/core/extend';
import { UnitOfWork } from './scopes/unit-of-work.ts';

/** Takes callbacks for the commit of one scope. Each may be asynchronous; they run in the order given, and are awaited. */
export interface CommitHooks {
  /**
   * Runs when the scope completes, while its transactions are still open. If it fails, they roll back.
   *
   * @param callback - Work that belongs in the transaction, such as writing to an outbox. It is awaited.
   */
  before(callback: () => unknown): void;
  /**
   * Runs once everything has committed, an outer transaction included. A failure goes to the container's `onError`.
   *
   * @param callback - Work that cannot be rolled back, such as sending mail. It is awaited.
   */
  after(callback: () => unknown): void;
}

/** What a unit test makes a stub of. */
const STUBBED = /* @__PURE__ */ token<CommitHooks>('CommitHooks');

const scoped = /* @__PURE__ */ defineLifestyle({ name: 'scoped', keep: 'scope' });

/**
 * Injects the {@link CommitHooks} of the scope that the consumer is built in.
 *
 * @example
 * class PlaceOrder {
 *   constructor(readonly mailer: Mailer, readonly hooks: CommitHooks) {}
 *   handle(order: Order) {
 *     this.hooks.after(() => this.mailer.confirm(order));
 *   }
 * }
 * container.register(PlaceOrder, [Mailer, commitHooks], { lifestyle: scoped });
 */
export const commitHooks: Dependency<CommitHooks> = /* @__PURE__ */ defineDependency({
  name: 'commitHooks',
  imitate(stubOf) {
    const { before, after } = stubOf(STUBBED) as CommitHooks;
    return { before, after };
  },
  plan: (planner) =>
    planner.node({ kind: 'commit-hooks', label: 'commitHooks', lifestyle: scoped, contextual: true, create }),
});

function create(_args: unknown[], { scope }: Context): CommitHooks {
  return { before: adder(scope!, 'before'), after: adder(scope!, 'after') };
}

/** The scope gets its unit of work only with a callback, so that merely injecting the hooks holds no response up. */
function adder(scope: Scope, when: 'before' | 'after'): (callback: () => unknown) => void {
  const verb = `commitHooks.${when}`;
  return (callback) => {
    checkArgument(verb, 'the callback', callback, aFunction);
    UnitOfWork.of(scope, verb).addHook(when, callback);
  };
}
