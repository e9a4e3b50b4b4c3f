import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import { freeName } from '../../editing/import-list.ts';
import { array, call, type Code } from '../../editing/layout.ts';
import { pascalCase } from '../../project/classes.ts';
import { bare, descendants, hasModifier, isMemberName } from '../../project/syntax.ts';
import type { Binding, Resolve } from '../model.ts';
import { hasUntypedParameter, statedTypeOf } from '../planning/key-types.ts';
import { callbackOf, isUnconditional, wouldBeDeferred } from '../planning/timing.ts';
import { checkedDependencyFor, dependencyFor } from './dependencies.ts';
import { choiceByName, keepStatedType } from './resolves.ts';
import { typeText } from './type-text.ts';
import type { Writer } from './writer.ts';

/** The resolves of a binding that become its declared dependencies. */
export function absorbedBy({ resolves = [] }: Binding): Resolve[] {
  return resolves.filter(({ isTest }) => !isTest);
}

/** Whether the instance is given the service itself, and not a function that resolves it. */
export function isHeld(resolve: Resolve, binding: Binding): boolean {
  return !resolve.isAsync && resolve.computedName === undefined && isUnconditional(resolve, binding);
}

/** The arguments after the key, for a value or a factory that `expression` gives. */
export function factorySource(writer: Writer, binding: Binding, expression: ts.Expression, draft: Draft): Code[] {
  const { source, typeArgument } = binding;
  const resolves = absorbedBy(binding);
  if (source.kind === 'value' && resolves.length === 0) {
    // The stated type is what gave a literal or a function's parameters theirs.
    const needsType = typeArgument !== undefined && !ts.isIdentifier(expression) && !ts.isNewExpression(expression);
    const type = needsType ? `<${draft.textOf(typeArgument)}>` : '';
    return [`${draft.fromPackage('@mortise/core', 'useValue')}${type}(${draft.textOf(expression)})`];
  }
  if (wouldBeDeferred(binding)) {
    const message = 'This value is now made at its first use, or by container.start(), and not as it is bound.';
    writer.remarks.push({ kind: 'note', node: expression, message });
  }
  const callback = callbackOf(binding);
  const construction = constructionIn(writer, binding, source.kind === 'value' ? expression : callback?.body, draft);
  if (construction !== undefined) return construction;

  const result = source.kind === 'factory' ? writer.types.resultOf(expression) : undefined;
  const isAsync = writer.library.awaitsPromises && result !== undefined && writer.types.isPromise(result);
  const verb = draft.fromPackage('@mortise/core', isAsync ? 'useAsyncFactory' : 'useFactory');
  const given = source.kind === 'factory' ? source.parameters : undefined;
  if (given !== undefined || (source.kind === 'factory' && callback === undefined)) {
    const list = (given ?? []).map((request) => checkedDependencyFor(writer, request, draft));
    return [call(verb, array(list), draft.textOf(expression))];
  }

  const parameters = absorb(writer, binding, callback?.body ?? expression, draft);
  const returned = returnTypeOf(writer, binding, isAsync, draft);
  const head = `(${[...parameters.keys()].join(', ')})${returned ? `: ${returned}` : ''}`;
  const prefix = callback && hasModifier(callback, ts.ModifierFlags.Async) ? 'async ' : '';
  const body = draft.textOf(callback?.body ?? expression);
  const wrapped = callback === undefined && body.startsWith('{') ? `(${body})` : body;
  return [call(verb, array([...parameters.values()]), `${prefix}${head} => ${wrapped}`)];
}

/** A function that a factory returns may have had the types of its parameters from the old library's signatures. */
function returnTypeOf(writer: Writer, binding: Binding, isAsync: boolean, draft: Draft): string | undefined {
  const { library, project, types, names } = writer;
  const callback = callbackOf(binding);
  const stated = callback?.type ?? (isAsync ? undefined : statedTypeOf(binding));
  const isOld = stated !== undefined && ts.isTypeReferenceNode(stated) && library.nameOf(stated.typeName) !== undefined;
  if (stated !== undefined && !isOld) return draft.textOf(stated);
  const result = callback && hasUntypedParameter(callback) ? types.resultOf(callback) : undefined;
  if (result === undefined || result.getCallSignatures().length === 0) {
    return callback === undefined && stated !== undefined ? draft.textOf(stated) : undefined;
  }
  return typeText(project.checker, result, names, draft);
}

/** `new X(container.get(A), 'text')` is the class `X` with a list. */
function constructionIn(writer: Writer, binding: Binding, body: ts.Node | undefined, draft: Draft): Code[] | undefined {
  const node = body && ts.isExpression(body) ? bare(body) : undefined;
  const isGiven = binding.source.kind === 'factory' && binding.source.parameters !== undefined;
  if (node === undefined || !ts.isNewExpression(node) || node.typeArguments || isGiven) return undefined;
  const symbol = writer.facts.reader.keys.fixedClassAt(node.expression);
  const [signature, ...others] = symbol ? writer.project.checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
  const args = node.arguments ?? [];
  if (signature?.parameters.length !== args.length || others.length > 0 || signature.typeParameters) return undefined;

  const resolves = absorbedBy(binding).filter(
    (resolve) => isHeld(resolve, binding) && writer.types.satisfies(resolve, false),
  );
  const list: string[] = [];
  for (const argument of args) {
    const resolve = resolves.find((each) => each.node === argument);
    if (resolve !== undefined) list.push(dependencyFor(writer, resolve, draft));
    else if (ts.isLiteralExpression(argument) && !ts.isRegularExpressionLiteral(argument)) {
      list.push(`${draft.fromPackage('@mortise/core', 'value')}(${argument.getText()})`);
    } else return undefined;
  }
  return [draft.textOf(node.expression), array(list)];
}

/** Puts a parameter in the place of each resolve, and gives each parameter's dependency. */
function absorb(writer: Writer, binding: Binding, body: ts.Node, draft: Draft): Map<string, string> {
  const taken = new Set(
    descendants(body, ts.isIdentifier)
      .filter((name) => !isMemberName(name))
      .map(({ text }) => text),
  );
  const parameters = new Map<string, string>();
  const resolves = absorbedBy(binding).sort((a, b) => a.node.end - b.node.end);
  for (const resolve of resolves) {
    const isCalled = resolve.computedName === undefined && !isHeld(resolve, binding);
    const inner = dependencyFor(writer, resolve, draft);
    const deferral = resolve.isAsync ? 'lazyAsync' : 'lazy';
    const dependency = isCalled ? `${draft.fromPackage('@mortise/core', deferral)}(${inner})` : inner;
    const name = freeName(parameterNameFor(resolve, isCalled), taken);
    taken.add(name);
    parameters.set(name, dependency);
    if (resolve.computedName !== undefined) {
      draft.replace(resolve.node, choiceByName(resolve, name, draft));
    } else {
      draft.replace(resolve.node, isCalled ? `${name}()` : name);
      keepStatedType(writer, resolve, draft);
    }
  }
  return parameters;
}

function parameterNameFor({ key, name = '', isMany, computedName }: Resolve, isCalled: boolean): string {
  const label = /[a-z]/.test(key!.label) ? key!.label : key!.label.toLowerCase();
  const noun = pascalCase(`${name} ${label}`) + (isMany || computedName ? 's' : '');
  if (isCalled) return `get${noun}`;
  const word = noun.charAt(0).toLowerCase() + noun.slice(1);
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, word);
  return scanner.scan() === ts.SyntaxKind.Identifier ? word : `the${noun}`;
}
