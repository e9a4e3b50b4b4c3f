import {
  aFunction,
  aName,
  checkArgument,
  checkOptions,
  describeValue,
  invalid,
  orUndefined,
} from '../errors/guards.ts';
import { problemFrom, type Severity } from '../errors/mortise-error.ts';
import type { Problem } from '../errors/problem.ts';
import { aKey, anInjectable, isKey, nameOf, type Injectable, type Key } from '../keys/key.ts';
import type { Lifestyle } from '../lifetime/lifestyle.ts';
import { describeParameter } from '../registration/dependency-list.ts';
import { type ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import { aRegistration } from '../registration/registration.ts';
import type { Consumer } from '../registration/request.ts';
import { lifestyleFor } from './components.ts';
import type { DependencyDefinition } from './dependency.ts';
import type { Decision, GraphNode } from './graph-node.ts';
import type { Lineage } from './limits.ts';
import { Node } from './node.ts';
import { notRegistered } from './not-registered.ts';
import type { Plan } from './plan.ts';
import type { Addition, ComponentSetup, NodeDefinition, Planner, Stateful } from './planner.ts';
import { createComponent, produce, wrap, type AddedNodes } from './production.ts';
import {
  aDecision,
  anAddition,
  anExtension,
  aNode,
  aNodeDefinition,
  aProblem,
  aSeverity,
  NODE_RULES,
  SETUP_RULES,
} from './rules.ts';
import { select } from './selection.ts';

/** An injection point, and the {@link Planner} that extensions get for it. */
export class Site implements Planner {
  constructor(
    readonly owner: Plan,
    readonly lineage: Lineage,
    readonly holder?: Node,
    readonly position = 0,
    readonly substitute?: ComponentSetup['substitute'],
    readonly addition?: AddedNodes,
  ) {}

  get consumer(): Consumer | undefined {
    const { holder, position } = this;
    if (holder === undefined) return undefined;
    return { service: holder.service as Key<unknown>, implementation: holder.implementation, position };
  }

  /** Who is asking, for messages. */
  get description(): string | undefined {
    const { holder } = this;
    if (holder === undefined) return undefined;
    return holder.form === 'alias' ? holder.title : describeParameter(holder.title, this.position);
  }

  plan(dependency: Injectable): Node {
    checkArgument('planner.plan', 'the dependency', dependency, anInjectable);
    const found = this.attempt(dependency, () => this.substitute?.(dependency, this) ?? this.planOwn(dependency));
    return found ?? notRegistered(this, dependency as Key<unknown>);
  }

  has(key: Key<unknown>): boolean {
    checkArgument('planner.has', 'the key', key, aKey);
    return this.owner.settings.registry.has(key);
  }

  find(key: Key<unknown>): Node | undefined {
    checkArgument('planner.find', 'the key', key, aKey);
    return this.attempt(key, () => this.substitute?.(key, this) ?? select(this, key));
  }

  produce(registration: Registration<never>, service: Injectable, addition?: Addition): Node {
    checkArgument('planner.produce', 'the registration', registration, aRegistration);
    checkArgument('planner.produce', 'the service', service, anInjectable);
    checkArgument('planner.produce', 'the addition', addition, orUndefined(anAddition));
    return produce(this, registration, service, addition as AddedNodes | undefined);
  }

  component(registration: Registration<never>, service: Injectable, setup: ComponentSetup = {}): Node {
    checkArgument('planner.component', 'the registration', registration, aRegistration);
    checkArgument('planner.component', 'the service', service, anInjectable);
    checkOptions('planner.component', setup, SETUP_RULES);
    return createComponent(this, registration, service, setup);
  }

  lifestyleOf(registration: Registration<never>, service: Injectable): Lifestyle | undefined {
    checkArgument('planner.lifestyleOf', 'the registration', registration, aRegistration);
    checkArgument('planner.lifestyleOf', 'the service', service, anInjectable);
    const provider = registration.provider as ProviderData | undefined;
    return provider && lifestyleFor(this.owner, registration, provider, service);
  }

  node(definition: NodeDefinition): Node {
    checkArgument('planner.node', 'the definition', definition, aNodeDefinition);
    checkOptions('planner.node', definition, NODE_RULES);
    if (definition.create === undefined && definition.createAsync === undefined) {
      throw invalid(`planner.node: ${definition.label} has neither create nor createAsync.`, 'Give at least one.');
    }
    const node = this.owner.add(new Node(definition.kind, undefined, definition.label, 'assemble'));
    node.definition = definition;
    node.lifestyle = definition.lifestyle;
    node.dependencies = [...(definition.dependencies ?? [])] as Node[];
    node.deferred = [...(definition.deferred ?? [])] as Node[];
    return node;
  }

  constant(label: string, value: unknown): Node {
    checkArgument('planner.constant', 'the label', label, aName);
    return this.owner.add(new Node('constant', undefined, label, 'constant', value));
  }

  wrap(node: GraphNode, service: Injectable): Node {
    checkArgument('planner.wrap', 'the node', node, aNode);
    checkArgument('planner.wrap', 'the service', service, anInjectable);
    const offered = this.owner.add(new Node('alias', service, nameOf(service), 'alias'));
    offered.dependencies = [node as Node];
    const wrapped = wrap(this, offered, undefined);
    return wrapped === offered ? (node as Node) : wrapped;
  }

  forward(service: Injectable, find: () => GraphNode): Node {
    checkArgument('planner.forward', 'the service', service, anInjectable);
    checkArgument('planner.forward', 'the function', find, aFunction);
    const node = this.owner.add(new Node('shared', service, nameOf(service), 'alias'));
    this.owner.last(() => {
      node.inner = this.attempt(service, () => asNode(find()));
      node.dependencies = [node.inner];
    });
    return node;
  }

  fault(problem: Problem, service?: Injectable): Node {
    checkArgument('planner.fault', 'the problem', problem, aProblem);
    checkArgument('planner.fault', 'the service', service, orUndefined(anInjectable));
    const node = this.faultNode(service);
    this.owner.remark(node, { code: problem.code, severity: 'fault', explain: () => problem });
    return node;
  }

  faultNode(service: Injectable | undefined): Node {
    return this.owner.add(new Node('fault', service, service ? nameOf(service) : 'fault', 'constant'));
  }

  report(node: GraphNode, severity: Severity, problem: Problem): void {
    checkArgument('planner.report', 'the node', node, aNode);
    checkArgument('planner.report', 'the severity', severity, aSeverity);
    checkArgument('planner.report', 'the problem', problem, aProblem);
    this.owner.remark(node as Node, { code: problem.code, severity, explain: () => problem });
  }

  record(node: GraphNode, decision: Decision): void {
    checkArgument('planner.record', 'the node', node, aNode);
    checkArgument('planner.record', 'the decision', decision, aDecision);
    (node as Node).decisions = [...node.decisions, decision];
  }

  stateOf<S>(extension: Stateful<S>): S | undefined {
    checkArgument('planner.stateOf', 'the extension', extension, anExtension);
    return this.owner.settings.extensions.find((each) => each.extension.name === extension.name)?.state as S;
  }

  /** Runs a step that calls user code, and turns an exception into a fault. */
  attempt<R extends GraphNode | undefined>(service: Injectable, step: () => R): Node | Extract<R, undefined> {
    try {
      const node = step();
      return (node === undefined ? node : asNode(node)) as Node;
    } catch (error) {
      return this.faultFrom(error, service);
    }
  }

  faultFrom(thrown: unknown, service: Injectable): Node {
    return this.fault(problemFrom(thrown, `Planning ${nameOf(service)}`), service);
  }

  private planOwn(dependency: Injectable): Node | undefined {
    if (isKey(dependency)) return select(this, dependency);
    const { name, plan, placeholder } = dependency as unknown as DependencyDefinition;
    if (plan === undefined) throw invalid(`${name} was not filled in.`, placeholder!);
    return asNode(plan(this));
  }
}

export function asNode(node: GraphNode): Node {
  if (node instanceof Node) return node;
  throw invalid(`An extension gave ${describeValue(node)} where a node belongs.`, 'Use a node made by the planner.');
}
