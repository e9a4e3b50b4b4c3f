import MagicString from 'magic-string';
import { ts } from 'ts-morph';
import { nameOfSymbol } from '../project/classes.ts';
import type { Project } from '../project/project.ts';
import { namesIn } from '../project/syntax.ts';
import type { Exports } from './exports.ts';
import { ImportList } from './import-list.ts';
import { laidOut, type Code } from './layout.ts';
import { removeCode } from './removal.ts';
import { indentAt, lineStartAt, propertyAccess, type Style } from './style.ts';

/** A class, a token or a type, and the names that lead on from it, as in `TYPES.Logger`. */
export interface Reference {
  readonly symbol: ts.Symbol;
  readonly members?: readonly string[];
}

/** A file as it will be: a new one, or one of the project with edits. */
export class Draft {
  private readonly text: MagicString;
  private readonly imports: ImportList;
  private importedNames: Map<ts.Symbol, ts.Identifier> | undefined;

  constructor(
    private readonly project: Project,
    private readonly exports: Exports,
    readonly path: string,
    readonly style: Style,
    readonly source?: ts.SourceFile,
  ) {
    this.text = new MagicString(source?.text ?? '');
    this.imports = new ImportList(style);
  }

  /** The name here of what a package exports. */
  fromPackage(module: string, name: string, as: 'value' | 'type' = 'value', preferredName = name): string {
    const existing = this.source?.statements
      .filter(ts.isImportDeclaration)
      .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === module)
      .flatMap(namesIn)
      .find(({ text, parent }) => text === preferredName && !ts.isTypeOnlyImportDeclaration(parent));
    return existing?.text ?? this.imports.placeholderFor(module, name, as === 'value', preferredName);
  }

  /** The name here of what another file exports, which need not exist yet. */
  fromFile(path: string, name: string): string {
    return path === this.path ? name : this.fromPackage(this.specifierOf(path), name);
  }

  specifierOf(path: string): string {
    return this.exports.specifiers.relative(this.path, path);
  }

  /** An expression or a type name for a reference. Undefined if this file cannot import it. */
  refer({ symbol, members = [] }: Reference, as: 'value' | 'type' = 'value'): string | undefined {
    const name = this.nameOf(symbol, as === 'value');
    return name && members.reduce((object, member) => propertyAccess(object, member, this.style), name);
  }

  replace(node: ts.Node, code: Code): void {
    this.replaceRange(node.getStart(), node.end, code);
  }

  replaceRange(start: number, end: number, code: Code): void {
    const { original } = this.text;
    const column = start - lineStartAt(original, start);
    this.text.overwrite(start, end, laidOut(code, this.style, indentAt(original, start), column));
  }

  remove(start: number, end: number): void {
    removeCode(this.text, start, end);
  }

  insertBefore(node: ts.Node, text: string): void {
    this.text.prependRight(node.getStart(), text);
  }

  /** Inserts before a statement, in a way that outlasts any edit of the statement itself. */
  insertAhead(statement: ts.Node, text: string): void {
    this.text.appendLeft(statement.getStart(), text);
  }

  insertAfter(node: ts.Node, text: string): void {
    this.text.appendLeft(node.end, text);
  }

  /** Adds lines at the end. */
  append(...lines: string[]): void {
    this.text.append(lines.map((line) => line + this.style.lineEnd).join(''));
  }

  /** A node's text, with the edits that have been made inside it. */
  textOf(node: ts.Node): string {
    return this.textBetween(node.getStart(), node.end);
  }

  textBetween(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  finish(): string {
    if (!this.text.hasChanged()) return this.text.original;
    return this.imports.applyTo(this.path, this.text.toString(), this.source);
  }

  private nameOf(symbol: ts.Symbol, isValue: boolean): string | undefined {
    const declaration = symbol.declarations?.[0];
    if (declaration === undefined) return undefined;
    const name = nameOfSymbol(symbol);
    const imported = this.importedName(symbol);
    if (imported && (!isValue || !ts.isTypeOnlyImportDeclaration(imported.parent))) return imported.text;

    const file = declaration.getSourceFile();
    const found = file === this.source ? undefined : this.exports.find(symbol, this.path);
    if (found !== undefined) {
      if (imported) this.imports.supersede(imported.text);
      return this.imports.placeholderFor(found.module, found.name, isValue, imported?.text ?? name);
    }
    const block = ts.findAncestor(declaration.parent, ts.isModuleBlock);
    if (block === undefined) return file === this.source || !ts.isExternalModule(file) ? name : undefined;
    if (block.parent.flags & ts.NodeFlags.GlobalAugmentation) return name;
    const namespace = ts.isIdentifier(block.parent.name) ? this.project.symbolAt(block.parent.name) : undefined;
    const outer = namespace && this.nameOf(namespace, isValue);
    return outer && `${outer}.${name}`;
  }

  private importedName(symbol: ts.Symbol): ts.Identifier | undefined {
    const names = (): ts.Identifier[] => this.source?.statements.filter(ts.isImportDeclaration).flatMap(namesIn) ?? [];
    this.importedNames ??= new Map(names().map((name) => [this.project.symbolAt(name)!, name]));
    return this.importedNames.get(symbol);
  }
}
