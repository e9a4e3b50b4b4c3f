// Extensions, and the container as they see it.
export type { Extension } from './container/extension.ts';
export { hostOf, hostOfScope, type Host, type Inspection } from './container/host.ts';
export type { CheckingHooks, GraphFinding, Observation } from './checking/hooks.ts';
export type { AmbientSource, ExecutionHooks } from './execution/hooks.ts';
export type { PlanningHooks } from './planning/hooks.ts';

// New kinds of dependency, provider and lifestyle.
export { dependencyOn } from './dependencies/memoized.ts';
export { defineDependency, withParts, type DependencyDefinition } from './planning/dependency.ts';
export { describeSource, type ProviderInfo } from './registration/provider.ts';
export { defineProvider, type ProviderDefinition } from './registration/define-provider.ts';
export { defineLifestyle, mayKeep, sameLifestyle, type Keep, type LifestyleDefinition } from './lifetime/lifestyle.ts';

// Planning and the graph.
export type { Graph } from './checking/survey.ts';
export type { Context, Fill } from './planning/context.ts';
export type { Decision, GraphNode } from './planning/graph-node.ts';
export type { Addition, ComponentSetup, NodeDefinition, Planner, Stateful } from './planning/planner.ts';
export { createRegistration, describeProvider, labelOf, type Registration } from './registration/registration.ts';

// Keys.
export { unmetConstraint, type Where } from './keys/constraint.ts';
export { isFamily, memberOf, type Member } from './keys/family.ts';
export { defineToken, extendsKey, isClass, isInjectable, isKey, nameOf } from './keys/key.ts';
export { ASYNC_DISPOSE, DISPOSE, isDisposable } from './lifetime/disposable.ts';

// Checking arguments, and wording errors, as the core does.
export { aContainer, aScope } from './container/host.ts';
export { aBoolean, aFunction, aName, anArray, anObject, listOf, oneOf, type Rule } from './errors/guards.ts';
export { checkArgument, checkOptions, describeValue, invalid } from './errors/guards.ts';
export { MortiseError } from './errors/mortise-error.ts';
export { messageOf, type Problem } from './errors/problem.ts';
export { listNames } from './errors/guards.ts';
export { aClass, aKey, anInjectable } from './keys/key.ts';
export { aLifestyle } from './lifetime/lifestyle.ts';
export { checkDependencies } from './registration/dependency-list.ts';
export { aService, componentRules, conditionalRules } from './registration/registration.ts';
