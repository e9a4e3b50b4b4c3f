import type { Class, Injectable, Key, Scope } from '@mortise/core';
import {
  anInjectable,
  checkArgument,
  createRegistration,
  defineLifestyle,
  definitionOf,
  invalid,
  isClass,
  isKey,
  listNames,
  nameOf,
  type GraphNode,
  type Host,
  type Origin,
  type Planner,
} from '@mortise/core/extend';
import { copyOf, isPrimitive, isSettings } from './plain-data.ts';
import { recording } from './recording.ts';
import { createStub, type MockFunction } from './stub.ts';
import type { Unit } from './unit.ts';

/** The throwaway scope keeps and disposes the unit, which may so hold anything. */
const isolated = /* @__PURE__ */ defineLifestyle({ name: 'isolated', keep: 'scope' });

/** What the test has asked for. */
export interface Wishes {
  readonly mock: () => MockFunction;
  readonly keep: readonly Injectable[];
  readonly values: ReadonlyMap<Injectable, unknown>;
}

/** The stubs of one isolated unit, and the planning that puts them in place of its dependencies. */
export class Doubles {
  private readonly stubs = new Map<Injectable, unknown>();
  private readonly kept = new Set<Injectable>();
  /** The kept classes that the container does not know. */
  private readonly built = new Map<Class, GraphNode>();
  /** The container's ready-made values that no stub can stand for. */
  private readonly data = new Map<GraphNode, unknown>();
  /** The container's scope values, which `setup` may set. */
  private readonly settable = new Set<Key<unknown>>();
  /** For each private key, the modules that have it. */
  private readonly owners = new Map<unknown, Set<Origin>>();
  private isAskingContainer = false;

  constructor(
    private readonly call: string,
    private readonly wishes: Wishes,
    host: Host,
  ) {
    const both = wishes.keep.filter((dependency) => wishes.values.has(dependency));
    if (both.length > 0)
      throw invalid(`${call}: "keep" and "values" both name ${listNames(both.map(nameOf))}.`, 'Take it out of one.');
    for (const node of host.inspect().graph.nodes) {
      const box = node.kind === 'value' ? host.context().peek(node) : undefined;
      if (box && (isPrimitive(box.value) || isSettings(node.service!))) this.data.set(node, box.value);
      const { service, registration, provider } = node;
      if (registration?.hidden)
        this.owners.set(service, new Set([...(this.owners.get(service) ?? []), registration.origin!]));
      else if (provider?.settable) this.settable.add(service as Key<unknown>);
    }
  }

  plan(planner: Planner, { registration, service }: Unit): GraphNode {
    const substitute = (dependency: Injectable, site: Planner): GraphNode | undefined => this.replace(dependency, site);
    return planner.component({ ...registration, lifestyle: isolated }, service, { substitute });
  }

  /** Keeps each stubbed scope value that the scope has been given. If there is any, the unit must be planned again. */
  keepValuesOf(scope: Scope): boolean {
    const stubbed = [...this.settable].filter((key) => this.stubs.has(key) && !this.wishes.values.has(key));
    const given = stubbed.filter((key) => scope.has(key));
    for (const key of given) {
      this.stubs.delete(key);
      this.kept.add(key);
    }
    this.built.clear();
    return given.length > 0;
  }

  /** A key that is named in vain is a misspelling, or a test that no longer tests what it says. */
  checkAllUsed(): void {
    this.checkUsed('keep', this.wishes.keep, this.kept);
    this.checkUsed('values', [...this.wishes.values.keys()], this.stubs);
  }

  stubOf(dependency: Injectable): unknown {
    checkArgument('stubOf', 'the key', dependency, anInjectable);
    if (this.stubs.has(dependency)) return this.stubs.get(dependency);
    const names = [...this.stubs.keys()].map(nameOf);
    throw invalid(
      `stubOf: ${nameOf(dependency)} has no stub, because ${this.whyNoStub(dependency)}.`,
      names.length > 0 ? `Ask for one of ${listNames(names)}.` : 'The unit has no stubs.',
    );
  }

  private whyNoStub(dependency: Injectable): string {
    if (this.wishes.keep.includes(dependency)) return 'it is kept';
    return this.kept.has(dependency)
      ? 'the scope has its value'
      : 'the unit does not depend on it, or was given a real one';
  }

  private checkUsed(option: string, named: readonly Injectable[], used: Pick<Set<Injectable>, 'has'>): void {
    const vain = named.filter((dependency) => !used.has(dependency)).map(nameOf);
    if (vain.length === 0) return;
    throw invalid(`${this.call}: it does not depend on ${listNames(vain)}.`, `Take that out of "${option}".`);
  }

  /** Undefined leaves the dependency to the container, which for a helper such as `lazy` asks again for its parts. */
  private replace(dependency: Injectable, site: Planner): GraphNode | undefined {
    if (this.isAskingContainer) return undefined;
    if (this.wishes.values.has(dependency)) return this.constant(dependency, this.stubFor(dependency), site);
    if (this.keeps(dependency)) return isKey(dependency) ? this.keptNode(dependency, site) : undefined;
    if (isKey(dependency))
      return this.dataNode(dependency, site) ?? this.constant(dependency, this.stubFor(dependency), site);
    const imitation = this.imitationOf(dependency);
    return imitation === undefined ? undefined : this.constant(dependency, imitation, site);
  }

  private constant(dependency: Injectable, double: unknown, site: Planner): GraphNode {
    return site.constant(`a stub of ${nameOf(dependency)}`, double);
  }

  private keeps(dependency: Injectable): boolean {
    if (this.wishes.keep.includes(dependency)) this.kept.add(dependency);
    return this.kept.has(dependency);
  }

  /** What the container has for this injection point, which an extension may supply without a registration. */
  private realNode(key: Key<unknown>, site: Planner): GraphNode | undefined {
    this.isAskingContainer = true;
    try {
      return site.find(key);
    } finally {
      this.isAskingContainer = false;
    }
  }

  private keptNode(key: Key<unknown>, site: Planner): GraphNode | undefined {
    const owners = site.has(key) ? [] : [...(this.owners.get(key) ?? [])];
    if (owners.length > 0) return this.privateNode(key, owners, site);
    const real = this.realNode(key, site);
    if (real !== undefined || site.has(key)) return real;
    if (isClass(key)) return this.build(key, site);
    const problem = {
      code: 'not-registered',
      summary: `${this.call} is to keep ${nameOf(key)}, for which nothing is registered.`,
      fix: `Give it in "values", as [[${nameOf(key)}, value]], or pass isolate a container that has it.`,
    };
    return site.fault(problem, key);
  }

  /** A unit that is named by its provider belongs to no module, and so does not see a private key by itself. */
  private privateNode(key: Key<unknown>, owners: readonly Origin[], site: Planner): GraphNode {
    if (owners.length === 1) return site.from(owners[0]).plan(key);
    const problem = {
      code: 'not-exported',
      summary: `${this.call} is to keep ${nameOf(key)}, which ${listNames(owners.map(nameOf))} each have privately.`,
      fix: 'Name the unit by its key in one of them, or use "values".',
    };
    return site.fault(problem, key);
  }

  /** Settings, and a string, a number or a boolean, are as the container has them. */
  private dataNode(key: Key<unknown>, site: Planner): GraphNode | undefined {
    const mayBeData = isSettings(key) || [...this.data.keys()].some(({ service }) => service === key);
    const real = mayBeData ? this.realNode(key, site) : undefined;
    if (real === undefined) return undefined;
    if (!this.data.has(real)) return isSettings(key) || this.data.has(real.undecorated) ? real : undefined;
    const value = this.data.get(real);
    if (isPrimitive(value) || !this.stubs.has(key)) this.stubs.set(key, copyOf(value));
    return this.constant(key, this.stubs.get(key), site);
  }

  private build(type: Class, site: Planner): GraphNode {
    if (!this.built.has(type))
      this.built.set(type, this.plan(site, { registration: createRegistration(this.call, type, type), service: type }));
    return this.built.get(type)!;
  }

  /** The dependency is a key, unless the test has given its value. */
  private stubFor(dependency: Injectable): unknown {
    const { values, mock } = this.wishes;
    if (values.has(dependency)) this.stubs.set(dependency, values.get(dependency));
    if (!this.stubs.has(dependency)) this.stubs.set(dependency, createStub(dependency as Key<unknown>, mock));
    return this.stubs.get(dependency);
  }

  /** Undefined for a dependency that has no imitation, or that is made of a key which is kept. */
  private imitationOf(dependency: Injectable): unknown {
    let isReal = false;
    const made = definitionOf(dependency)?.imitate?.((key) => {
      if (!this.keeps(key)) return this.stubFor(key);
      isReal = true;
    });
    if (isReal) this.stubs.delete(dependency);
    if (isReal || made === undefined) return undefined;
    if (this.stubs.has(dependency)) return this.stubs.get(dependency);
    this.stubs.set(dependency, typeof made === 'function' ? recording(made as MockFunction, this.wishes.mock) : made);
    return this.stubs.get(dependency);
  }
}
