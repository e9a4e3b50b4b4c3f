import MagicString from 'magic-string';
import { ts } from 'ts-morph';
import { namesIn } from '../project/syntax.ts';
import { between, laidOut, object } from './layout.ts';
import { removeCode } from './removal.ts';
import { lineStartAt, quoted, type Style } from './style.ts';

export interface NewImport {
  readonly module: string;
  readonly name: string;
  readonly localName: string;
  readonly isValue: boolean;
}

/** The text of a file with some imports added, and the `unused` names taken out of the others. */
export function withImports(
  file: ts.SourceFile,
  imports: readonly NewImport[],
  unused: ReadonlySet<ts.Identifier>,
  style: Style,
): string {
  const text = new MagicString(file.text);
  const byModule = new Map<string, NewImport[]>();
  for (const each of imports) byModule.set(each.module, [...(byModule.get(each.module) ?? []), each]);

  const declarations = file.statements.filter(ts.isImportDeclaration);
  const removed = new Set<ts.ImportDeclaration>();
  for (const declaration of declarations) {
    const module = moduleOf(declaration);
    const names = namesIn(declaration);
    if (names.length > 0 && names.every((name) => unused.has(name))) {
      removed.add(declaration);
      removeCode(text, declaration.getStart(), declaration.end);
      continue;
    }
    const offered = byModule.get(module) ?? [];
    const merged = offered.filter((each) => fits(each, declaration));
    byModule.set(
      module,
      offered.filter((each) => !merged.includes(each)),
    );
    editClause(text, declaration, merged, unused);
  }

  const statements = new Map<number, string[]>();
  for (const [module, added] of byModule) {
    const position = placeFor(module, file, declarations);
    statements.set(position, [...(statements.get(position) ?? []), ...statementsFor(module, added, style)]);
  }
  for (const [position, lines] of statements) {
    const needsGap = declarations.length === 0 && lines.length > 0;
    const isOnLastLine = position !== lineStartAt(file.text, position);
    const allLines = [...(isOnLastLine ? [''] : []), ...lines, ...(needsGap ? [''] : [])];
    if (lines.length > 0) text.appendLeft(position, allLines.map((line) => line + style.lineEnd).join(''));
  }
  const result = text.toString();
  const hasLostItsTop =
    imports.length === 0 && removed.size === declarations.length && declarations[0]?.getStart() === 0;
  return hasLostItsTop ? result.replace(/^[\r\n]+/, '') : result;
}

function moduleOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return (moduleSpecifier as ts.StringLiteral).text;
}

function elementsOf({ importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  const bindings = importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

function fits({ name, isValue }: NewImport, declaration: ts.ImportDeclaration): boolean {
  const isTypeOnly = declaration.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  return name !== 'default' && elementsOf(declaration).length > 0 && isValue !== isTypeOnly;
}

/** At least one of the declaration's names stays. */
function editClause(
  text: MagicString,
  declaration: ts.ImportDeclaration,
  added: readonly NewImport[],
  unused: ReadonlySet<ts.Identifier>,
): void {
  const { name, namedBindings } = declaration.importClause ?? {};
  if (namedBindings === undefined) return;
  if (name && unused.has(name)) text.remove(name.getStart(), namedBindings.getStart());
  const elements = elementsOf(declaration);
  const last = elements.findLast((element) => !unused.has(element.name));
  if (last === undefined) {
    const isEmptied = elements.length > 0;
    if (isEmptied)
      text.overwrite(namedBindings.getStart(), namedBindings.end, `{ ${added.map(elementFor).join(', ')} }`);
    if (isEmptied && added.length === 0) text.remove(name!.end, namedBindings.end);
    return;
  }
  for (const [index, element] of elements.entries()) {
    if (!unused.has(element.name)) continue;
    if (element.pos < last.pos) text.remove(element.getStart(), elements[index + 1]!.getStart());
    else text.remove(elements[index - 1]!.end, element.end);
  }
  const separator = /(\r\n|\r|\n)[ \t]*$/.exec(text.original.slice(last.pos, last.getStart()))?.[0] ?? ' ';
  text.appendLeft(last.end, added.map((each) => `,${separator}${elementFor(each)}`).join(''));
}

function elementFor({ name, localName }: NewImport): string {
  return name === localName ? name : `${name} as ${localName}`;
}

function statementsFor(module: string, imports: readonly NewImport[], style: Style): string[] {
  const from = ` from ${quoted(module, style)}${style.semicolon}`;
  return [true, false].flatMap((isValue) => {
    const keyword = isValue ? 'import ' : 'import type ';
    const group = imports.filter((each) => each.isValue === isValue);
    const named = group.filter(({ name }) => name !== 'default').map(elementFor);
    const lines = group.filter(({ name }) => name === 'default').map(({ localName }) => keyword + localName + from);
    return named.length === 0 ? lines : [...lines, laidOut(between(keyword, object(named), from), style)];
  });
}

/** A package goes before the first package that has names imported, and a file after the imports at the top. */
function placeFor(module: string, file: ts.SourceFile, declarations: readonly ts.ImportDeclaration[]): number {
  const [first] = declarations;
  if (first === undefined) return topOf(file);
  const firstWithNames = declarations.find(({ importClause }) => importClause);
  if (!module.startsWith('.') && firstWithNames) return firstWithNames.getStart();
  const following = file.statements.slice(file.statements.indexOf(first));
  const count = following.findIndex((statement) => !ts.isImportDeclaration(statement));
  const { end } = following.at(count < 0 ? -1 : count - 1)!;
  const restOfLine = /^[ \t]*(\/\/[^\r\n]*)?(\r\n|\r|\n)/.exec(file.text.slice(end));
  return end + (restOfLine?.[0].length ?? 0);
}

/** After a shebang, directives and a header that stands apart, and before the comment of the first statement. */
function topOf(file: ts.SourceFile): number {
  const first = file.statements.find((each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression));
  if (first === undefined) return file.end;
  let position = first.getStart();
  for (const comment of (ts.getLeadingCommentRanges(file.text, first.pos) ?? []).reverse()) {
    const lineEnds = file.text.slice(comment.end, position).match(/\r\n|\r|\n/g) ?? [];
    if (lineEnds.length > 1 || file.text.startsWith('///', comment.pos)) break;
    position = comment.pos;
  }
  return position;
}
