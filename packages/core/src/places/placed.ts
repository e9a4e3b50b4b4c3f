import type { Container } from '../container/container.ts';
import { aFunction, checkArgument } from '../errors/guards.ts';
import { partsOf, traced, type MortiseError } from '../errors/mortise-error.ts';
import type { Call } from '../execution/call.ts';
import type { Component } from '../execution/component.ts';
import { NOTHING, type Cell, type Keeper } from '../execution/keeper.ts';
import { scopeDisposed } from '../execution/messages.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import type { Runtime } from '../execution/runtime.ts';
import { keepsIn } from '../lifestyles/lifestyle.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { Node } from '../planning/node.ts';
import { reach } from '../planning/traversal.ts';
import type { Part } from '../lifetime/part.ts';
import { lifestyleThrew, noScope, placeDisposed, wrongPlace } from './messages.ts';
import type { OwnPlace, Place, Places } from './place.ts';

/** A lifestyle's answer to the question where an instance is. */
export type Ask = (scope: Scope | undefined, places: Placed) => unknown;

/** A {@link Place} from the inside: a scope, a call or any other object that a keeper may key on. */
export type Store = { readonly runtime: Runtime } & Partial<
  Pick<OpenScope, 'disposed' | 'disposal' | 'slots'> & Pick<Call, 'whole'>
>;

/** Keeps the instances of a component in the places that its lifestyle names. */
export class Placed implements Keeper, Places {
  private readonly slots = new WeakMap<Store, unknown[]>();
  /** What the lifestyle said when it was asked ahead of a call's run. */
  private readonly answers = new WeakMap<Call, unknown>();
  declare private getter?: () => unknown;
  /** For each call, the slots for the other scopes than its own that it has built something in. */
  declare private slotsElsewhere?: WeakMap<Store, Map<OpenScope | undefined, unknown[]>>;
  declare private isTiedToScope?: boolean;

  constructor(
    protected readonly component: Component,
    protected readonly place: Ask,
  ) {}

  locate(scope: OpenScope | undefined, early?: boolean): Cell {
    return this.cellIn(this.checked(this.ask(scope, early), scope), scope);
  }

  get container(): Container {
    return this.component.runtime.source.container as Container;
  }

  get call(): Place {
    return this.component.runtime.flow.call.whole as Store as Store & Place;
  }

  open(): OwnPlace {
    const { runtime } = this.component;
    const slotsOf = ({ keeper }: Component): unknown[] | undefined =>
      (keeper as Partial<Placed> | undefined)?.slotsIn?.(place);
    // Another place may keep the very same value, so each component gives up one.
    const taken = new Set<Component>();
    const keeps = (owner: Component, instance: unknown): boolean =>
      slotsOf(owner)?.[0] === (instance === undefined ? NOTHING : instance);
    let part: Part | undefined;
    const dispose = (): Promise<void> => {
      place.disposed = true;
      part ??= runtime.partFor(
        (owner, instance) => !taken.has(owner) && keeps(owner, instance) && Boolean(taken.add(owner)),
        (creation) => slotsOf(creation.component)?.[1] === creation,
      );
      return part.dispose();
    };
    const place = { runtime, disposed: false, dispose };
    return place as Store as Store & OwnPlace;
  }

  /** A cache holds a synchronous component's instances themselves, so it can look at them; otherwise it holds places. */
  through(cache: <T>(create: () => T) => () => T): unknown {
    const { component } = this;
    const { runtime, node } = component;
    const getter = this.getter ?? cache(() => (node.async ? { runtime } : component.createIn(undefined)));
    checkArgument(`The lifestyle ${component.lifestyle!.name}`, 'the result of its cache', getter, aFunction);
    const answer = (this.getter = getter)();
    if (node.async) return answer;
    const place = { runtime };
    component.keepIn(this.cellIn(place, undefined), answer);
    return place;
  }

  /** Undefined if it has never been to that place. */
  slotsIn(place: Store): unknown[] | undefined {
    return this.slots.get(place);
  }

  /** What to throw when the lifestyle has thrown `error`. */
  blame(error: unknown): MortiseError {
    const { node, lifestyle } = this.component;
    return traced(partsOf(error) ? error : lifestyleThrew(lifestyle!, error), node);
  }

  protected ask(scope: OpenScope | undefined, early?: boolean): unknown {
    const { runtime, node, lifestyle } = this.component;
    try {
      // Only asynchronous graphs are looked at early, and the answer for a scope never changes.
      if (lifestyle!.keep === 'scope' || !node.async) return this.place.call(undefined, scope, this);
      const { whole } = runtime.flow.call;
      const answer = this.answers.get(whole) ?? this.place.call(undefined, scope, this);
      if (early) this.answers.set(whole, answer);
      else this.answers.delete(whole);
      return answer;
    } catch (error) {
      throw this.blame(error);
    }
  }

  protected checked(answer: unknown, scope: OpenScope | undefined): Store {
    const { runtime, node, lifestyle } = this.component;
    const place = answer as Store | undefined;
    if (place === undefined) throw noScope(node, lifestyle!, Boolean(scope), Boolean(runtime.flow.ambient));
    if (place?.runtime !== runtime) throw traced(wrongPlace(lifestyle!), node);
    if (place.disposed) {
      runtime.root.checkNotDisposed();
      throw place.slots ? scopeDisposed([node]) : placeDisposed(node, lifestyle!);
    }
    if (place !== scope) place.disposal?.checkNotClosed(node);
    return place;
  }

  /** A scope builds its instances, a call's are built in the asker's scope, and any others outside all. */
  protected cellIn(place: Store, asker: OpenScope | undefined): Cell {
    const home = place.slots ? (place as OpenScope) : place.whole && asker;
    const isElsewhere = place.whole !== undefined && place.whole.scope !== asker;
    const slots = isElsewhere && this.dependsOnScope() ? this.slotsFor(place, asker) : slotsAt(this.slots, place);
    return { component: this.component, home, slots, index: 0 };
  }

  /** A call also builds longer-lived services, each in its own scope. They must not keep what is tied to the caller's. */
  private slotsFor(call: Store, asker: OpenScope | undefined): unknown[] {
    this.slotsElsewhere ??= new WeakMap();
    const byScope = this.slotsElsewhere.get(call) ?? new Map<OpenScope | undefined, unknown[]>();
    this.slotsElsewhere.set(call, byScope);
    return slotsAt(byScope, asker);
  }

  private dependsOnScope(): boolean {
    const below = (node: Node): readonly Node[] => (node.lifestyle?.keep === 'container' ? [] : node.dependencies);
    this.isTiedToScope ??= [...reach([this.component.node], below).keys()].some(usesScope);
    return this.isTiedToScope;
  }
}

function slotsAt<K>(
  table: Pick<Map<K, unknown[]>, 'get'> & { set(key: K, slots: unknown[]): unknown },
  key: K,
): unknown[] {
  const known = table.get(key);
  if (known) return known;
  const slots: unknown[] = [];
  table.set(key, slots);
  return slots;
}

/** Whether an instance is kept or disposed by the scope that it is built in, or resolves in that later. */
function usesScope({ lifestyle, dispose, hasContext }: Node): boolean {
  if (lifestyle?.keep === 'container') return false;
  return hasContext || Boolean(dispose) || (lifestyle !== undefined && keepsIn(lifestyle, 'scope'));
}
