import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { classAt, classOfConstructor } from '../project/classes.ts';
import { shortPath, type NodeRemark } from '../project/outcome.ts';
import type { Project } from '../project/project.ts';
import { bare, lastNameOf, namesIn, specifiersOf, walk } from '../project/syntax.ts';
import { notAClass, otherGeneratedFile } from './messages.ts';

/** Stands in for the generated file while the project is read, so that a stale or missing one changes nothing. */
export const STAND_IN = `
export declare function wired<T>(type: abstract new (...args: never) => T, values?: object): { '~builds': T };
export declare function autoWiring(options?: object): { name: string };
`;

export interface WiredCall {
  readonly symbol: ts.Symbol;
  readonly call: ts.CallExpression;
  /** The parameters that it gives by name. */
  readonly given?: readonly string[];
}

/** What the project does with the generated file, and with `register`. */
export interface Uses {
  readonly wired: WiredCall[];
  /** The calls of a container's `register`, and of `append`. */
  readonly registrations: ts.CallExpression[];
  readonly faults: NodeRemark[];
}

export function findUses(project: Project, out: string): Uses {
  const uses: Uses = { wired: [], registrations: [], faults: [] };
  const module = project.checker.getSymbolAtLocation(project.program.getSourceFile(out)!)!;
  const wired = project.checker.tryGetMemberInModuleExports('wired', module);

  for (const source of project.sources) {
    const imported = source.statements.filter(ts.isImportDeclaration).flatMap(namesIn);
    const names = new Set([
      'wired',
      ...imported.filter((name) => project.symbolAt(name) === wired).map(({ text }) => text),
    ]);
    walk(source, (node) => {
      if (ts.isCallExpression(node) && isRegistration(project, node)) uses.registrations.push(node);
      if (!ts.isIdentifier(node) || !names.has(node.text) || !isUse(node) || project.symbolAt(node) !== wired) return;
      addCall(project, node, uses);
    });
    for (const node of specifiersOf(source)) {
      if (!/(^|\/)wired\.gen(\.\w+)?$/.test(node.text) || project.fileOf(node) !== undefined) continue;
      // Another project's file is that project's to write.
      if (!source.fileName.startsWith(posix.dirname(project.config.path))) continue;
      uses.faults.push({ kind: 'error', node, message: otherGeneratedFile(shortPath(project.cwd, out)) });
    }
  }
  return uses;
}

/** The classes that are the key of some registration. */
export function registeredClasses(project: Project, { registrations }: Uses): Set<ts.Symbol> {
  const calls = registrations.filter((call) => lastNameOf(call.expression) === 'register');
  return new Set(calls.flatMap(({ arguments: [key] }) => classAt(project, key!) ?? []));
}

function isUse({ parent }: ts.Identifier): boolean {
  return !ts.isImportSpecifier(parent) && !ts.isExportSpecifier(parent) && !ts.isTypeQueryNode(parent);
}

/** It goes by the name and the first argument: the type of a long chain of `register` takes as long as compiling it. */
function isRegistration(project: Project, { expression, arguments: args }: ts.CallExpression): boolean {
  if (ts.isPropertyAccessExpression(expression)) return expression.name.text === 'register' && args.length > 0;
  if (lastNameOf(expression) !== 'append' || args.length < 3) return false;
  const declaration = project.checker.getSymbolAtLocation(expression)?.declarations?.[0];
  const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return from !== undefined && /mortise\/collections/.test(from.getText());
}

function addCall(project: Project, name: ts.Identifier, { wired, faults }: Uses): void {
  const callee = ts.isPropertyAccessExpression(name.parent) ? name.parent : name;
  const call = callee.parent;
  const [argument, values] = ts.isCallExpression(call) && call.expression === callee ? call.arguments : [];
  const given = values ? namesGivenBy(project, values) : [];
  const classes = argument ? classesAt(project, argument) : [undefined];
  for (const symbol of classes) {
    if (symbol === undefined) faults.push({ kind: 'error', node: argument ?? name, message: notAClass() });
    else wired.push({ symbol, call: call as ts.CallExpression, given });
  }
}

/** A literal is read as it is written: to ask for its type would have the compiler check the call around it. */
function namesGivenBy(project: Project, values: ts.Expression): string[] {
  const node = bare(values);
  if (!ts.isObjectLiteralExpression(node)) {
    const { checker } = project;
    return checker
      .getNonNullableType(checker.getTypeAtLocation(node))
      .getProperties()
      .map(({ name }) => name);
  }
  return node.properties.flatMap((property) => {
    if (ts.isSpreadAssignment(property)) return namesGivenBy(project, property.expression);
    return ts.isComputedPropertyName(property.name) ? [] : [property.name.text];
  });
}

/** The compiler merges classes that look alike in the type of `a ? b : c`, so each branch is read alone. */
function classesAt(project: Project, expression: ts.Expression): (ts.Symbol | undefined)[] {
  const node = bare(expression);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((each) => classesAt(project, each));
  const listed = loopedOver(project, node);
  if (listed !== undefined) return listed.flatMap((each) => classesAt(project, each));
  const type = project.checker.getTypeAtLocation(node);
  return (type.isUnion() ? type.types : [type]).map((each) => classOfConstructor(project, each));
}

/** The elements that the variable of `for (const type of [A, B])` takes. */
function loopedOver(project: Project, node: ts.Expression): readonly ts.Expression[] | undefined {
  const loop = project.symbolAt(node)?.valueDeclaration?.parent.parent;
  if (loop === undefined || !ts.isForOfStatement(loop)) return undefined;
  const named = project.symbolAt(bare(loop.expression))?.valueDeclaration;
  const list = bare((named && ts.isVariableDeclaration(named) ? named.initializer : undefined) ?? loop.expression);
  return ts.isArrayLiteralExpression(list) ? list.elements : undefined;
}
