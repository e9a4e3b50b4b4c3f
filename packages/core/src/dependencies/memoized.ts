import { aFunction, aName, aRule, checkArgument, type Rule } from '../errors/guards.ts';
import { anInjectable, type Dependency, type Injectable } from '../keys/key.ts';

/**
 * Makes a function such as `lazy` that checks its argument and gives one dependency for each. A container remembers
 * its plans by identity, so `container.get(lazy(Key))` in a loop then plans once.
 *
 * @param verb - The name of the new function, for error messages.
 * @param define - Makes the dependency. It is called once for each argument.
 * @param rule - What the argument must be. By default, anything that can stand in a dependency list.
 */
export function dependencyOn<A extends Injectable>(
  verb: string,
  define: (argument: A) => Dependency<unknown>,
  rule: Rule = anInjectable,
): <T>(argument: A) => Dependency<T> {
  checkArgument('dependencyOn', 'the verb', verb, aName);
  checkArgument('dependencyOn', 'the function', define, aFunction);
  checkArgument('dependencyOn', 'the rule', rule, aRule);
  const made = new WeakMap<object, Dependency<unknown>>();
  return <T>(argument: A) => {
    if (!made.has(argument)) {
      checkArgument(verb, 'the argument', argument, rule);
      made.set(argument, define(argument));
    }
    return made.get(argument) as Dependency<T>;
  };
}
