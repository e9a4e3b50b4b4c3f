import { reachableFrom, type Activity, type GraphNode, type Proceed, type Step } from '@mortise/core/extend';

/** One call of a constructor, factory, disposer or hook. Times are in ms from the beginning of the start. */
export interface Call {
  readonly phase: Activity['phase'] | 'step';
  readonly node: GraphNode;
  readonly name: string;
  readonly label: string;
  /** The creations that it was given, the hooks that it waited for, and those that it caused while it ran. */
  readonly needs: Call[];
  start: number;
  end: number;
  /** The time of the calls inside it, as through a lazy function. */
  nested: number;
}

/** How far a profile has come. */
export interface Progress {
  /** How many creations, disposals and hooks have ended. */
  readonly finished: number;
  /** The names of those under way, oldest first, at most twenty. */
  readonly pending: readonly string[];
}

const MOST_NAMED = 20;

/** Times each activity of a container. */
export class Recorder {
  /** In the order in which they ended, so each comes after what it needs. */
  readonly calls: Call[] = [];
  private readonly running = new Set<Call>();
  private readonly latest = new Map<GraphNode, Call>();
  /** The `start` hooks that have begun. */
  private readonly starts = new Map<GraphNode, Call>();
  private readonly knownStartsBelow = new Map<GraphNode, readonly Call[]>();
  private readonly origin = performance.now();
  private current: Call | undefined;

  constructor(private readonly onProgress: ((progress: Progress) => void) | undefined) {}

  now(): number {
    return performance.now() - this.origin;
  }

  /** The names of the calls under way, oldest first. */
  pending(): string[] {
    const names: string[] = [];
    for (const { name } of this.running) {
      if (names.length === MOST_NAMED) break;
      names.push(name);
    }
    return names;
  }

  record({ phase, node }: Activity, proceed: Proceed): void {
    const needs = phase === 'create' ? this.needsOf(node) : [];
    if (phase === 'create' && node.async) needs.push(...this.startsBelow(node));
    this.time({ phase, node, name: node.name, label: node.label, needs, start: 0, end: 0, nested: 0 }, proceed);
  }

  recordStep({ action, subject, node }: Step, proceed: Proceed): void {
    // The profile times the whole itself.
    if (node === undefined) return proceed();
    const needs = action === 'start' ? this.needsOfStart(node) : [];
    const label = `${action} hook`;
    const call: Call = { phase: 'step', node, name: subject, label, needs, start: 0, end: 0, nested: 0 };
    this.time(call, proceed);
    if (action === 'start') this.starts.set(node, call);
  }

  private time(call: Call, proceed: Proceed): void {
    const outer = this.current;
    this.running.add(call);
    this.announce();
    this.current = call;
    call.start = this.now();
    proceed(() => this.finish(call));
    this.current = outer;
    if (outer === undefined) return;
    outer.nested += this.now() - call.start;
    outer.needs.push(call);
  }

  private finish(call: Call): void {
    call.end = this.now();
    this.running.delete(call);
    this.calls.push(call);
    if (call.phase === 'create') this.latest.set(call.node, call);
    this.announce();
  }

  /** A `start` hook waits for the creation of its service, and for the hooks beneath that. */
  private needsOfStart(node: GraphNode): Call[] {
    const creation = this.latest.get(node);
    return [...(creation ? [creation] : []), ...this.startsBelow(node)];
  }

  /** The creations of a node's dependencies. Aliases and helpers are not created, so it looks through them. */
  private needsOf(node: GraphNode): Call[] {
    return node.dependencies.flatMap((dependency) => this.latest.get(dependency) ?? this.needsOf(dependency));
  }

  /** The nearest hooks beneath a node. What lies between may have been created long before they ran. */
  private startsBelow(node: GraphNode): readonly Call[] {
    if (this.starts.size === 0) return [];
    const known = this.knownStartsBelow.get(node);
    if (known) return known;
    // Lazy dependencies may lead back here.
    this.knownStartsBelow.set(node, []);
    const found = [...new Set(reachableFrom(node).flatMap((next) => this.starts.get(next) ?? this.startsBelow(next)))];
    this.knownStartsBelow.set(node, found);
    return found;
  }

  private announce(): void {
    this.onProgress?.({ finished: this.calls.length, pending: this.pending() });
  }
}
