import { token, type Class, type Dependency, type Injectable, type Request } from '@mortise/core';
import { defineDependency } from '@mortise/core/extend';

/** What a decorator, and its `when` predicate, is told about the service that it would wrap. */
export interface DecoratorContext extends Request {
  /** The innermost class. For a factory or a value it is the service, if that is a class. */
  readonly implementation?: Class;
  /** The decorators beneath this one, innermost first. */
  readonly applied: readonly string[];
}

const BRAND = Symbol.for('mortise.decoratorContext');

function defineContext(): Dependency<DecoratorContext> {
  const problem = {
    code: 'invalid-registration',
    summary: 'decoratorContext is asked for by something that is not a decorator.',
    fix: 'Add it with decorate, or take decoratorContext out of its dependency list.',
  };
  const dependency = defineDependency<DecoratorContext>({
    name: 'decoratorContext',
    imitate: () => ({ service: token('the decorated service'), args: [], applied: [] }),
    plan: (planner) => planner.fault(problem),
  });
  return Object.assign(dependency, { [BRAND]: true });
}

/** Gives a decorator its {@link DecoratorContext}. */
export const decoratorContext: Dependency<DecoratorContext> = /* @__PURE__ */ defineContext();

export function isDecoratorContext(dependency: Injectable): boolean {
  return BRAND in dependency;
}
