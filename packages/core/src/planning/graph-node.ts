import type { Class, Injectable } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { ProviderInfo } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';

/**
 * When a child container shares a singleton that reaches a helper, and is wired like its parent's:
 * - `never`, because the helper works only with the container that built it;
 * - `if-claimed`: the helper stands for that container, so only a singleton that an extension claims is shared;
 * - `any-scope`, whatever it defers, because it reads with `context.scopeValue`, which sees the child's scopes too.
 */
export type Sharing = 'never' | 'if-claimed' | 'any-scope';

/** One node of the planned graph. It does not change once the planning that made it has finished. */
export interface GraphNode {
  /**
   * A provider's kind (`class`, `factory`, `value`, `alias`, ...), a helper's (`lazy`, `constant`, ...),
   * `shared` for a further service of one component, `placeholder` for a value that only a caller supplies,
   * or `fault` for what could not be planned.
   */
  readonly kind: string;
  /** The service that the node stands for. Undefined for a helper such as `lazy(key)`. */
  readonly service: Injectable | undefined;
  /** The service's name, or else the label. */
  readonly name: string;
  /** What makes the instance: a class's name, `factory`, `lazy(Logger)`, ... */
  readonly label: string;
  /** The class of the instances, if known. For a decorator it is the decorator's own class. */
  readonly implementation: Class | undefined;
  /** Undefined for a node that only passes on its dependencies, such as an alias. */
  readonly lifestyle: Lifestyle | undefined;
  /** The nodes that are resolved before this one, in the order of its dependency list. */
  readonly dependencies: readonly GraphNode[];
  /** The nodes that it can resolve later, such as the target of `lazy`. */
  readonly deferred: readonly GraphNode[];
  /** For a decorator, its decoratee. */
  readonly wraps: GraphNode | undefined;
  /** The node beneath all decorators; for any other node, itself. */
  readonly undecorated: GraphNode;
  readonly registration: Registration<never> | undefined;
  readonly provider: ProviderInfo | undefined;
  /** The `dispose` option; false also when the provider's instances are not the container's. */
  readonly dispose: boolean | ((instance: unknown) => unknown) | undefined;
  readonly suppress: Readonly<Record<string, string>> | undefined;
  /** What a helper's definition says of child containers. */
  readonly sharing: Sharing | undefined;
  /** The choices made while planning this node or its injection points. */
  readonly decisions: readonly Decision[];
  /** Whether it or a direct dependency, at any depth, is asynchronous. Known once planning has finished. */
  readonly async: boolean;
  /** Whether it or a direct dependency, at any depth, may be scoped. Known once planning has finished. */
  readonly scoped: boolean;
}

/** A record that a candidate was chosen or passed over, for tools that explain the graph. */
export interface Decision {
  /** `registration`, or a word of the extension's, such as `decorator`. */
  readonly topic: string;
  readonly service: Injectable;
  readonly candidate: Registration<never>;
  readonly accepted: boolean;
  /** Why, as a clause: "its when predicate said no". */
  readonly reason: string;
  /** The injection point that the choice was made for, if it could differ for another. */
  readonly consumer?: GraphNode | undefined;
}
