import type { Flow } from './flow.ts';
import type { OpenScope, ScopeRuntime } from './open-scope.ts';

/**
 * The position of a container among those that are nested in each other. It knows which of their scopes the running code
 * entered last. An outer container refers to an inner one only while that is resolving.
 */
export class Nesting {
  /** This one, and then those around it, the nearest first. */
  chain: readonly Nesting[] = [this];
  /** The containers that are in a resolve, the innermost last. All that are nested together have the same list. */
  private resolving: Nesting[] = [];
  private readonly flow: Flow;

  constructor(readonly runtime: ScopeRuntime) {
    this.flow = runtime.flow;
  }

  get outer(): Nesting | undefined {
    return this.chain[1];
  }

  /** The scope of the running code, of this container or of one inside it. It may have ended. */
  get scope(): OpenScope | undefined {
    const { flow } = this.resolvingInside() ?? this;
    return flow.namedScope ?? this.ambientScope;
  }

  moveInto(outer: Nesting): void {
    this.chain = [this, ...outer.chain];
    this.resolving = outer.resolving;
  }

  /** Whether `runtime` is this container, or one inside it. */
  contains(runtime: ScopeRuntime): boolean {
    return runtime.flow.nesting?.chain.includes(this) === true;
  }

  /** Whether the services of this container, and of those around it, all take `scope` for that of the running code. */
  shows(scope: OpenScope | undefined): boolean {
    return this.chain.every((each) => each.scope === scope);
  }

  /** Like `shows`, for what is left after an `await`. */
  showsAmbient(scope: OpenScope | undefined): boolean {
    return this.chain.every((each) => each.ambientScope === scope);
  }

  entered(): void {
    this.resolving.push(this);
  }

  left(): void {
    // A resolve that began before the container was nested is not in the list.
    if (this.resolving.at(-1) === this) this.resolving.pop();
  }

  private get ambientScope(): OpenScope | undefined {
    const { ambient } = this.flow;
    const scope = ambient?.innermost ? ambient.innermost(this.containsHost) : ambient?.current();
    return scope as OpenScope | undefined;
  }

  private readonly containsHost = (host: object): boolean => this.contains((host as { runtime: ScopeRuntime }).runtime);

  private resolvingInside(): Nesting | undefined {
    return this.resolving.filter(({ chain }) => chain.includes(this)).at(-1);
  }
}
