import type { ts } from 'ts-morph';
import type { NodeRemark } from '../project/outcome.ts';

/** `perContainer` is tsyringe's one instance for each child container. */
export type Lifestyle = 'transient' | 'perResolve' | 'perContainer' | 'singleton';

/** A constant, or an entry of a table, whose value is a key. */
export type Home = (ts.VariableDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration) & {
  readonly initializer: ts.Expression;
};

/** What the old container knows a service by: a class, a string or a symbol. */
export interface Key {
  readonly label: string;
  readonly classSymbol?: ts.Symbol | undefined;
  /** The string itself, or the argument of `Symbol.for`. A plain `Symbol()` has neither. */
  readonly literal?: { readonly kind: 'string' | 'symbol'; readonly text: string } | undefined;
  readonly homes: Set<Home>;
  readonly bindings: Binding[];
  /** Every request for it, from a constructor, a property or a call. */
  readonly requests: Request[];
}

/** A place that asks for a service. */
export interface Request {
  readonly node: ts.Node;
  /** Undefined if it is known only at run time. */
  readonly key: Key | undefined;
  readonly name?: string | undefined;
  /** A name that is known only at run time. */
  readonly computedName?: ts.Expression | undefined;
  readonly isMany?: boolean | undefined;
  readonly isOptional?: boolean | undefined;
  /** The type that the asking code expects, as a whole. */
  readonly wanted?: ts.Type | undefined;
  /** Why Mortise cannot ask in the same way. */
  readonly obstacle?: string | undefined;
}

/** `root` becomes a container of Mortise. The others are always the old library's. */
export type Origin = 'root' | 'child' | 'context';

/** A call such as `get`, `resolve` or `isBound`. */
export interface Resolve extends Request {
  readonly node: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly origin: Origin;
  readonly isAsync: boolean;
  /** Whether it only asks if the key is bound. */
  readonly isTest: boolean;
  /** How the old container builds the class if nothing binds it. */
  readonly unbound?: 'transient' | 'default' | undefined;
}

/** A class as the old container builds it. */
export interface Injectable {
  readonly symbol: ts.Symbol;
  readonly declaration: ts.ClassLikeDeclaration;
  /** The class and its bases. */
  readonly lineage: readonly ts.ClassLikeDeclaration[];
  readonly parameters: readonly Request[];
  readonly properties: ReadonlyMap<ts.PropertyDeclaration | ts.SetAccessorDeclaration, Request>;
  readonly init: ts.MethodDeclaration | undefined;
  readonly destroy: ts.MethodDeclaration | undefined;
  /** The lifestyle in its own `@injectable(scope)`. */
  readonly lifestyle: Lifestyle | undefined;
  readonly obstacle?: string | undefined;
}

export type Callback = ts.ArrowFunction | ts.FunctionExpression;

/** How a binding makes its service. */
export type Source =
  | { readonly kind: 'class'; readonly injectable: Injectable }
  | { readonly kind: 'value'; readonly expression: ts.Expression }
  /** `parameters` are what the old container passes it, and otherwise it gets a context to resolve from. */
  | { readonly kind: 'factory'; readonly expression: ts.Expression; readonly parameters?: readonly Request[] }
  | { readonly kind: 'alias' | 'lazy'; readonly target: Request }
  | { readonly kind: 'unknown' };

export interface Binding {
  /** For a binding that the old container makes by itself, the class. */
  readonly node: ts.Node;
  readonly key: Key | undefined;
  readonly source: Source;
  /** Undefined for the container's default. */
  readonly lifestyle?: Lifestyle | undefined;
  readonly name?: string | undefined;
  /** Whether the old container makes it by itself, because the class is asked for and nothing binds it. */
  readonly isUnasked?: boolean | undefined;
  readonly replaces?: boolean | undefined;
  readonly disposer?: ts.Expression | undefined;
  /** The `T` of `bind<T>`. */
  readonly typeArgument?: ts.TypeNode | undefined;
  /** Whether it applies only to some consumers, or only in a child container. */
  isContextual?: boolean | undefined;
  readonly obstacle?: string | undefined;
  /** The call that makes it. A decorator's binding, and one that is made unasked, have none. */
  site?: Site;
  /** The calls of the container inside its value or factory. */
  resolves?: readonly Resolve[];
}

/** An expression that makes bindings: a chain of calls, or tsyringe's `@registry`. */
export interface Site {
  readonly node: ts.Expression | ts.Decorator;
  /** Undefined in a module, in a function that is given `bind`, and for a decorator. */
  readonly receiver?: ts.Expression | undefined;
  readonly module?: Module | undefined;
  /** In a module, the function that the chain begins with. */
  readonly bind?: ts.Expression | undefined;
  /** The container that it certainly binds in. */
  readonly owner?: Creation | undefined;
  readonly bindings: readonly Binding[];
}

/** A `new Container(...)` of inversify that has no parent. */
export interface Creation {
  readonly node: ts.NewExpression;
  readonly lifestyle: Lifestyle;
  readonly bindsUnasked: boolean;
}

/** A `new ContainerModule(...)`. */
export interface Module {
  readonly node: ts.NewExpression;
  readonly callback: Callback | undefined;
  obstacle?: string | undefined;
}

/** A call of `load`. An argument's module is `foreign` if a package makes it, and undefined if it is not known. */
export interface Load {
  readonly node: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly modules: readonly (Module | 'foreign' | undefined)[];
}

/** A place where the container must stay the old one. */
export interface Handover {
  readonly node: ts.Expression;
  readonly reason: string;
}

/** All that an application does with its old container. */
export class Application {
  readonly creations: Creation[] = [];
  readonly modules: Module[] = [];
  readonly loads: Load[] = [];
  readonly sites: Site[] = [];
  readonly bindings: Binding[] = [];
  readonly resolves: Resolve[] = [];
  /** The classes that have decorators of the old library. */
  readonly decorated: Injectable[] = [];
  /** Those of them that a binding with a computed class may build. */
  passedAround: readonly Injectable[] = [];
  /** The calls of `dispose` and `unbindAll`. */
  readonly disposals: ts.CallExpression[] = [];
  readonly handovers: Handover[] = [];
  /** Names of the container's class or type, and of tsyringe's global container. */
  readonly mentions: ts.Node[] = [];
  /** Names of the container's class or type that go on meaning the old one. */
  readonly oldMentions: ts.Node[] = [];
  readonly moduleTypes: ts.TypeReferenceNode[] = [];
  /** Statements such as `decorate(injectable(), EventEmitter)`. */
  readonly markings: ts.ExpressionStatement[] = [];
  readonly remarks: NodeRemark[] = [];
  hasChildren = false;

  addBinding(binding: Binding): void {
    this.bindings.push(binding);
    binding.key?.bindings.push(binding);
  }

  addSite(site: Site): void {
    this.sites.push(site);
    for (const binding of site.bindings) {
      binding.site = site;
      this.addBinding(binding);
    }
  }
}

/** What a binding asks the container for. */
export function needsOf({ source, resolves = [] }: Binding): readonly Request[] {
  switch (source.kind) {
    case 'class':
      return needsOfClass(source.injectable);
    case 'alias':
    case 'lazy':
      return [source.target];
    case 'factory':
      return [...(source.parameters ?? []), ...resolves];
    default:
      return resolves;
  }
}

export function needsOfClass({ parameters, properties }: Injectable): Request[] {
  return [...parameters, ...properties.values()];
}
