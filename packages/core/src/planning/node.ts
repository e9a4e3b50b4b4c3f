import { arrayOf, type Rule } from '../errors/guards.ts';
import type { Step } from '../errors/problem.ts';
import { nameOf, type Class, type Injectable } from '../keys/key.ts';
import { keepsIn, type Keep, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Form, ProviderData } from '../registration/provider.ts';
import type { Registration } from '../registration/registration.ts';
import type { Decision, GraphNode, Sharing } from './graph-node.ts';
import type { NodeDefinition } from './planner.ts';

/** How many services deep a graph may be. */
export const DEPTH_LIMIT = 1000;

const NONE: readonly never[] = [];

/** The core's own view of a {@link GraphNode}. Planning writes it, and everything after that only reads. */
export class Node implements GraphNode, Step {
  implementation: Class | undefined;
  dependencies: readonly Node[] = NONE;
  deferred: readonly Node[] = NONE;
  decisions: readonly Decision[] = NONE;

  // What `derive` works out from the dependencies.
  async = false;
  scoped = false;
  /** Whether running it may need to know the scope. */
  readsScope = false;
  /** Whether it or a direct dependency, at any depth, can resolve something later. */
  defers = false;
  /** How many services deep it is; -1 until derived. */
  height = -1;

  /** What the runtime has made of this node. A table of those would be slower and larger. */
  component: unknown = undefined;

  // Few nodes need the rest, and each field costs time at start-up.
  declare wraps: Node | undefined;
  /** The same service one layer down: a decoratee, or the node that `redirect` has named. */
  declare inner: Node | undefined;
  declare suppress: GraphNode['suppress'];
  /** Whether it is or holds a stream that can grow, not counting what a singleton below it holds. */
  declare streams?: true;
  /** Set if a level's service may hold this node. Its context then uses the caller's scope instead of the level's. */
  declare heldByLevel?: LevelHold;
  /** See `Planner.guard`. */
  declare guard?: () => Error | undefined;
  /** Set for the form `assemble`. */
  declare definition: NodeDefinition | undefined;
  /** The additions that use it; undefined when it is permanent. Only `Additions` writes these two. */
  declare users: Set<object> | undefined;
  declare removed: boolean | undefined;

  constructor(
    readonly kind: string,
    readonly service: Injectable | undefined,
    public label: string,
    public form: Exclude<Form, 'choose'> | 'assemble',
    readonly target?: unknown,
    readonly registration: Registration<never> | undefined = undefined,
    readonly provider: ProviderData | undefined = undefined,
    public lifestyle: Lifestyle | undefined = undefined,
    public dispose: GraphNode['dispose'] = undefined,
  ) {
    this.implementation = provider?.implementation;
  }

  static helper(definition: NodeDefinition): Node {
    const { kind, label, lifestyle, dependencies = NONE, deferred = NONE } = definition;
    const node = new this(kind, undefined, label, 'assemble');
    node.definition = definition;
    node.lifestyle = lifestyle;
    if (dependencies.length > 0) node.dependencies = [...dependencies] as Node[];
    if (deferred.length > 0) node.deferred = [...deferred] as Node[];
    return node;
  }

  /** Whether it has an asynchronous step of its own. */
  get awaits(): boolean {
    return this.form === 'await' || this.definition?.createAsync !== undefined;
  }

  get name(): string {
    return this.service === undefined ? this.label : nameOf(this.service);
  }

  get hasContext(): boolean {
    const { definition } = this;
    return Boolean(definition && (definition.deferred || definition.reaches || definition.contextual));
  }

  get sharing(): Sharing | undefined {
    return this.definition?.sharing;
  }

  get undecorated(): Node {
    return this.wraps?.undecorated ?? this;
  }

  /** Makes it pass on the instance of `target`. */
  redirect(target: Node): this {
    this.form = 'alias';
    this.lifestyle = undefined;
    this.dispose = undefined;
    this.definition = undefined;
    this.deferred = NONE;
    this.dependencies = [target];
    this.inner = target;
    return this;
  }

  /** For the fault that cuts an endless family off. What is above it is then not reported as too deep as well. */
  markEndless(): this {
    this.height = DEPTH_LIMIT + 2;
    return this;
  }

  record(decisions: readonly Decision[]): void {
    this.decisions = [...this.decisions, ...decisions];
  }

  /**
   * Works out the height and the flags from the dependencies, and returns the height. It returns -1 if a dependency has
   * not been derived yet, unless `force` is set, as it must be on a cycle.
   */
  derive(force: boolean): number {
    const { lifestyle, dependencies } = this;
    let height = 0;
    let inherits = false;
    for (let index = 0; index < dependencies.length; index++) {
      const dependency = dependencies[index]!;
      const below = dependency.height;
      if (below > height) height = below;
      else if (below < 0 && !force) return -1;
      // `readsScope` covers `scoped` too.
      inherits ||= dependency.async || dependency.defers || dependency.readsScope;
    }
    const keep = lifestyle?.keep ?? 'never';
    const isOrdinary = this.form === 'construct' && !this.dispose && (keep === 'never' || keep === 'container');
    // Most nodes keep the defaults, and skipping them saves an eighth of a cold start.
    if (inherits || !isOrdinary) this.deriveTraits(keep);
    const isService = this.service !== undefined && this.kind !== 'fault';
    this.height = isService ? height + 1 : height;
    return this.height;
  }

  private deriveTraits(keep: Keep): void {
    const { dependencies, hasContext } = this;
    this.async = this.awaits || dependencies.some(({ async }) => async);
    this.defers = hasContext || dependencies.some(({ defers }) => defers);
    this.readsScope = hasContext || Boolean(this.dispose) || dependencies.some(({ readsScope }) => readsScope);
    this.scoped = dependencies.some(({ scoped }) => scoped);
    const passesStream = ({ streams, lifestyle }: Node): unknown => streams && lifestyle?.keep !== 'container';
    if (this.definition?.reaches || dependencies.some(passesStream)) this.streams = true;
    if (keep === 'never') return;
    this.readsScope = keep !== 'container';
    this.scoped = this.readsScope && keep !== 'custom' && (this.scoped || keepsIn(this.lifestyle!, 'scope'));
  }
}

/** Whether the level's services that hold a node have all suppressed `scoped-in-level`, or one holds it `plainly`. */
export type LevelHold = 'plainly' | 'suppressed';

export const aNode: Rule = ['a node made by the planner', (value) => value instanceof Node];
export const someNodes = /* @__PURE__ */ arrayOf('an array of nodes made by the planner', aNode);
