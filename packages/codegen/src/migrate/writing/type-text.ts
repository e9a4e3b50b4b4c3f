import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import { descendants } from '../../project/syntax.ts';
import type { Names } from './names.ts';

/** The compiler notes on each name that it makes what that name stands for. */
type MadeName = ts.Identifier & { readonly symbol?: ts.Symbol };

const printer = ts.createPrinter({ removeComments: true });
const NO_FILE = ts.createSourceFile('type.ts', '', ts.ScriptTarget.Latest);

/** A type as another file can write it. Undefined if that file cannot name some part of it. */
export function typeText(checker: ts.TypeChecker, type: ts.Type, names: Names, draft: Draft): string | undefined {
  const { NoTruncation, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } = ts.NodeBuilderFlags;
  const quotes = draft.style.quote === "'" ? UseSingleQuotesForStringLiteralType : 0;
  const node = checker.typeToTypeNode(type, undefined, NoTruncation | UseAliasDefinedOutsideCurrentScope | quotes);
  if (node === undefined || descendants(node, ts.isImportTypeNode).length > 0) return undefined;

  const parameters = new Set(descendants(node, ts.isTypeParameterDeclaration).map(({ name }) => name.text));
  const references = [
    ...descendants(node, ts.isTypeReferenceNode).map(({ typeName }) => firstNameOf(typeName)),
    ...descendants(node, ts.isTypeQueryNode).map(({ exprName }) => firstNameOf(exprName)),
  ].filter(({ text }) => !parameters.has(text));
  const isInReach = ({ symbol }: MadeName): boolean =>
    symbol !== undefined && !(symbol.flags & ts.SymbolFlags.TypeParameter) && names.canRefer({ symbol }, draft);
  if (!references.every(isInReach)) return undefined;

  const rename = (child: ts.Node): ts.Node => {
    const symbol = references.find((reference) => reference === child)?.symbol;
    if (symbol === undefined) return ts.visitEachChild(child, rename, undefined);
    return ts.factory.createIdentifier(names.refer({ symbol: checker.getExportSymbolOfSymbol(symbol) }, draft, 'type'));
  };
  return printer
    .printNode(ts.EmitHint.Unspecified, rename(node), NO_FILE)
    .replace(/\s*\n\s*/g, ' ')
    .replaceAll('; }', ' }');
}

function firstNameOf(name: ts.EntityName): MadeName {
  return ts.isIdentifier(name) ? name : firstNameOf(name.left);
}
