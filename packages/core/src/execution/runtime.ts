import type { MortiseError } from '../errors/mortise-error.ts';
import type { Hinted, Injectable } from '../keys/key.ts';
import { Lifetime } from '../lifetime/lifetime.ts';
import type { Installed } from '../planning/hooks.ts';
import type { Node } from '../planning/node.ts';
import type { Cell } from './caches.ts';
import type { Creation } from './creation.ts';
import { Entry } from './entry.ts';
import { containerDisposed } from './failures.ts';
import type { AmbientSource, ExecutionHooks, Initializer } from './hooks.ts';
import type { OpenScope } from './open-scope.ts';
import { Runner } from './runner.ts';

/** What execution needs from the rest of the container. */
export interface NodeSource {
  /** Locks the container, and gives the checked node for a direct resolve. `verb` names the caller in errors. */
  nodeFor(verb: string, dependency: unknown): Node;
  /** Throws unless `key` is registered as a scope value. */
  checkSettable(key: unknown): void;
}

const TABLE_MASK = 255;
const VACANT = { key: {} } as Entry;
const EMPTY_TABLE: Entry[] = Array.from({ length: TABLE_MASK + 1 }, () => VACANT);

// Hints need not be unique, so a second copy of the core may count on its own.
let lastHint = 0;

/** The running container: its singletons, and the state of the resolve under way. */
export class Runtime extends Lifetime {
  /** The scope of the synchronous resolve under way, if it was named. It outranks the ambient one. */
  scope: OpenScope | undefined = undefined;
  /** The instances kept for the resolve under way. */
  resolution: Map<Runner, Cell> | undefined = undefined;
  /** The asynchronous creation that the running code belongs to. */
  creation: Creation | undefined = undefined;
  /** How many creations are waiting on something that they asked for lazily. Only then can they deadlock. */
  lazyWaits = 0;
  /** How many calls with run-time arguments are nested. */
  nestedFills = 0;

  ambient: AmbientSource | undefined = undefined;
  initializers: readonly Initializer[] = [];
  observers: readonly Installed<ExecutionHooks<unknown>>[] = [];
  disposalSite: Error | undefined = undefined;

  slotCount = 0;
  singletonCount = 0;
  /** Objects that the container holds, so that a factory which passes one on does not make a scope dispose it. */
  readonly held = new WeakSet<object>();
  readonly valueSlots = new Map<unknown, number>();

  /** For tokens and dependencies: a direct-mapped cache in front of the plan, faster than a Map. */
  private table = EMPTY_TABLE;
  /** For classes, which all differ in shape, so reading a hint from them would be no faster than this. */
  private readonly classEntries = new Map<unknown, Entry>();

  constructor(
    readonly source: NodeSource,
    /** The run of a graph at which it becomes generated code. */
    public hotAfter: number,
  ) {
    super();
  }

  entryFor(verb: string, dependency: unknown): Entry {
    if (typeof dependency === 'function') return this.classEntries.get(dependency) ?? this.findEntry(verb, dependency);
    const hint = (dependency as Hinted | undefined)?.hint;
    const entry = this.table[hint! & TABLE_MASK]!;
    return entry.key === dependency ? entry : this.findEntry(verb, dependency);
  }

  entryOf(node: Node): Entry {
    const runner = this.runnerOf(node);
    return (runner.entry ??= new Entry(runner));
  }

  runnerOf(node: Node): Runner {
    return (node.runner ??= new Runner(this, node, node.lifestyle)) as Runner;
  }

  /** The slot of a scope value, which `scope.set` needs before anything is planned. */
  valueSlot(key: Injectable): number {
    if (!this.valueSlots.has(key)) this.valueSlots.set(key, this.slotCount++);
    return this.valueSlots.get(key)!;
  }

  activeScope(): OpenScope | undefined {
    return this.scope ?? (this.ambient?.current() as OpenScope | undefined);
  }

  /** Runs `action` with `scope` as the ambient scope, or with none. */
  runInScope<R, A = void>(scope: OpenScope | undefined, action: (argument: A) => R, argument?: A): R {
    const { ambient, scope: named, creation } = this;
    this.scope = undefined;
    if (scope === undefined) this.creation = undefined;
    try {
      if (ambient === undefined || ambient.current() === scope) return action(argument!);
      return ambient.run(scope, action.bind(undefined, argument!));
    } finally {
      this.scope = named;
      this.creation = creation;
    }
  }

  disposedError(): MortiseError {
    return containerDisposed(this.disposalSite);
  }

  protected override end(): void {
    super.end();
    this.table = EMPTY_TABLE;
    this.classEntries.clear();
  }

  private findEntry(verb: string, dependency: unknown): Entry {
    if (this.disposed) throw this.disposedError();
    const entry = this.entryOf(this.source.nodeFor(verb, dependency));
    if (typeof dependency === 'function') {
      this.classEntries.set(dependency, entry);
      return entry;
    }
    const hinted = dependency as Hinted;
    // A frozen token keeps 0, and shares that place.
    if (hinted.hint === 0) Reflect.set(hinted, 'hint', (lastHint = (lastHint % TABLE_MASK) + 1));
    if (this.table === EMPTY_TABLE) this.table = EMPTY_TABLE.slice();
    entry.key = dependency;
    return (this.table[hinted.hint & TABLE_MASK] = entry);
  }
}
