import type { Activity, GraphNode, Proceed } from '@mortise/core/extend';

/** One call of a constructor, factory or disposer. Times are in ms from the beginning of the start. */
export interface Call {
  readonly phase: Activity['phase'];
  readonly node: GraphNode;
  /** The creations that it was given, and those that it caused while it ran. */
  readonly needs: Call[];
  start: number;
  end: number;
  /** The time of the calls inside it, as through a lazy function. */
  nested: number;
}

/** How far a profile has come. */
export interface Progress {
  /** How many creations and disposals have ended. */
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
  private readonly origin = performance.now();
  private current: Call | undefined;

  constructor(private readonly onProgress: ((progress: Progress) => void) | undefined) {}

  now(): number {
    return performance.now() - this.origin;
  }

  record({ phase, node }: Activity, proceed: Proceed): void {
    const outer = this.current;
    const call: Call = {
      phase,
      node,
      needs: phase === 'create' ? this.needsOf(node) : [],
      start: 0,
      end: 0,
      nested: 0,
    };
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

  /** Aliases and helpers are not created, so it looks through them. */
  private needsOf(node: GraphNode): Call[] {
    return node.dependencies.flatMap((dependency) => this.latest.get(dependency) ?? this.needsOf(dependency));
  }

  private announce(): void {
    if (this.onProgress === undefined) return;
    const pending: string[] = [];
    for (const { node } of this.running) if (pending.push(node.name) === MOST_NAMED) break;
    this.onProgress({ finished: this.calls.length, pending });
  }
}
