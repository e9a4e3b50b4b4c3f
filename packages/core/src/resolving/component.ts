import { traced } from '../errors/mortise-error.ts';
import type { Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Fill } from '../planning/context.ts';
import type { Node } from '../planning/node.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { closureFor, type Build } from './closures.ts';
import { Entry } from './entry.ts';
import type { HookRuntime } from './instance-hooks.ts';
import { SingletonCell, type Cell, type Keeper } from './keeper.ts';
import { Maker } from './maker.ts';
import { asyncDependency, cycleAt } from './messages.ts';

/** What a component needs from its container. */
export interface ComponentRuntime extends HookRuntime {
  /** The run of a graph at which it counts as hot. */
  readonly hotAfter: number;
  componentOf(node: Node): Component;
  /** Undefined where generated code is refused, or could do no better than a closure. */
  generate(root: Component): Build | undefined;
  /** Makes the instance of a node that an extension has defined. */
  assemble(component: Component, args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown;
}

/** A node at run time, under one lifestyle. It finds its instance in the cell that its keeper names, or makes it. */
export class Component extends Maker<ComponentRuntime> {
  /** Whether `instance` is the answer from now on, as for a singleton. */
  isConstant = false;
  instance: unknown = undefined;
  /** Every asynchronous part below it exists for good, so it runs like a synchronous node. */
  isSettled: boolean;
  /** A transient has none. */
  readonly keeper: Keeper | undefined;
  /** For the branch of a lifestyle, the component that chose it; otherwise itself. */
  readonly main: Component;
  /** How many of its cells, or those of its branches, have a creation. */
  creationsInFlight = 0;
  /** The memo of `waitsOf`, which would be slower in a table. Only asynchronous components get it. */
  declare waits?: unknown;

  private knownInputs: readonly Component[] | undefined = undefined;
  private knownClosure: Build | undefined = undefined;
  private knownEntry: Entry | undefined = undefined;

  constructor(runtime: ComponentRuntime, node: Node, lifestyle: Lifestyle | undefined, main?: Component) {
    super(runtime, node, lifestyle);
    this.main = main ?? this;
    this.isSettled = !node.async;
    if (lifestyle?.keep === 'container') this.keeper = new SingletonCell(this);
    else this.keeper = lifestyle?.keeper?.(this) as Keeper | undefined;
    if (node.form === 'constant' && !this.hooks) this.keepForGood(node.target);
  }

  /** The components of its direct dependencies. */
  get inputs(): readonly Component[] {
    if (this.main !== this) return this.main.inputs;
    this.knownInputs ??= this.node.dependencies.map(this.runtime.componentOf, this.runtime);
    return this.knownInputs;
  }

  /** Itself as the root of a resolve. */
  get entry(): Entry {
    this.knownEntry ??= new Entry(this);
    return this.knownEntry;
  }

  /** The way to its instance without generated code. */
  get closure(): Build {
    this.knownClosure ??= closureFor(this);
    return this.knownClosure;
  }

  /** The slot of the current scope that a synchronous resolve may fill without asking the keeper, if there is one. */
  get ownSlot(): number | undefined {
    return this.node.awaits || this.node.provider?.settable ? undefined : this.keeper?.slot;
  }

  /** Its instance, synchronously. `scope` is that of the running code. */
  get(scope: OpenScope | undefined): unknown {
    return this.isConstant === true ? this.instance : this.closure(scope);
  }

  /** The instance in the cell that the keeper names, which is made if there is none. */
  getFromKeeper(scope: OpenScope | undefined): unknown {
    const cell = this.keeper!.locate(scope);
    const { component, state } = cell;
    if (state === 'busy') throw cell.creation ? asyncDependency(this.node) : cycleAt(this.node);
    if (state === 'empty') component.createInCell(cell, scope);
    return cell.instance;
  }

  /** Makes a new instance, whatever the node's form. `fill` may change the arguments. */
  create(scope: OpenScope | undefined, fill?: Fill): unknown {
    try {
      const { inputs } = this;
      const args = new Array<unknown>(inputs.length);
      for (let position = 0; position < args.length; position++) {
        const input = inputs[position]!;
        // With changed arguments the node has no generated code of its own, so each input uses its own.
        args[position] = fill ? input.entry.build(scope) : input.get(scope);
      }
      return this.finish(this.make(fill ? fill(args) : args, scope), scope);
    } catch (error) {
      throw traced(error, this.node);
    }
  }

  /** Makes an instance in another scope than that of the running code, or outside any. */
  createIn(home: OpenScope | undefined, place?: object): unknown {
    return this.runtime.flow.moveTo(home, place, () => this.create(home));
  }

  /** The same node under a branch of its lifestyle. */
  branch(lifestyle: Lifestyle): Component {
    return new Component(this.runtime, this.node, lifestyle, this.main);
  }

  keepForGood(instance: unknown): void {
    this.isConstant = true;
    this.isSettled = true;
    this.instance = instance;
    if (!this.isOwned) this.runtime.markOwned(instance);
  }

  /** Marks it as settled, unless it awaits or has a creation in flight. Everything below it must have settled. */
  settleIfIdle(): void {
    const { main } = this;
    if (main.creationsInFlight === 0 && !main.node.awaits) main.isSettled = true;
  }

  protected assemble(args: unknown[], scope: OpenScope | undefined, awaits: boolean): unknown {
    return this.runtime.assemble(this.main, args, scope, awaits);
  }

  private createInCell(cell: Cell, scope: OpenScope | undefined): void {
    const { home, place } = cell;
    cell.reserve();
    try {
      const isAtHome = home === scope && place === undefined && !this.runtime.flow.showsOtherThan(home);
      cell.put(isAtHome ? this.create(home) : this.createIn(home, place));
    } catch (error) {
      cell.clear();
      throw error;
    }
  }
}
