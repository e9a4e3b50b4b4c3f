import { ts } from 'ts-morph';
import { lastNameOf } from '../../project/syntax.ts';
import type { Binding, Key, Lifestyle, Module, Request, Source } from '../model.ts';
import { firstThatApplies, type Reason } from '../reasons.ts';
import { classSource, isStatement, requestAt } from './sources.ts';
import { isMethodCall, type MethodCall, type Reader } from './reader.ts';

const SCOPES = new Map<string, Lifestyle>([
  ['inSingletonScope', 'singleton'],
  ['inTransientScope', 'transient'],
  ['inRequestScope', 'perResolve'],
]);
const NAMING = new Set(['whenNamed', 'whenTargetNamed']);
const WITHOUT_EFFECT = new Set(['whenDefault', 'whenTargetIsDefault']);
/** inversify makes these once, whatever the default scope. Version 5.0 does so only for values. */
const MADE_ONCE = new Set(['toConstantValue', 'toConstructor', 'toFunction', 'toFactory', 'toAutoFactory']);

/** Reads a call of `bind` or `rebind`, and the chain of calls on it. */
export function readBindChain(
  reader: Reader,
  bind: ts.CallExpression,
  receiver?: ts.Expression,
  module?: Module,
): void {
  const { keys, origins, application } = reader;
  const chain = chainAfter(bind);
  const [to, ...refinements] = chain;
  const node = chain.at(-1) ?? bind;
  const methodOf = (call: MethodCall): string => call.expression.name.text;
  const key = keys.at(bind.arguments[0]);
  const source = to ? sourceOf(reader, to, key) : ({ kind: 'unknown' } as const);
  const takesValue = source.kind === 'value' || source.kind === 'class';
  for (const call of takesValue ? refinements : chain) call.arguments.forEach((each) => origins.noteCallbacksIn(each));

  const stated = refinements.flatMap((call) => SCOPES.get(methodOf(call)) ?? []).at(-1);
  const followsDefault = source.kind !== 'value' && reader.library.isInversifyBefore('5.1');
  const implied = to && MADE_ONCE.has(methodOf(to)) && !followsDefault ? 'singleton' : undefined;
  const own = source.kind === 'class' ? source.injectable.lifestyle : undefined;
  const naming = refinements.find((call) => NAMING.has(methodOf(call)));
  const name = keys.stringAt(naming?.arguments[0]);
  const deactivation = refinements.find((call) => methodOf(call) === 'onDeactivation' && source.kind !== 'value');
  const strange = refinements.find(
    (call) =>
      !SCOPES.has(methodOf(call)) && !WITHOUT_EFFECT.has(methodOf(call)) && call !== naming && call !== deactivation,
  );
  const isInChild = receiver !== undefined && origins.of(receiver) !== 'root';
  const isConstrained = refinements.some((call) => call !== naming && /^when(?!.*Default)/.test(methodOf(call)));
  const hasUnknownName = naming !== undefined && name === undefined;

  const obstacles: Reason[] = [
    [isInChild, 'it is bound in a child container. Use a scope, or childOf from @mortise/modules'],
    [
      receiver === undefined && module === undefined,
      'it is bound by a function that is handed bind, and not the container',
    ],
    [key === undefined, 'its key is known only at run time'],
    [!isStatement(node), 'the binding is kept in a variable, and may be changed later'],
    [
      source.kind === 'unknown',
      `this .${to ? methodOf(to) : 'bind'}() has no counterpart, or is given something that is known only at run time`,
    ],
    [strange, `${strange && methodOf(strange)} has no exact counterpart`],
    [hasUnknownName, 'its name is no fixed string'],
  ];
  const binding: Binding = {
    node,
    key,
    source,
    lifestyle: stated ?? implied ?? own,
    name,
    replaces: lastNameOf(bind.expression)?.startsWith('rebind'),
    disposer: deactivation?.arguments[0],
    typeArgument: bind.typeArguments?.[0],
    isContextual: isInChild || isConstrained || hasUnknownName,
    obstacle: firstThatApplies(obstacles),
  };
  const owner = receiver && application.creations.find((creation) => creation.node === origins.sourceOf(receiver));
  application.addSite({ node, receiver, module, bind: bind.expression, owner, bindings: [binding] });
}

/** In some versions `rebind` is awaited before the chain goes on. */
function chainAfter(start: ts.Expression): MethodCall[] {
  const { parent } = start;
  if (ts.isAwaitExpression(parent) || ts.isParenthesizedExpression(parent)) return chainAfter(parent);
  const next = parent.parent;
  return isMethodCall(next) && next.expression === parent ? [next, ...chainAfter(next)] : [];
}

function sourceOf(reader: Reader, to: MethodCall, key: Key | undefined): Source {
  const [first, second] = to.arguments;
  switch (to.expression.name.text) {
    case 'toSelf':
      return classSource(reader, key?.classSymbol);
    case 'to':
      return classSource(reader, reader.keys.fixedClassAt(first!));
    case 'toConstantValue':
    case 'toConstructor':
    case 'toFunction':
      return { kind: 'value', expression: first! };
    case 'toDynamicValue':
    case 'toFactory':
      return { kind: 'factory', expression: first! };
    case 'toResolvedValue': {
      if (second !== undefined && !ts.isArrayLiteralExpression(second)) return { kind: 'unknown' };
      return { kind: 'factory', expression: first!, parameters: parametersOf(reader, first!, second?.elements ?? []) };
    }
    case 'toService':
      return { kind: 'alias', target: requestAt(reader, first!) };
    case 'toAutoFactory':
      return { kind: 'lazy', target: requestAt(reader, first!) };
    default:
      return { kind: 'unknown' };
  }
}

function parametersOf(reader: Reader, factory: ts.Expression, entries: readonly ts.Expression[]): Request[] {
  const { checker } = reader.project;
  const parameters = checker.getTypeAtLocation(factory).getCallSignatures()[0]?.parameters ?? [];
  return entries.map((entry, index) => {
    const parameter = parameters[index];
    return { ...requestAt(reader, entry), wanted: parameter && checker.getTypeOfSymbol(parameter) };
  });
}
