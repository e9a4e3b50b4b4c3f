import { ts } from 'ts-morph';
import { isOwn } from '../../project/project.ts';
import { bare, lastNameOf } from '../../project/syntax.ts';
import type { Callback, Load, Module } from '../model.ts';
import { readBindChain } from './inversify-bindings.ts';
import { isTrue, lifestyleIn, optionsIn, type MethodCall, type Reader } from './reader.ts';

export const BINDING = new Set(['bind', 'rebind', 'rebindSync', 'rebindAsync']);

/** Reads a `new Container(...)` of inversify. */
export function readCreation({ project, origins, application }: Reader, node: ts.NewExpression): void {
  if (origins.isChild(node)) return;
  const [argument] = node.arguments ?? [];
  const options = optionsIn(argument && origins.sourceOf(argument));
  const scope = options?.get('defaultScope');
  const lifestyle = scope ? lifestyleIn(project, scope) : 'transient';
  if (options === undefined || lifestyle === undefined) {
    const message = 'The default scope of this container is known only at run time.\nFix: Write the options out.';
    application.remarks.push({ kind: 'error', node, message });
  }
  const bindsUnasked = isTrue(options?.get('autobind')) || isTrue(options?.get('autoBindInjectable'));
  application.creations.push({ node, lifestyle: lifestyle ?? 'transient', bindsUnasked });
}

/** Reads a `new ContainerModule(...)` and the bindings in it. Gives the calls of `bind` that it has read. */
export function readModule(reader: Reader, node: ts.NewExpression): ts.CallExpression[] {
  const argument = node.arguments?.[0] && bare(node.arguments[0]);
  const callback = argument && isCallback(argument) ? argument : undefined;
  const module: Module = { node, callback, obstacle: callback ? undefined : 'its function is written elsewhere' };
  reader.application.modules.push(module);

  const calls: ts.CallExpression[] = [];
  for (const use of callback ? reader.origins.usesOfParameters(callback) : []) {
    const callee = ts.isPropertyAccessExpression(use.parent) ? use.parent : use;
    const call = callee.parent;
    if (ts.isCallExpression(call) && call.expression === callee && isBind(reader, callee)) calls.push(call);
    else module.obstacle ??= `it uses ${callee.getText()} for more than a binding`;
  }
  for (const call of calls) readBindChain(reader, call, undefined, module);
  return calls;
}

/** Whether it is the function `bind` or `rebind` that a module is given. */
export function isBind({ project, library }: Reader, callee: ts.Expression): boolean {
  const type = project.checker.getTypeAtLocation(callee);
  if (/^(Bind|Rebind)(Sync|Async)?$/.test(library.nameOfType(type) ?? '')) return true;
  const result = type.getCallSignatures()[0]?.getReturnType();
  const syntax = result && project.checker.getAwaitedType(result);
  return BINDING.has(lastNameOf(callee) ?? '') && syntax?.getProperty('toConstantValue') !== undefined;
}

export function readLoad({ project, origins, application }: Reader, node: MethodCall): Load {
  const modules = node.arguments.map((argument) => {
    const source = origins.sourceOf(argument);
    const maker = ts.isCallExpression(source) ? source.expression : source;
    const file = project.symbolAt(maker)?.valueDeclaration?.getSourceFile();
    return file && !isOwn(file) ? 'foreign' : application.modules.find((module) => module.node === source);
  });
  return { node, receiver: node.expression.expression, modules };
}

export function isCallback(node: ts.Node): node is Callback {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}
