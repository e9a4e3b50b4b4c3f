import { extendsKey } from '../keys/key.ts';
import type { Disposer } from '../lifetime/closing.ts';
import type { Keep, Lifestyle } from '../lifetime/lifestyle.ts';
import { throughAliases, type Node } from '../planning/node.ts';
import type { Cell } from './caches.ts';
import { firstRun } from './closures.ts';
import type { Creation } from './creation.ts';
import type { Entry } from './entry.ts';
import type { Generated } from './generated.ts';
import type { Initializer } from './hooks.ts';
import type { OpenScope } from './open-scope.ts';
import type { Runtime } from './runtime.ts';

/** Yields the instance of a node, from its cache if it has one. */
export type Build = (scope: OpenScope | undefined) => unknown;

const NO_INITIALIZERS: readonly Initializer[] = [];

/** The run-time state of a node under one lifestyle. For a singleton it is also the cell that holds the instance. */
export class Runner implements Cell, Disposer {
  made = false;
  instance: unknown = undefined;
  building = false;
  creation: Creation | undefined = undefined;

  /** The closure back end. */
  run: Build = firstRun;
  /** The generated back end. */
  generated: Generated | undefined = undefined;
  entry: Entry | undefined = undefined;

  readonly keep: Keep;
  /** Its place in a scope's array, or -1 if scopes keep it in their map. */
  readonly slot: number = -1;
  /** Whether the scope or container takes over the disposal of its instances. */
  readonly owns: boolean;
  readonly dispose: Disposer['dispose'];
  /** Whether its instances stand for something that has an owner, so that no scope may take them over. */
  readonly lends: boolean;
  /** Whether each new instance needs announcing: to initializers, to observers, or as lent. */
  readonly watched: boolean;
  initializers: readonly Initializer[];
  initializersAsked = false;

  /** Every asynchronous part below it exists for good, so it runs like a synchronous node. */
  settled: boolean;
  inFlight = 0;
  /** The search for unready nodes that last came by. */
  lastSearch = 0;
  branches: Map<Lifestyle, Runner> | undefined = undefined;
  /** The function that a custom lifestyle made for it, and the cell which that last gave. */
  customCache: (() => unknown) | undefined = undefined;
  customCell: Cell | undefined = undefined;

  private knownInputs: readonly Runner[] | undefined = undefined;

  constructor(
    readonly runtime: Runtime,
    readonly node: Node,
    readonly lifestyle: Lifestyle | undefined,
  ) {
    const { provider, form } = node;
    const keep = (this.keep = lifestyle?.keep ?? 'never');
    // Removable nodes get no slot: it could never be used again while older scopes are open.
    if (keep === 'scope' && node.holders === undefined) {
      this.slot = provider?.settable ? runtime.valueSlot(node.service!) : runtime.slotCount++;
    }
    this.owns = Boolean(node.dispose ?? (keep === 'scope' || keep === 'container'));
    this.dispose = typeof node.dispose === 'function' ? node.dispose : undefined;
    this.settled = !node.async;

    const component = provider !== undefined && form !== 'alias';
    const borrowed = form !== 'constant' && form !== 'alias' && (provider ?? node.definition)?.owned === false;
    this.lends = borrowed ? !wrapsCallersInstance(node) : keep === 'custom';
    // A layer that only stands in for its decoratee is no new instance.
    const initialized = component && runtime.initializers.length > 0 && !(borrowed && node.wraps !== undefined);
    this.initializers = initialized ? initializersFor(node, runtime.initializers) : NO_INITIALIZERS;
    const observed = component && form !== 'constant' && runtime.observers.length > 0;
    this.watched = this.lends || observed || this.initializers.length > 0;

    if (form === 'constant') {
      if (Object(node.target) === node.target) runtime.held.add(node.target as object);
      this.made = !this.watched;
      this.instance = node.target;
    }
  }

  /** The runners of its direct dependencies. */
  get inputs(): readonly Runner[] {
    return (this.knownInputs ??= this.node.dependencies.map((node) => this.runtime.runnerOf(node)));
  }

  /** Whether it is built outside any scope. */
  get livesLong(): boolean {
    return this.keep === 'container' || this.keep === 'custom';
  }

  get name(): string {
    return this.node.implementation === undefined ? this.node.name : this.node.label;
  }

  afterDisposal(instance: unknown): void {
    if (!this.watched) return;
    for (const { extension, state } of this.runtime.observers) extension.disposed?.(this.node, instance, state);
  }
}

function wrapsCallersInstance({ wraps }: Node): boolean {
  if (wraps === undefined) return false;
  const inner = throughAliases(wraps);
  if (inner.provider?.owned === false) return wrapsCallersInstance(inner);
  return inner.lifestyle?.keep === 'never' && inner.dispose === undefined;
}

function initializersFor(node: Node, all: readonly Initializer[]): readonly Initializer[] {
  const types = [node.implementation, node.service, ...(node.aliases ?? [])];
  return all.filter(({ key }) => types.some((type) => extendsKey(type, key)));
}

/** The instance of a node, through the closure back end. */
export function valueOf(runner: Runner, scope: OpenScope | undefined): unknown {
  return runner.made ? runner.instance : runner.run(scope);
}
