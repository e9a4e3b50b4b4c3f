import type { Container } from '../container/container.ts';
import { aFunction, checkArgument } from '../errors/guards.ts';
import { partsOf, traced } from '../errors/mortise-error.ts';
import { keepsIn } from '../lifestyles/lifestyle.ts';
import type { Scope } from '../lifestyles/scope.ts';
import type { Node } from '../planning/node.ts';
import { reach } from '../planning/traversal.ts';
import type { Component } from '../resolving/component.ts';
import { Cell, type Keeper } from '../resolving/keeper.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Call } from '../scopes/call.ts';
import { scopeDisposed } from '../scopes/messages.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { lifestyleThrew, noScope, placeDisposed, wrongPlace } from './messages.ts';
import { OpenedPlace } from './opened-place.ts';
import type { OwnPlace, Place, Places } from './place.ts';

/** Asks a lifestyle where an instance is. */
export type Ask = (scope: Scope | undefined, places: PlaceKeeper) => unknown;

/** What a {@link Place} is inside. */
export type AnyPlace = OpenScope | Call | OpenedPlace;

/** Keeps the instances of a component in the places that its lifestyle names. */
export class PlaceKeeper implements Keeper, Places {
  /** The slots for each scope and each call. */
  private readonly slots = new WeakMap<OpenScope | Call, unknown[]>();
  /** For each call, the slots for the other scopes than its own that it has built something in. */
  private readonly slotsElsewhere = new WeakMap<Call, Map<OpenScope | undefined, unknown[]>>();
  /** What the lifestyle said when it was asked ahead of a call's run. */
  private readonly answersAhead = new WeakMap<Call, unknown>();
  private cacheGetter: (() => unknown) | undefined = undefined;
  private knownToDependOnScope: boolean | undefined = undefined;

  constructor(
    protected readonly component: Component,
    private readonly place: Ask,
  ) {}

  locate(scope: OpenScope | undefined, looksAhead?: boolean): Cell {
    return this.cellIn(this.checked(this.ask(scope, looksAhead), scope), scope);
  }

  get container(): Container {
    return this.runtime.host.container as Container;
  }

  get call(): Place {
    return this.runtime.flow.call.original as Call & Place;
  }

  get filling(): OwnPlace | undefined {
    return this.runtime.flow.call.filling as OwnPlace | undefined;
  }

  open(): OwnPlace {
    return new OpenedPlace(this.runtime) as OpenedPlace & Place;
  }

  /** A cache holds a synchronous component's instances themselves, so it can look at them; otherwise it holds places. */
  through(cache: <T>(create: () => T) => () => T): unknown {
    const { component } = this;
    const isAsync = component.node.async;
    const getter = this.cacheGetter ?? cache(() => (isAsync ? this.open() : component.createIn(undefined)));
    checkArgument(`The lifestyle ${component.lifestyle!.name}`, 'the result of its cache', getter, aFunction);
    this.cacheGetter = getter;
    const answer = getter();
    if (isAsync) return answer;
    const place = new OpenedPlace(this.runtime);
    place.cellOf(component).put(answer);
    return place;
  }

  protected ask(scope: OpenScope | undefined, looksAhead?: boolean): unknown {
    const { node, lifestyle } = this.component;
    try {
      // Only asynchronous graphs are looked at ahead, and the answer for a scope never changes.
      if (lifestyle!.keep === 'scope' || !node.async) return this.place.call(undefined, scope, this);
      const { original } = this.runtime.flow.call;
      const answer = this.answersAhead.get(original) ?? this.place.call(undefined, scope, this);
      if (looksAhead) this.answersAhead.set(original, answer);
      else this.answersAhead.delete(original);
      return answer;
    } catch (error) {
      throw traced(partsOf(error) ? error : lifestyleThrew(lifestyle!, error), node);
    }
  }

  /** A scope builds its own instances. */
  protected cellInScope(scope: OpenScope): Cell {
    return new Cell(this.component, scope, slotsAt(this.slots, scope));
  }

  private get runtime(): Runtime {
    return this.component.runtime as Runtime;
  }

  private checked(answer: unknown, scope: OpenScope | undefined): AnyPlace {
    const { runtime } = this;
    const { node, lifestyle } = this.component;
    const place = answer as AnyPlace | undefined;
    if (place === undefined) throw noScope(node, lifestyle!, Boolean(scope), Boolean(runtime.flow.ambient));
    if (place?.runtime !== runtime) throw traced(wrongPlace(lifestyle!), node);
    if (place.kind === 'call') return place;
    if (place.disposed) {
      runtime.lifetime.checkNotDisposed();
      throw place.kind === 'scope' ? scopeDisposed([node]) : placeDisposed(node, lifestyle!);
    }
    if (place.kind === 'scope' && place !== scope) place.disposal?.checkNeedsNothingDisposed(node);
    return place;
  }

  private cellIn(place: AnyPlace, asker: OpenScope | undefined): Cell {
    if (place.kind === 'scope') return this.cellInScope(place);
    return place.kind === 'call' ? this.cellInCall(place, asker) : place.cellOf(this.component);
  }

  /** A call also builds longer-lived services, each in its own scope. They must not keep what is tied to the caller's. */
  private cellInCall(call: Call, asker: OpenScope | undefined): Cell {
    if (call.scope === asker || !this.dependsOnScope())
      return new Cell(this.component, asker, slotsAt(this.slots, call));
    const slotsByScope = this.slotsElsewhere.get(call) ?? new Map<OpenScope | undefined, unknown[]>();
    this.slotsElsewhere.set(call, slotsByScope);
    return new Cell(this.component, asker, slotsAt(slotsByScope, asker));
  }

  private dependsOnScope(): boolean {
    const below = (node: Node): readonly Node[] => (node.lifestyle?.keep === 'container' ? [] : node.dependencies);
    this.knownToDependOnScope ??= [...reach([this.component.node], below).keys()].some(usesScope);
    return this.knownToDependOnScope;
  }
}

interface Table<K> {
  get(key: K): unknown[] | undefined;
  set(key: K, slots: unknown[]): unknown;
}

function slotsAt<K>(table: Table<K>, key: K): unknown[] {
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
