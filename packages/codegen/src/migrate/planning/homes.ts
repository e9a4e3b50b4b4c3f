import { ts } from 'ts-morph';
import type { Reference } from '../../editing/draft.ts';
import { isOwn } from '../../project/project.ts';
import { descendants, namesIn, tableIn } from '../../project/syntax.ts';
import type { Home, Key } from '../model.ts';
import type { Reader } from '../reading/reader.ts';

/** Knows the constants that hold keys, and which of them can become a token where they are. */
export class Homes {
  /** Constants and tables that the project uses for something other than a key of the container. */
  private readonly usedOtherwise = new Set<ts.Node>();

  constructor(private readonly reader: Reader) {
    const { project, keys } = reader;
    const homes = [...keys.all].flatMap((key) => [...key.homes]);
    const holders = new Set(homes.map((home) => this.referenceTo(home)?.symbol));
    const declared = new Set([...holders].map((holder) => holder?.name));
    for (const source of project.sources) {
      const imported = source.statements.filter(ts.isImportDeclaration).flatMap(namesIn);
      const aliases = new Set(imported.filter((name) => holders.has(project.symbolAt(name))).map(({ text }) => text));
      for (const name of descendants(source, ts.isIdentifier)) {
        const holder = declared.has(name.text) || aliases.has(name.text) ? project.symbolAt(name) : undefined;
        if (holder !== undefined && holders.has(holder) && isUseOfValue(name)) this.noteUse(name, holder);
      }
    }
  }

  /** The constant that can be turned into the key's token, if there is one. */
  convertibleOf({ homes, literal }: Key): Home | undefined {
    return [...homes].find((home) => {
      const holder = this.referenceTo(home)?.symbol.valueDeclaration;
      if (holder === undefined || !isOwn(holder.getSourceFile()) || ts.isClassLike(holder)) return false;
      // Another file may know the same string, and could not import a local constant.
      const isInReach = literal === undefined || ts.findAncestor(holder, ts.isBlock) === undefined;
      return (
        isInReach && !this.usedOtherwise.has(home) && !this.usedOtherwise.has(holder) && !hasFixedType(home, holder)
      );
    });
  }

  referenceTo(home: Home): Reference | undefined {
    const { project } = this.reader;
    const members: string[] = [];
    let node: ts.Node = home;
    while (!ts.isVariableDeclaration(node) && !ts.isClassDeclaration(node) && !ts.isExportAssignment(node)) {
      if (ts.isSourceFile(node) || ts.isFunctionLike(node)) return undefined;
      if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node))
        members.unshift((node.name as ts.Identifier).text);
      node = node.parent;
    }
    const module = project.checker.getSymbolAtLocation(node.getSourceFile());
    const symbol = node.name ? project.symbolAt(node.name) : module?.exports?.get(ts.InternalSymbolName.Default);
    return symbol && { symbol, members };
  }

  /** The constant that an expression names directly. */
  homeAt(expression: ts.Node): ts.Declaration | undefined {
    const name = ts.isElementAccessExpression(expression) ? expression.argumentExpression : expression;
    return this.reader.project.symbolAt(name)?.valueDeclaration;
  }

  /** Follows `TYPES` to `TYPES.Logger`. A use that ends at a table concerns all its entries. */
  private noteUse(name: ts.Identifier, holder: ts.Symbol): void {
    let node: ts.Node = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
    while (isTable(this.homeAt(node)) && isAccessTo(node)) node = node.parent;
    if (this.reader.keys.expressions.has(node)) return;
    const declaration = this.homeAt(node);
    this.usedOtherwise.add(declaration === undefined || isTable(declaration) ? holder.valueDeclaration! : declaration);
  }
}

function isTable(declaration: ts.Declaration | undefined): boolean {
  if (declaration === undefined) return false;
  return (
    tableIn(ts.isExportAssignment(declaration) ? declaration.expression : (declaration as Home).initializer) !==
    undefined
  );
}

function isAccessTo(node: ts.Node): boolean {
  const { parent } = node;
  return (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && parent.expression === node;
}

/** An interface may have the constant's name. */
function isUseOfValue(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAccessExpression(parent)) return true;
  const isLink = ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
  const isType = ts.isTypeReferenceNode(parent) || ts.isHeritageClause(parent.parent);
  return !isLink && !isType && (parent as ts.NamedDeclaration).name !== name;
}

/** An annotation or an assertion on the way from the constant to its table would refuse a token. */
function hasFixedType(home: Home, holder: ts.Node): boolean {
  const fixes = ts.findAncestor(home, (node) => {
    const { type } = node as Partial<ts.VariableDeclaration>;
    if (type !== undefined && !ts.isConstTypeReference(type)) return true;
    return node === holder ? 'quit' : false;
  });
  return fixes !== undefined;
}
