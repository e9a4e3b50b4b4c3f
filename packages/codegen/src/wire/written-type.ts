import { ts } from 'ts-morph';
import type { Project } from '../project/project.ts';
import { typeArgumentsOf } from './tokens.ts';

/** A type, and how it was written. Only the latter knows that a `number` was called `Port`. */
export interface WrittenType {
  readonly type: ts.Type;
  readonly node: ts.TypeNode | undefined;
}

/** The type without `undefined`, if it admits that. */
export function withoutUndefined(project: Project, { type, node }: WrittenType): WrittenType | undefined {
  const parts = type.isUnion() ? type.types : [];
  const has = (flag: ts.TypeFlags): boolean => parts.some(({ flags }) => flags & flag);
  if (!has(ts.TypeFlags.Undefined) || has(ts.TypeFlags.Null)) return undefined;
  const written = node && ts.isUnionTypeNode(node) ? node.types : [node];
  const rest = written.filter((part) => part?.kind !== ts.SyntaxKind.UndefinedKeyword);
  return { type: project.checker.getNonNullableType(type), node: rest.length === 1 ? rest[0] : undefined };
}

/** The class, interface or alias that a type is called by. */
export function symbolOf(project: Project, { type, node }: WrittenType): ts.Symbol | undefined {
  const written = node && ts.isTypeReferenceNode(node) ? project.symbolAt(node.typeName) : undefined;
  if (written?.declarations && !(written.flags & ts.SymbolFlags.TypeParameter)) return written;
  const symbol = type.aliasSymbol ?? type.getSymbol();
  return symbol && symbol.name !== ts.InternalSymbolName.Type ? project.resolved(symbol) : undefined;
}

export function argumentsOf(project: Project, { type, node }: WrittenType): WrittenType[] {
  return paired(project, typeArgumentsOf(project.checker, type), node);
}

/** The arguments of a generic interface, and not those of an alias for it. */
export function ownArgumentsOf(project: Project, { type, node }: WrittenType): WrittenType[] {
  return paired(project, project.checker.getTypeArguments(type as ts.TypeReference), node);
}

/** What a function without parameters returns. */
export function resultOf({ type, node }: WrittenType): WrittenType | undefined {
  const [signature, ...others] = type.getCallSignatures();
  if (signature === undefined || others.length > 0 || signature.parameters.length > 0) return undefined;
  const written = node && ts.isFunctionTypeNode(node) ? node.type : undefined;
  return { type: signature.getReturnType(), node: written };
}

export function isPlainValue(type: ts.Type): boolean {
  const plain = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.BigIntLike;
  return type.isUnion() ? type.types.every(isPlainValue) : (type.flags & plain) !== 0;
}

function argumentNodesOf(node: ts.TypeNode | undefined): readonly ts.TypeNode[] {
  if (node === undefined) return [];
  if (ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node)) return argumentNodesOf(node.type);
  if (ts.isArrayTypeNode(node)) return [node.elementType];
  return ts.isTypeReferenceNode(node) ? (node.typeArguments ?? []) : [];
}

/** What is written may be a base class's type parameter, or an argument of an alias. Such a node is left out. */
function paired({ checker }: Project, types: readonly ts.Type[], generic: ts.TypeNode | undefined): WrittenType[] {
  const nodes = argumentNodesOf(generic);
  return types.map((type, index) => {
    const node = nodes[index];
    return { type, node: node && checker.getTypeFromTypeNode(node) === type ? node : undefined };
  });
}
