import { ts } from 'ts-morph';
import { bare } from '../../project/syntax.ts';
import { initializerOf, type Reader } from './reader.ts';

/** Reads a place that names one of the old library's exports. `node` is `Container` or `interfaces.Container`. */
export function readMention(reader: Reader, node: ts.Node, name: string): void {
  const { application, library } = reader;
  const { parent } = node;
  const fail = (message: string): void => void application.remarks.push({ kind: 'error', node, message });

  if (name === 'container' || name === 'Container' || name === 'DependencyContainer') {
    if (ts.isHeritageClause(parent.parent))
      fail(`A class extends the container of ${library.name}.\nFix: Let it hold one instead.`);
    else if (isConstructed(node) || isTypeOfOldContainer(reader, node)) application.oldMentions.push(node);
    else application.mentions.push(node);
  } else if (/^(Async)?ContainerModule$/.test(name) && ts.isTypeReferenceNode(parent)) {
    application.moduleTypes.push(parent);
  } else if (name === 'decorate' && ts.isCallExpression(parent)) {
    readDecorateCall(reader, parent);
  }
}

function isConstructed(node: ts.Node): boolean {
  return ts.isNewExpression(node.parent) && node.parent.expression === node;
}

/** The type of a factory's parameter, or of a variable that holds a child. */
function isTypeOfOldContainer({ project, origins }: Reader, node: ts.Node): boolean {
  const holder = node.parent.parent;
  if (!ts.isTypeReferenceNode(node.parent)) return false;
  if (ts.isParameter(holder)) return origins.isCallback(holder.parent);
  if (!ts.isVariableDeclaration(holder) || !ts.isIdentifier(holder.name)) return false;
  return origins.of(initializerOf(project, holder.name) ?? holder.name) !== 'root';
}

function readDecorateCall({ library, application }: Reader, call: ts.CallExpression): void {
  if (isMarking(library, call) && ts.isExpressionStatement(call.parent)) application.markings.push(call.parent);
}

/** Whether a call of `decorate` only says that a class is injectable. */
export function isMarking(library: Reader['library'], { arguments: [first] }: ts.CallExpression): boolean {
  const decorator = first && bare(first);
  return (
    decorator !== undefined && ts.isCallExpression(decorator) && library.nameOf(decorator.expression) === 'injectable'
  );
}
