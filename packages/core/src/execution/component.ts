import { traced } from '../errors/mortise-error.ts';
import type { Constructor } from '../keys/key.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Part } from '../lifetime/part.ts';
import type { Fill } from '../planning/context.ts';
import type { Node } from '../planning/node.ts';
import { closureFor, type Build } from './closures.ts';
import { Entry } from './entry.ts';
import { BUSY, NOTHING, OneCell, type Cell, type Keeper } from './keeper.ts';
import { Maker } from './maker.ts';
import { asyncDependency, cycleAt } from './messages.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

/** The keeper of a synchronous singleton. Nobody can wait for one, so it needs no cell, and this is never asked. */
const ITSELF = {} as Keeper;

/** A node at run time, under one lifestyle. It finds its instance in the cell that its keeper names, or makes it. */
export class Component extends Maker {
  /** Whether `instance` is the answer from now on, as for a singleton. */
  made = false;
  instance: unknown = undefined;
  /** Every asynchronous part below it exists for good, so it runs like a synchronous node. */
  settled: boolean;
  /** A transient has none. */
  readonly keeper: Keeper | undefined;
  readonly main: Component;
  knownEntry: Entry | undefined = undefined;

  /** Once it is removed: the others that went with it, which its disposer can still reach, and their end. */
  declare removal?: { readonly components: ReadonlyMap<Node, Component>; readonly part: Part };

  private run: Build = this.firstRun;
  private inFlight = 0;
  private knownInputs: readonly Component[] | undefined = undefined;

  constructor(runtime: Runtime, node: Node, lifestyle: Lifestyle | undefined, main?: Component) {
    super(runtime, node, lifestyle);
    this.main = main ?? this;
    this.settled = !node.async;
    if (lifestyle?.keep !== 'container') this.keeper = lifestyle?.keeper?.(this) as Keeper | undefined;
    else this.keeper = node.async || main ? new OneCell(this) : ITSELF;
    if (node.form === 'constant' && !this.watcher) this.keepForGood(node.target);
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
    return this.made === true ? this.instance : this.run(scope);
  }

  /** The same as a function. Only what runs a second time gets one. */
  closure(): Build {
    if (this.run === this.firstRun || this.run === this.secondRun) this.run = closureFor(this);
    return this.run;
  }

  /** The instance in `cell`, which is made if there is none. `scope` is that of the running code. */
  getFrom(cell: Cell, scope: OpenScope | undefined): unknown {
    const { component, home, slots, index } = cell;
    const kept = slots[index];
    if (kept === BUSY) throw this.node.async && slots[index + 1] ? asyncDependency(this.node) : cycleAt(this.node);
    if (kept !== undefined) return kept === NOTHING ? undefined : kept;
    slots[index] = BUSY;
    try {
      const isAtHome = home === scope && !this.runtime.flow.showsOtherThan(home);
      return component.keepIn(cell, isAtHome ? component.create(home) : component.createIn(home));
    } catch (error) {
      slots[index] = undefined;
      throw error;
    }
  }

  keepIn({ slots, index }: Cell, instance: unknown): unknown {
    slots[index] = instance === undefined ? NOTHING : instance;
    if (this.lifestyle?.keep === 'container') this.keepForGood(instance);
    return instance;
  }

  /** The general way to a new instance, whatever the node's form. */
  create(scope: OpenScope | undefined, fill?: Fill): unknown {
    const { node, watcher, main } = this;
    try {
      const args: unknown[] = node.dependencies.slice();
      for (let index = 0; index < args.length; index++) {
        const dependency = args[index] as Node;
        // Most components run once, and never get a list of inputs. One that is removed gets it then, even in mid-run.
        const input =
          main.knownInputs?.[index] ??
          (dependency.component as Component | undefined) ??
          this.runtime.componentOf(dependency);
        args[index] = input.made === true ? input.instance : fill ? input.entry.build(scope) : input.run(scope);
      }
      const isJustNew = node.form === 'construct' && watcher === undefined && fill === undefined;
      const instance = isJustNew
        ? Reflect.construct(node.target as Constructor, args)
        : this.make(fill ? fill(args) : args, scope);
      return this.owns === true || watcher !== undefined ? this.finish(instance, scope) : instance;
    } catch (error) {
      throw traced(error, node);
    }
  }

  /** Makes an instance in another scope than that of the running code, or outside any. */
  createIn(home: OpenScope | undefined): unknown {
    return this.runtime.flow.moveTo(home, () => this.create(home));
  }

  /** The same node under a branch of its lifestyle. */
  branch(lifestyle: Lifestyle): Component {
    return new Component(this.runtime, this.node, lifestyle, this.main);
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

  private firstRun(scope: OpenScope | undefined): unknown {
    if (this.keeper === ITSELF) return this.onlyRun(scope);
    this.run = this.secondRun;
    return this.keeper ? this.getFrom(this.keeper.locate(scope), scope) : this.create(scope);
  }

  /** Makes a synchronous singleton. */
  private onlyRun(scope: OpenScope | undefined): unknown {
    this.run = this.refuse;
    try {
      const isOutside = scope === undefined && !this.runtime.flow.showsOtherThan(undefined);
      this.keepForGood(isOutside ? this.create(scope) : this.createIn(undefined));
      return this.instance;
    } finally {
      this.run = this.firstRun;
    }
  }

  private refuse(): never {
    throw cycleAt(this.node);
  }

  private secondRun(scope: OpenScope | undefined): unknown {
    return this.closure()(scope);
  }

  private keepForGood(instance: unknown): void {
    this.made = this.settled = true;
    this.instance = instance;
    if (!this.owns) this.runtime.hold(instance);
  }
}
