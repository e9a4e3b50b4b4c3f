// Extensions, and the container as they see it.
export type { Extension } from './container/extension.ts';
export { hostOf, hostOfScope, type Host, type Inspection } from './container/host.ts';
export { hostOfContext } from './container/host-of-context.ts';
export type { CheckingHooks, GraphFinding, Observation } from './checking/hooks.ts';
export type { Activity, ExecutionHooks, Proceed } from './resolving/hooks.ts';
export type { AmbientSource } from './scopes/ambient-source.ts';
export type { Attachment } from './lifetime/task.ts';
export type { PlanningHooks } from './planning/hooks.ts';
export type { Origin } from './registration/origin.ts';

// Running work in a scope, and hearing how it has ended.
export { abortScope, failScope, onInterrupt, statusOf } from './container/running-scopes.ts';
export { completeScope, disposeScope, onComplete, watchCompletion } from './container/running-scopes.ts';
export { completesWithParent, completeWithParent } from './container/running-scopes.ts';
export { giveUpCreations, interruptScope, onDisposed, pendingIn } from './container/running-scopes.ts';
export { onAbort } from './lifetime/signal.ts';
export type { CompletionListener } from './scopes/completion.ts';
export type { ExtendableScopeStatus, ScopeStatus } from './scopes/status.ts';

// Starting and stopping a container step by step.
export { reachableFrom, singletonsOf, type Singletons } from './container/singletons.ts';
export { beginStop, onStop, trackScopes, type TrackedScopes } from './container/stopping.ts';
export { runStep, type Step, type StepHooks } from './container/steps.ts';
export { rehearsalOf, type Omission, type Rehearsal } from './container/rehearsal.ts';
export type { RehearsalHooks, RehearsalOptions } from './container/rehearsal.ts';

// One container inside another.
export { claimsOn, nestIn, outerOf, outerSeesScopes } from './container/nested-containers.ts';

// New kinds of dependency, provider and lifestyle.
export { dependencyOn } from './dependencies/memoized.ts';
export { defineDependency, definitionOf, withParts, type DependencyDefinition } from './planning/dependency.ts';
export { describeSource, isProvider, type ProviderInfo } from './registration/provider.ts';
export { defineProvider, type ProviderDefinition } from './registration/define-provider.ts';
export { finishing, type Finish } from './registration/finishing.ts';
export { defineLifestyle, type LifestyleDefinition, type PlacedLifestyle } from './places/define-lifestyle.ts';
export { mayKeep, sameLifestyle, type Keep } from './lifestyles/lifestyle.ts';
export type { OwnPlace, Place, Places } from './places/place.ts';
export type { EntriesFor } from './registration/list-for.ts';
export type {
  NeverChosen,
  Note,
  NoteFamily,
  NoteList,
  NoteWhere,
  OnlyIf,
  OnlyWith,
  Unless,
} from './registration/overloads.ts';
export type { Takes } from './registration/wiring.ts';

// Planning and the graph.
export type { Graph } from './checking/graph.ts';
export type { Context, Fill } from './planning/context.ts';
export type { Decision, GraphNode, Sharing } from './planning/graph-node.ts';
export type { Addition, ComponentSetup, NodeDefinition, Planner, Stateful } from './planning/planner.ts';
export { createRegistration, describeProvider, labelOf, type Registration } from './registration/registration.ts';
export { sourceAndOptions } from './registration/short-form.ts';
export { captureSites } from './registration/sites.ts';

// Keys.
export { unmetConstraint, type Where } from './keys/constraint.ts';
export { isFamily, memberOf, type Member } from './keys/family.ts';
export { defineToken, extendsKey, isClass, isInjectable, isKey, nameOf } from './keys/key.ts';
export { ASYNC_DISPOSE, DISPOSE, isDisposable } from './lifestyles/disposable.ts';

// Checking arguments, and wording errors, as the core does.
export { aContainer, aScope } from './container/host.ts';
export { aBoolean, aFunction, aName, anArray, anObject, listOf, oneOf, type Rule } from './errors/guards.ts';
export { checkArgument, checkOptions, invalid, listNames } from './errors/guards.ts';
export { describeValue } from './errors/messages.ts';
export { MortiseError } from './errors/mortise-error.ts';
export { messageOf, type Problem } from './errors/problem.ts';
export { aClass, aKey, anInjectable } from './keys/key.ts';
export { aLevel, aLifestyle } from './lifestyles/lifestyle.ts';
export { aSignal } from './lifestyles/scope.ts';
export { checkDependencies } from './registration/dependency-list.ts';
export { aService, componentRules, conditionalRules } from './registration/registration.ts';
