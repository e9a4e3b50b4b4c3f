import { aFunction, checkArgument } from '../errors/guards.ts';
import { traced } from '../errors/mortise-error.ts';
import { areSame, type Keep, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { OwnPlace, Place, Places } from '../lifestyles/place.ts';
import type { Resolver } from '../lifestyles/scope.ts';
import type { Part } from '../lifetime/part.ts';
import type { Fill } from '../planning/context.ts';
import type { Node } from '../planning/node.ts';
import { Call } from './call.ts';
import { closureFor, type Build } from './closures.ts';
import type { Creation } from './creation.ts';
import { Entry } from './entry.ts';
import { Maker } from './maker.ts';
import { asyncDependency, cycleAt, noScope, scopeDisposed, wrongPlace } from './messages.ts';
import { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';
import { BUSY, NOTHING } from './slots.ts';

/** A {@link Place} from the inside: a scope, a call, the container or any other object that a component may key on. */
export interface Store {
  readonly runtime: Runtime;
  readonly disposed?: boolean;
}

/** A node at run time, under one lifestyle. It finds its instance in the place that the lifestyle names, or makes it. */
export class Component extends Maker implements Places {
  /** Whether `instance` is the answer from now on, as for a singleton. */
  made = false;
  instance: unknown = undefined;
  /** Every asynchronous part below it exists for good, so it runs like a synchronous node. */
  settled: boolean;
  readonly keep: Keep;
  /** Its number in the slots of every scope, or -1. */
  readonly slot: number;
  readonly main: Component;

  /** Once it is removed: the others that went with it, which its disposer can still reach, and their end. */
  declare removal?: { readonly components: ReadonlyMap<Node, Component>; readonly part: Part };
  /** The function that the generated back end wrote for it. */
  declare generated?: Build;

  private run: Build = firstRun;
  private inFlight = 0;
  private knownInputs: readonly Component[] | undefined = undefined;
  private knownEntry: Entry | undefined = undefined;
  /** Its slots in places other than scopes. A singleton has only one pair. */
  private elsewhere: WeakMap<Store, unknown[]> | unknown[] | undefined = undefined;
  declare private branches?: Component[];
  declare private getter?: () => unknown;

  constructor(runtime: Runtime, node: Node, lifestyle: Lifestyle | undefined, main?: Component) {
    super(runtime, node, lifestyle);
    this.main = main ?? this;
    this.keep = lifestyle ? lifestyle.keep : 'never';
    this.slot = this.keep === 'scope' ? runtime.slotFor(node) : -1;
    this.settled = !node.async;
    if (node.form === 'constant' && !this.watched) this.keepForGood(node.target);
  }

  /** The components of its direct dependencies. */
  get inputs(): readonly Component[] {
    return (this.knownInputs ??=
      this.main === this ? this.runtime.componentsOf(this.node.dependencies) : this.main.inputs);
  }

  /** Itself as the root of a resolve. */
  get entry(): Entry {
    return (this.knownEntry ??= new Entry(this));
  }

  /** Its instance, synchronously. */
  get(scope: OpenScope | undefined): unknown {
    return this.made ? this.instance : this.run(scope);
  }

  /** The same as a function. Only what runs a second time gets one. */
  closure(): Build {
    if (this.run === firstRun || this.run === secondRun) this.run = closureFor(this) ?? ((scope) => this.find(scope));
    return this.run;
  }

  /** The general way to its instance. */
  find(scope: OpenScope | undefined): unknown {
    if (this.run === firstRun) this.run = secondRun;
    if (this.keep === 'never') return this.create(scope);
    return this.keep === 'branch' ? this.branchFor(scope).get(scope) : this.getFrom(this.ask(scope), scope);
  }

  /** Its instance in the place that its lifestyle gave as `answer`. */
  getFrom(answer: unknown, scope: OpenScope | undefined): unknown {
    const place = this.asPlace(answer, scope);
    const kept = this.lookUp(place);
    if (kept === BUSY) throw this.creationIn(place) ? asyncDependency(this.node) : cycleAt(this.node);
    if (kept !== undefined) return kept === NOTHING ? undefined : kept;
    const home = this.homeOf(place, scope);
    this.write(place, BUSY);
    try {
      return this.keepIn(place, home === scope ? this.create(home) : this.createIn(home));
    } catch (error) {
      this.write(place, undefined);
      throw error;
    }
  }

  /** The general way to a new instance, whatever the node's form. */
  create(scope: OpenScope | undefined, fill?: Fill): unknown {
    try {
      const { inputs } = this;
      const args = new Array<unknown>(inputs.length);
      for (let index = 0; index < args.length; index++) {
        args[index] = fill ? inputs[index]!.entry.build(scope) : inputs[index]!.get(scope);
      }
      return this.finish(this.make(fill ? fill(args) : args, scope), scope);
    } catch (error) {
      throw traced(error, this.node);
    }
  }

  // Finding the place. `early` is for looking ahead: the lifestyle is asked now, and not again when the graph runs.

  /** The component for the branch that its lifestyle picks now, or else itself. */
  branchFor(scope: OpenScope | undefined, early?: boolean): Component {
    if (this.keep !== 'branch') return this;
    const chosen = this.ask(scope, early) as Lifestyle;
    if (!this.lifestyle!.branches.includes(chosen)) throw traced(wrongPlace(this.lifestyle!), this.node);
    const branches = (this.main.branches ??= []);
    let branch = branches.find(({ lifestyle }) => areSame(lifestyle, chosen));
    if (!branch) branches.push((branch = new Component(this.runtime, this.node, chosen, this.main)));
    return branch.branchFor(scope, early);
  }

  /** Where its instance is for this resolve. Undefined if it keeps none. */
  placeFor(scope: OpenScope | undefined, early?: boolean): Store | undefined {
    return this.keep === 'never' ? undefined : this.asPlace(this.ask(scope, early), scope);
  }

  /** The scope that an instance of `place` is built in, when `asker` asks. */
  homeOf(place: Store | undefined, asker: OpenScope | undefined): OpenScope | undefined {
    return !place || place === asker || place instanceof Call ? asker : place instanceof OpenScope ? place : undefined;
  }

  // Its slot in a place.

  /** What the slot holds: undefined, a marker or the instance. A scope value may come from a scope further out. */
  lookUp(place: Store): unknown {
    if (!this.isNumberedIn(place)) return this.slotsIn(place)[0];
    return this.node.provider?.settable ? place.valueAt(this.slot) : place.slots[this.slot];
  }

  creationIn(place: Store): Creation | undefined {
    if (!this.node.async) return undefined;
    return (this.isNumberedIn(place) ? place.slots[this.slot + 1] : this.slotsIn(place)[1]) as Creation | undefined;
  }

  /** Writes its slot, and the one for its creation. */
  write(place: Store, content: unknown, creation?: Creation): void {
    const isNumbered = this.isNumberedIn(place);
    if (isNumbered && place.disposed) return;
    const slots = isNumbered ? place.slots : this.slotsIn(place);
    const index = isNumbered ? this.slot : 0;
    slots[index] = content;
    if (this.node.async) slots[index + 1] = creation;
  }

  keepIn(place: Store, instance: unknown): unknown {
    this.write(place, instance === undefined ? NOTHING : instance);
    if (this.keep === 'container') this.keepForGood(instance);
    return instance;
  }

  /** Whether `instance` is what it keeps in a place that a lifestyle opened. */
  keeps(place: Store, instance: unknown): boolean {
    return (
      this.elsewhere instanceof WeakMap && this.elsewhere.has(place) && this.lookUp(place) === (instance ?? NOTHING)
    );
  }

  /** Counts the asynchronous creations of kept instances as they begin and end. */
  countInFlight(change: number): void {
    this.main.inFlight += change;
  }

  /** Notes if there will be no more asynchronous creations. */
  updateSettled(): void {
    const { main } = this;
    if (main.inFlight === 0 && !main.node.awaits) main.settled ||= main.inputs.every(({ settled }) => settled);
  }

  // What its lifestyle may use.

  get container(): Resolver {
    return this.runtime.source.container;
  }

  get call(): Place {
    return this.runtime.flow.call.whole as Store as Store & Place;
  }

  open(): OwnPlace {
    return this.runtime.openPlace();
  }

  /** A cache holds a synchronous component's instances themselves, so it can look at them; otherwise it holds places. */
  through(cache: <T>(create: () => T) => () => T): Place {
    const { runtime, node } = this;
    const getter = this.getter ?? cache(() => (node.async ? { runtime } : this.createIn(undefined)));
    checkArgument(`The lifestyle ${this.lifestyle!.name}`, 'the result of its cache', getter, aFunction);
    const answer = (this.getter = getter)();
    const place = (node.async ? answer : { runtime }) as Store & Place;
    if (!node.async) this.keepIn(place, answer);
    return place;
  }

  private keepForGood(instance: unknown): void {
    this.made = this.settled = true;
    this.instance = instance;
    if (!this.owns) this.runtime.hold(instance);
  }

  private isNumberedIn(place: Store): place is OpenScope {
    return this.slot >= 0 && place instanceof OpenScope;
  }

  private slotsIn(place: Store): unknown[] {
    if (this.keep === 'container') return (this.elsewhere ??= [undefined]) as unknown[];
    const all = (this.elsewhere ??= new WeakMap()) as WeakMap<Store, unknown[]>;
    return all.get(place) ?? all.set(place, []).get(place)!;
  }

  private createIn(home: OpenScope | undefined): unknown {
    return this.runtime.flow.moveTo(home, () => this.create(home));
  }

  private ask(scope: OpenScope | undefined, early?: boolean): unknown {
    const { runtime, node, keep } = this;
    if (keep === 'container') return runtime.source.container;
    // Only asynchronous graphs are looked at early, and the answer for a scope never changes.
    const call = node.async && keep !== 'scope' ? runtime.flow.call.whole : undefined;
    try {
      const answer = call?.takeAnswer(this) ?? this.lifestyle!.place!(scope, this);
      if (early) call?.noteAnswer(this, answer);
      return answer;
    } catch (error) {
      throw traced(error, node);
    }
  }

  private asPlace(answer: unknown, scope: OpenScope | undefined): Store {
    const { runtime, node, lifestyle } = this;
    const place = answer as (Store & Partial<OpenScope>) | undefined;
    if (place === undefined) throw noScope(node, lifestyle!, Boolean(scope), Boolean(runtime.flow.ambient));
    if (place?.runtime !== runtime) throw traced(wrongPlace(lifestyle!), node);
    if (place.disposed) throw runtime.root.disposed ? runtime.root.disposedError() : scopeDisposed([node]);
    if (place !== scope) place.disposal?.checkNotClosed(node);
    return place;
  }
}

function firstRun(this: Component, scope: OpenScope | undefined): unknown {
  return this.find(scope);
}

function secondRun(this: Component, scope: OpenScope | undefined): unknown {
  return this.closure()(scope);
}
