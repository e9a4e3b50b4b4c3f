import type { Class, Injectable, Key } from '@mortise/core';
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
  type Planner,
  type Registration,
} from '@mortise/core/extend';
import { createStub, recording, type MockFunction } from './stub.ts';

/** The throwaway scope keeps and disposes the unit, which may so hold anything. */
const isolated = /* @__PURE__ */ defineLifestyle({ name: 'isolated', keep: 'scope' });

/** The stubs of one isolated unit, and the planning that puts them in place of its dependencies. */
export class Doubles {
  private readonly stubs = new Map<Injectable, unknown>();
  private readonly kept = new Set<Injectable>();
  /** The kept classes that the container does not know. */
  private readonly built = new Map<Class, GraphNode>();

  constructor(
    private readonly call: string,
    private readonly mock: () => MockFunction,
    private readonly keep: readonly Injectable[],
  ) {}

  plan(planner: Planner, registration: Registration<never>, service: Injectable): GraphNode {
    const substitute = (dependency: Injectable, site: Planner): GraphNode | undefined => this.replace(dependency, site);
    return planner.component({ ...registration, lifestyle: isolated }, service, { substitute });
  }

  /** A key that is kept in vain is a misspelling, or a test that no longer tests what it says. */
  checkAllKept(): void {
    const vain = this.keep.filter((dependency) => !this.kept.has(dependency));
    if (vain.length === 0) return;
    throw invalid(`${this.call}: it does not depend on ${listNames(vain.map(nameOf))}.`, 'Take that out of "keep".');
  }

  stubOf(dependency: Injectable): unknown {
    checkArgument('stubOf', 'the key', dependency, anInjectable);
    if (this.stubs.has(dependency)) return this.stubs.get(dependency);
    const names = [...this.stubs.keys()].map(nameOf);
    const reason = this.kept.has(dependency) ? 'it is kept' : 'the unit does not depend on it';
    throw invalid(
      `stubOf: ${nameOf(dependency)} has no stub, because ${reason}.`,
      names.length > 0 ? `Ask for one of ${listNames(names)}.` : 'The unit has no stubs.',
    );
  }

  /** Undefined leaves the dependency to the container, which for a helper such as `lazy` asks again for its parts. */
  private replace(dependency: Injectable, site: Planner): GraphNode | undefined {
    if (this.keeps(dependency))
      return isClass(dependency) && !site.has(dependency) ? this.build(dependency, site) : undefined;
    const double = isKey(dependency) ? this.stubFor(dependency) : this.imitationOf(dependency);
    return double === undefined ? undefined : site.constant(`a stub of ${nameOf(dependency)}`, double);
  }

  private keeps(dependency: Injectable): boolean {
    if (this.keep.includes(dependency)) this.kept.add(dependency);
    return this.kept.has(dependency);
  }

  private build(type: Class, site: Planner): GraphNode {
    if (!this.built.has(type)) this.built.set(type, this.plan(site, createRegistration(this.call, type, type), type));
    return this.built.get(type)!;
  }

  private stubFor(key: Key<unknown>): unknown {
    if (!this.stubs.has(key)) this.stubs.set(key, createStub(key, this.mock));
    return this.stubs.get(key);
  }

  /** Undefined for a dependency that has no imitation, or that is made of a key which is kept. */
  private imitationOf(dependency: Injectable): unknown {
    if (this.stubs.has(dependency)) return this.stubs.get(dependency);
    let isReal = false;
    const made = definitionOf(dependency)?.imitate?.((key) => {
      if (!this.keeps(key)) return this.stubFor(key);
      isReal = true;
    });
    if (isReal || made === undefined) return undefined;
    this.stubs.set(dependency, typeof made === 'function' ? recording(made as MockFunction, this.mock) : made);
    return this.stubs.get(dependency);
  }
}
