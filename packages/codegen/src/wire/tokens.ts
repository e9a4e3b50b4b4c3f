import { ts } from 'ts-morph';
import type { Reference } from '../editing/draft.ts';
import { nameOfSymbol } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { tableIn } from '../project/syntax.ts';

/** A token or a family that the project exports. */
export interface Declared {
  readonly kind: 'token' | 'family';
  readonly name: string;
  readonly key: Reference;
  readonly node: ts.Node;
  /** What it yields. For a family, the type arguments are not filled in. */
  readonly service: ts.Type;
}

/** The project's exported tokens and families, also those in a table such as `TYPES`. */
export class Tokens {
  private readonly byName = new Map<string, Declared[]>();
  private readonly byService = new Map<unknown, Declared[]>();
  /** The compiler makes a new type for each `() => Date` or `{ url: string }` that is written. */
  private readonly ofAnonymousTypes: Declared[] = [];

  constructor(private readonly project: Project) {
    const { checker } = project;
    const modules = project.sources.flatMap((source) => checker.getSymbolAtLocation(source) ?? []);
    const exported = modules.flatMap((module) => checker.getExportsOfModule(module));
    for (const symbol of new Set(exported.map((each) => project.resolved(each)))) {
      for (const declared of this.declaredBy(symbol)) this.add(declared);
    }
  }

  named(name: string): readonly Declared[] {
    return this.byName.get(name) ?? [];
  }

  tokensOf(type: ts.Type): readonly Declared[] {
    if (!isAnonymous(type)) return this.byService.get(type) ?? [];
    const { checker } = this.project;
    const text = checker.typeToString(type);
    return this.ofAnonymousTypes.filter(
      ({ service }) => checker.typeToString(service) === text && checker.isTypeAssignableTo(service, type),
    );
  }

  familiesOf(generic: ts.Symbol): readonly Declared[] {
    return this.byService.get(generic) ?? [];
  }

  /** The token or family that shares its name and file with a type, as in `interface Log {}` and `const Log`. */
  twinOf(symbol: ts.Symbol): Declared | undefined {
    return symbol.flags & ts.SymbolFlags.Variable ? this.describe(symbol, { symbol }) : undefined;
  }

  private declaredBy(symbol: ts.Symbol): Declared[] {
    const declaration = symbol.valueDeclaration;
    if (declaration === undefined) return [];
    const isVariable = ts.isVariableDeclaration(declaration);
    if (!isVariable && !ts.isBindingElement(declaration) && !ts.isExportAssignment(declaration)) return [];
    const initializer = ts.isExportAssignment(declaration) ? declaration.expression : declaration.initializer;
    if (tableIn(initializer) === undefined) return [this.describe(symbol, { symbol }) ?? []].flat();
    const entries = this.project.checker.getTypeOfSymbol(symbol).getProperties();
    return entries.flatMap((entry) => this.describe(entry, { symbol, members: [entry.name] }) ?? []);
  }

  private describe(symbol: ts.Symbol, key: Reference): Declared | undefined {
    const { checker } = this.project;
    const type = checker.getTypeOfSymbol(symbol);
    const node = symbol.valueDeclaration ?? key.symbol.valueDeclaration!;
    const name = key.members?.[0] ?? nameOfSymbol(symbol);
    const yields = type.getProperty('~yields');
    if (yields && type.getProperty('name')) {
      return { kind: 'token', name, key, node, service: checker.getTypeOfSymbol(yields) };
    }
    const generic = type.getProperty('~family') && typeArgumentsOf(checker, type)[0];
    const service = generic?.getProperty('service');
    return service && { kind: 'family', name, key, node, service: checker.getTypeOfSymbol(service) };
  }

  private add(declared: Declared): void {
    const { kind, name, node, service } = declared;
    // A table that is spread into another has its entries twice.
    if (this.named(name).some((other) => other.node === node)) return;
    this.byName.set(name, [...this.named(name), declared]);
    const index = kind === 'token' ? service : (service.aliasSymbol ?? service.getSymbol());
    if (kind === 'token' && isAnonymous(service)) this.ofAnonymousTypes.push(declared);
    else this.byService.set(index, [...(this.byService.get(index) ?? []), declared]);
  }
}

export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  const { target } = type as Partial<ts.TypeReference>;
  const count = target?.typeParameters?.length ?? 0;
  // The last argument of a class or an interface may be its `this`.
  return count === 0 ? [] : checker.getTypeArguments(type as ts.TypeReference).slice(0, count);
}

function isAnonymous(type: ts.Type): boolean {
  return type.aliasSymbol === undefined && type.getSymbol()?.name === ts.InternalSymbolName.Type;
}
