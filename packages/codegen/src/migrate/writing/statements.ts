import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import { laidOut, onOneLine, type Code } from '../../editing/layout.ts';
import { indentAt } from '../../editing/style.ts';

/** Puts statements in the place of an expression whose value is not used. Its comments that they lack go above them. */
export function replaceWithStatements(draft: Draft, node: ts.Expression, statements: readonly Code[]): void {
  const { lineEnd, semicolon } = draft.style;
  const indent = indentAt(node.getSourceFile().text, node.getStart());
  const newText = statements.map(onOneLine).join(' ');
  const lost = commentsIn(node).filter((comment) => !newText.includes(comment));
  if (statements.length === 1 && lost.length === 0) {
    draft.replace(node, statements[0]!);
    return;
  }
  const { parent } = node;
  const isInBlock = ts.isExpressionStatement(parent) && 'statements' in parent.parent;
  const needsBlock = !isInBlock && statements.length > 1;
  const inner = needsBlock ? indent + draft.style.indent : indent;
  const code = statements.map((each) => laidOut(each, draft.style, inner)).join(semicolon + lineEnd + inner);
  const text = lost.map((comment) => comment + lineEnd + inner).join('') + code;
  const block = `{${lineEnd}${inner}${text}${semicolon}${lineEnd}${indent}}`;
  const isWrapped = ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
  draft.replace(needsBlock && isWrapped ? parent : node, needsBlock ? block : text);
}

/** Adds statements after a class, each on a line of its own. */
export function addAfterClass(draft: Draft, declaration: ts.Node, statements: readonly Code[]): void {
  const { lineEnd, semicolon } = draft.style;
  const statement = ts.findAncestor(declaration, ({ parent }) => 'statements' in parent)!;
  const indent = indentAt(statement.getSourceFile().text, statement.getStart());
  draft.insertAfter(
    statement,
    statements.map((each) => lineEnd + indent + laidOut(each, draft.style, indent) + semicolon).join(''),
  );
}

function commentsIn(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  if (!/\/[/*]/.test(node.getText())) return [];
  const comments = new Map<number, string>();
  const collect = (part: ts.Node): void => {
    const ranges = [ts.getTrailingCommentRanges(text, part.pos), ts.getLeadingCommentRanges(text, part.pos)];
    for (const { pos, end } of part.pos > node.getStart() ? ranges.flatMap((each) => each ?? []) : []) {
      comments.set(pos, text.slice(pos, end));
    }
    part.getChildren().forEach(collect);
  };
  collect(node);
  return [...comments.values()];
}
