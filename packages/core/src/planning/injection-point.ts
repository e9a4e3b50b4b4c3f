import { aFunction, aName, checkMethods, checkOptions, orUndefined } from '../errors/guards.ts';
import { problemFrom, type Severity } from '../errors/mortise-error.ts';
import type { Problem } from '../errors/problem.ts';
import { memberOf } from '../keys/family.ts';
import { aKey, anInjectable, isKey, nameOf, type Injectable, type Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Origin } from '../registration/origin.ts';
import type { ProviderData } from '../registration/provider.ts';
import { aRegistration, type Registration } from '../registration/registration.ts';
import type { Registry } from '../registration/registry.ts';
import type { Consumer } from '../registration/request.ts';
import type { Added } from './additions.ts';
import { definitionOf } from './dependency.ts';
import type { Decision, GraphNode } from './graph-node.ts';
import { cannotCreate, describeConsumer, endlessFamily, notFilledIn, notRegistered } from './messages.ts';
import { aNode, DEPTH_LIMIT, Node } from './node.ts';
import type { Plan } from './plan.ts';
import type { Addition, ComponentSetup, NodeDefinition, Planner, Stateful } from './planner.ts';
import { asNode } from './producer.ts';
import type { Remark } from './remarks.ts';
import { aDecision, anAddition, aNamedObject, aNodeDefinition, aProblem, aSeverity, NODE_RULES } from './rules.ts';

/** How far planning has come from a root, to stop a family that expands without end. */
export interface Progress {
  readonly depth: number;
  /** The families that have passed the depth limit under this root, each with its fault. */
  readonly endless?: Map<object, Node>;
  /** Applies to the dependencies of one node, and to nothing further down. */
  readonly substitute?: ComponentSetup['substitute'];
}

/** The label of a fault that was given no service, until the dependency that it stands for names it. */
const UNNAMED_FAULT = 'fault';

/** A place in a dependency list, and the {@link Planner} that extensions get for it. */
export class InjectionPoint implements Planner {
  constructor(
    private readonly owner: Plan,
    readonly progress: Progress,
    readonly holder?: Node,
    readonly position = 0,
    private readonly substitute?: ComponentSetup['substitute'],
    readonly origin: Origin | undefined = holder?.registration!.origin,
  ) {}

  get consumer(): Consumer | undefined {
    const { holder, position } = this;
    return holder && { service: holder.service as Key<unknown>, implementation: holder.implementation, position };
  }

  plan(dependency: Injectable): Node {
    const { settings } = this.owner;
    const found = this.attempt(dependency, () => this.substitute?.(dependency, this) ?? this.planOwn(dependency));
    if (found !== undefined) return found;
    const key = dependency as Key<unknown>;
    const registry = this.registryFor(key);
    const neededBy = describeConsumer(this);
    const explain: Remark['explain'] = (others) => notRegistered({ ...settings, registry }, key, neededBy, others);
    return this.faultWith({ group: key, neededBy, explain }, key);
  }

  has(key: Key<unknown>): boolean {
    return this.registryFor(key).has(key);
  }

  hasOwn(key: Key<unknown>): boolean {
    return this.registryFor(key) !== this.owner.settings.registry;
  }

  find(key: Injectable): Node | undefined {
    return this.attempt(key, () => this.substitute?.(key, this) ?? this.planIfExists(key));
  }

  from(origin: Origin | undefined): InjectionPoint {
    return new InjectionPoint(this.owner, this.progress, undefined, 0, undefined, origin);
  }

  sees({ service, undecorated }: GraphNode): boolean {
    return this.owner.settings.registry.sees(this.origin, service as Key<unknown>, undecorated.registration);
  }

  produce(registration: Registration<never>, service: Injectable, addition?: Addition): Node {
    const added = addition as (Addition & Added) | undefined;
    const node = this.owner.producer.produce(this, registration, service, added?.nodes);
    if (added !== undefined) this.owner.addFor(added, node);
    return node;
  }

  component(registration: Registration<never>, service: Injectable, setup: ComponentSetup = {}): Node {
    checkOptions('planner.component', setup, { wraps: aNode, substitute: aFunction });
    const make = (): Node => this.owner.producer.component(this, registration, service, setup);
    return this.faultIfEndless(service) ?? this.attempt(service, make)!;
  }

  lifestyleOf(registration: Registration<never>, service: Injectable): Lifestyle | undefined {
    const provider = registration.provider as ProviderData | undefined;
    return provider && this.owner.producer.lifestyleFor(registration, provider, service);
  }

  node(definition: NodeDefinition): Node {
    checkOptions('planner.node', definition, NODE_RULES);
    if (!definition.create && !definition.createAsync) throw cannotCreate(definition.label);
    return this.owner.add(Node.helper(definition));
  }

  constant(label: string, value: unknown): Node {
    return this.owner.add(new Node('constant', undefined, label, 'constant', value));
  }

  wrap(node: GraphNode, service: Injectable): Node {
    const offered = this.owner.add(new Node('alias', service, nameOf(service), 'alias'));
    offered.dependencies = [node as Node];
    const wrapped = this.owner.producer.wrap(this, offered);
    return wrapped === offered ? (node as Node) : wrapped;
  }

  forward(service: Injectable, find: () => GraphNode): Node {
    const node = this.owner.add(new Node('shared', service, nameOf(service), 'alias'));
    this.owner.afterLinking(() => node.redirect(this.attempt(service, () => asNode(find()))!));
    return node;
  }

  redirect(node: GraphNode, target: GraphNode): void {
    (node as Node).redirect(target as Node);
  }

  guard(node: GraphNode, objection: () => Error | undefined): void {
    const earlier = (node as Node).guard;
    (node as Node).guard = () => earlier?.() ?? objection();
  }

  fault(problem: Problem, service?: Injectable): Node {
    return this.faultWith({ explain: () => problem }, service);
  }

  report(node: GraphNode, severity: Severity, problem: Problem): void {
    this.owner.remarks.add(node as Node, { severity, explain: () => problem });
  }

  record(node: GraphNode, decision: Decision): void {
    (node as Node).record([decision]);
  }

  stateOf<S>({ name }: Stateful<S>): S | undefined {
    return this.owner.settings.extensions.find(({ extension }) => extension.name === name)?.state as S;
  }

  registryFor(key: Key<unknown>): Registry {
    return this.owner.settings.registry.seenFrom(this.origin, key);
  }

  /** The fault that stands in for `service`, if its family is known to be endless under this root. */
  endlessFaultOf(service: Injectable): Node | undefined {
    return this.progress.endless?.get(memberOf(service)?.family ?? service);
  }

  /** Once a family has passed the depth limit, its other branches under that root stop too, or they would take 2ⁿ steps. */
  faultIfEndless(service: Injectable): Node | undefined {
    const { depth, endless } = this.progress;
    if (depth > DEPTH_LIMIT && !this.endlessFaultOf(service)) {
      const family = memberOf(service)?.family ?? service;
      endless!.set(family, this.fault(endlessFamily(family), service).markEndless());
    }
    return this.endlessFaultOf(service);
  }

  faultFrom(thrown: unknown, service: Injectable): Node {
    return this.fault(problemFrom(thrown, `Planning ${nameOf(service)}`), service);
  }

  private faultWith(remark: Remark, service: Injectable | undefined): Node {
    const node = this.owner.add(new Node('fault', service, service ? nameOf(service) : UNNAMED_FAULT, 'constant'));
    this.owner.remarks.add(node, remark);
    return node;
  }

  /** Runs a step that calls user code, and turns an exception into a fault. */
  private attempt(service: Injectable, step: () => GraphNode | undefined): Node | undefined {
    try {
      const node = step();
      return node === undefined ? node : asNode(node);
    } catch (error) {
      return this.faultFrom(error, service);
    }
  }

  private planIfExists(dependency: Injectable): Node | undefined {
    const isAbsent = definitionOf(dependency)?.exists?.(this) === false;
    return isAbsent ? undefined : this.planOwn(dependency);
  }

  /** Plans the dependency itself, without asking for a substitute. */
  private planOwn(dependency: Injectable): Node | undefined {
    if (isKey(dependency)) return this.owner.selector.select(this, dependency);
    const { name, plan, placeholder } = definitionOf(dependency)!;
    if (plan === undefined) throw notFilledIn(name, placeholder!);
    const node = asNode(plan(this));
    if (node.label === UNNAMED_FAULT && node.kind === 'fault') node.label = name;
    return node;
  }

  static {
    checkMethods(this.prototype, 'planner.', {
      plan: { dependency: anInjectable },
      has: { key: aKey },
      hasOwn: { key: aKey },
      find: { key: anInjectable },
      from: { origin: orUndefined(aNamedObject) },
      sees: { node: aNode },
      produce: { registration: aRegistration, service: anInjectable, addition: orUndefined(anAddition) },
      component: { registration: aRegistration, service: anInjectable },
      lifestyleOf: { registration: aRegistration, service: anInjectable },
      node: { definition: aNodeDefinition },
      constant: { label: aName },
      wrap: { node: aNode, service: anInjectable },
      forward: { service: anInjectable, function: aFunction },
      redirect: { node: aNode, target: aNode },
      guard: { node: aNode, objection: aFunction },
      fault: { problem: aProblem, service: orUndefined(anInjectable) },
      report: { node: aNode, severity: aSeverity, problem: aProblem },
      record: { node: aNode, decision: aDecision },
      stateOf: { extension: aNamedObject },
    });
  }
}
