import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import type { Resolve } from '../model.ts';
import { dependencyFor } from './dependencies.ts';
import type { Writer } from './writer.ts';

/** Rewrites a call of `get`, `resolve` or `isBound` that is no dependency of a binding. */
export function rewriteResolve(writer: Writer, resolve: Resolve): void {
  const { node, receiver, key, name, computedName, isAsync, isTest } = resolve;
  const draft = writer.drafts.of(node);
  if (!writer.division.isServedByMortise(resolve)) {
    draft.replace(receiver, writer.names.legacyOf(draft.textOf(receiver), draft));
    return;
  }
  const method = (node.expression as ts.PropertyAccessExpression).name;
  const container = draft.textOf(receiver);
  if (isTest) {
    draft.replaceRange(method.getStart(), node.end, `has(${writer.keys.codeOf(key!, name, draft)})`);
  } else if (computedName === undefined) {
    draft.replaceRange(
      method.getStart(),
      node.end,
      `${isAsync ? 'getAsync' : 'get'}(${dependencyFor(writer, resolve, draft)})`,
    );
    keepStatedType(writer, resolve, draft);
  } else {
    draft.replace(node, choiceByName(resolve, `${container}.get(${dependencyFor(writer, resolve, draft)})`, draft));
  }
}

/** `named` is code for what `byName` gives. */
export function choiceByName(
  { node, computedName, isAsync, isOptional }: Resolve,
  named: string,
  draft: Draft,
): string {
  const name = draft.textOf(computedName!);
  const choice = `${named}.${isAsync ? 'getAsync' : 'get'}(${name})`;
  if (!isOptional) return choice;
  const conditional = `${named}.has(${name}) ? ${choice} : ${isAsync ? 'Promise.resolve(undefined)' : 'undefined'}`;
  const standsAlone =
    ts.isArrowFunction(node.parent) || ts.isReturnStatement(node.parent) || ts.isVariableDeclaration(node.parent);
  return standsAlone ? conditional : `(${conditional})`;
}

/** The `T` of `get<T>` was an assertion. It stays one where the key's own type would not do. */
export function keepStatedType({ project, types }: Writer, resolve: Resolve, draft: Draft): void {
  const { node, isMany, isAsync, isOptional } = resolve;
  const stated = node.typeArguments?.[0];
  if (stated === undefined) return;
  const isAny = (project.checker.getTypeFromTypeNode(stated).flags & ts.TypeFlags.Any) !== 0;
  if (!isAny && types.satisfies(resolve, false)) return;
  const element = isMany ? `Array<${stated.getText()}>` : stated.getText();
  const result = isOptional && !isMany ? `${element} | undefined` : element;
  const assertion = `${isAny ? '' : 'as unknown '}as ${isAsync ? `Promise<${result}>` : result}`;
  draft.replace(node, `(${draft.textOf(node)} ${assertion})`);
}
