import type { AnyFamily, Key } from '@mortise/core';
import { extendsKey, isFamily, memberOf, type Registration } from '@mortise/core/extend';

/** What a collection is registered under: one key, or a whole family. */
export type Service = Key<unknown> | AnyFamily;

/** One thing added to a collection. */
export interface Element {
  readonly registration: Registration;
  /** The keys that it was added under, or the family for a template. */
  readonly serves: readonly Service[];
  /** Its provider yields any number of items. */
  readonly isSequence?: boolean;
  /** What `byName` finds it under. */
  readonly name?: string | undefined;
}

/** The elements of a group in call order, indexed so that planning many members does not search them all for each. */
export class ElementList {
  all: Element[] = [];
  private readonly positions = new Map<object, number[]>();
  private readonly byName = new Map<string | undefined, Element[]>();

  add(element: Element): void {
    if (element.name !== undefined) this.byName.set(element.name, [...this.named(element.name), element]);
    const position = this.all.length;
    this.all.push(element);
    for (const shelf of element.serves.flatMap((served) => shelvesOf(served, 'out'))) {
      if (!this.positions.has(shelf)) this.positions.set(shelf, []);
      this.positions.get(shelf)!.push(position);
    }
  }

  /** Takes out what was added under `service`; for a family, everything. */
  clear(service: Service): void {
    const elements = isFamily(service) ? [] : this.all;
    this.all = [];
    this.positions.clear();
    this.byName.clear();
    for (const element of elements) {
      const serves = element.serves.filter((served) => served !== service);
      if (serves.length > 0) this.add({ ...element, serves });
    }
  }

  named(name: string): readonly Element[] {
    return this.byName.get(name) ?? [];
  }

  /** The elements that belong in the collection of `key`. */
  of(key: Key<unknown>): Element[] {
    const shelves = [rootOf(key), ...shelvesOf(key, 'in')];
    return [...new Set(shelves.flatMap((shelf) => this.positions.get(shelf) ?? []))]
      .sort((a, b) => a - b)
      .map((position) => this.all[position]!)
      .filter((element) => belongsIn(key, element));
  }
}

/** A member is filed by its first argument, and under the given variance by that class's ancestors too. */
function shelvesOf(service: Service, variance: 'in' | 'out'): object[] {
  const member = memberOf(service);
  const first = member?.args[0] ?? service;
  if (member === undefined || typeof first !== 'function') return [first];
  const shelves = [(first.prototype as object | undefined) ?? first];
  if (member.family.variance !== variance) return shelves;
  for (let base = Object.getPrototypeOf(shelves[0]); base !== null; base = Object.getPrototypeOf(base)) {
    shelves.push(base);
  }
  return shelves;
}

export function rootOf(service: Service): Service {
  return memberOf(service)?.family ?? service;
}

/** Whether what was added under `served` belongs in the collection of `key`. */
export function fits(key: Key<unknown>, served: Service): boolean {
  if (key === served) return true;
  const wanted = memberOf(key);
  if (isFamily(served)) return wanted?.family === served;
  const given = memberOf(served);
  const variance = wanted?.family.variance;
  if (variance === undefined || given?.family !== wanted!.family || given.args.length !== wanted!.args.length) {
    return false;
  }
  return wanted!.args.every((arg, index) =>
    variance === 'in' ? extendsKey(arg, given.args[index]) : extendsKey(given.args[index], arg),
  );
}

export function belongsIn(key: Key<unknown>, { serves }: Element): boolean {
  return serves.some((served) => fits(key, served));
}

export function keysOf(elements: readonly Element[]): Key<unknown>[] {
  return elements.flatMap(({ serves }) => serves).filter((served): served is Key<unknown> => !isFamily(served));
}

/** Leads from `all(key)` and its kin to the key. */
export const COLLECTS = Symbol.for('mortise.collects');
