import { ts } from 'ts-morph';
import { classAt, symbolOfClass } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { isMemberName, lastNameOf, namesIn, walk } from '../../project/syntax.ts';
import { Application, type Binding } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { isBindingCall, isContainerMethod, readBindingCall, readOtherCall } from './container-calls.ts';
import { BINDING, isBind, readCreation, readModule } from './containers.ts';
import { decoratableIn, oldDecoratorsOn } from './decorators.ts';
import { readContainerValue } from './handovers.ts';
import { Injectables } from './injectables.ts';
import { readBindChain } from './inversify-bindings.ts';
import { Keys } from './keys.ts';
import { isMarking, readMention } from './mentions.ts';
import { Origins } from './origins.ts';
import { findPassedClasses } from './passed-classes.ts';
import { isMethodCall, type Reader } from './reader.ts';
import { readSelfRegistrations } from './tsyringe-bindings.ts';

/** The nodes of the project that may have to do with the container, picked without asking for any type. */
interface Candidates {
  readonly classes: ts.ClassLikeDeclaration[];
  readonly calls: ts.CallExpression[];
  readonly assignments: ts.BinaryExpression[];
  /** Names of the library's exports, each with the name that it is exported as. */
  readonly mentions: Map<ts.Node, string>;
  /** Names in expressions. */
  readonly values: (ts.Identifier | ts.PropertyAccessExpression)[];
}

/** Reads all that the project does with its old container. It changes nothing. */
export function readApplication(project: Project, library: OldLibrary): Reader {
  const keys = new Keys(project, library);
  const application = new Application();
  const injectables = new Injectables(project, library, keys);
  const reader = { project, library, keys, injectables, origins: new Origins(project, library), application };
  const candidates = findCandidates(project, library);
  const calls = candidates.calls.filter(isMethodCall).filter(({ expression }) => {
    const receiver = expression.expression;
    return isContainerMethod(expression.name.text) && (library.isContainer(receiver) || library.isContext(receiver));
  });

  // Each step relies on what those before it have found.
  readAssignments(reader, candidates);
  readClasses(reader, candidates);
  readContainersAndModules(reader, candidates);
  for (const call of calls.filter(isBindingCall)) readBindingCall(reader, call);
  for (const call of calls.filter((each) => !isBindingCall(each))) readOtherCall(reader, call);
  for (const [node, name] of candidates.mentions) readMention(reader, node, name);
  for (const node of containerValues(reader, candidates, calls)) readContainerValue(reader, node);
  giveResolvesToBindings(application);
  application.passedAround = findPassedClasses(reader, candidates.values);
  return reader;
}

function findCandidates(project: Project, library: OldLibrary): Candidates {
  const found: Candidates = { classes: [], calls: [], assignments: [], mentions: new Map(), values: [] };
  for (const source of project.sources) {
    const imports = source.statements.filter(ts.isImportDeclaration);
    const direct = imports.filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === library.name);
    // A barrel of the project may pass the library's exports on.
    const passedOn = imports
      .flatMap(namesIn)
      .filter((name) => !['container', undefined].includes(library.nameOf(name)));
    const imported = new Set([...direct.flatMap(namesIn), ...passedOn].map(({ text }) => text));

    for (const statement of source.statements.filter((each) => !ts.isImportDeclaration(each))) {
      walk(statement, (node) => {
        if (ts.isClassLike(node)) found.classes.push(node);
        if (ts.isCallExpression(node)) found.calls.push(node);
        if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
          found.assignments.push(node);
        if (ts.isPropertyAccessExpression(node)) found.values.push(node);
        if (!ts.isIdentifier(node) || isMemberName(node)) return;
        found.values.push(node);
        const isReExport = ts.isExportSpecifier(node.parent) && node.parent.parent.parent.moduleSpecifier !== undefined;
        const mention = imported.has(node.text) && !isReExport ? mentionAt(library, node) : undefined;
        if (mention !== undefined) found.mentions.set(...mention);
      });
    }
  }
  return found;
}

/** Goes from a namespace, such as `interfaces`, to its member. */
function mentionAt(library: OldLibrary, node: ts.Node): [ts.Node, string] | undefined {
  const name = library.nameOf(node);
  if (name !== undefined && name !== 'interfaces') return [node, name];
  const isQualifier = ts.isQualifiedName(node.parent) || ts.isPropertyAccessExpression(node.parent);
  return isQualifier ? mentionAt(library, node.parent) : undefined;
}

function readAssignments({ library, origins }: Reader, { assignments }: Candidates): void {
  const makesContainer = ({ right }: ts.BinaryExpression): boolean =>
    (ts.isNewExpression(right) || isMethodCall(right)) && /Container|createChild/.test(right.expression.getText());
  for (const assignment of assignments.filter(makesContainer)) origins.noteAssignment(assignment);
  for (const { left } of assignments) {
    const setsParent = ts.isPropertyAccessExpression(left) && left.name.text === 'parent';
    if (setsParent && library.isContainer(left.expression)) origins.noteParent(left.expression);
  }
}

function readClasses(reader: Reader, { classes, mentions }: Candidates): void {
  const { project, library, injectables, application } = reader;
  for (const [{ parent }, name] of mentions) {
    if (name !== 'decorate' || !ts.isCallExpression(parent) || isMarking(library, parent)) continue;
    const target = parent.arguments[1]!;
    const symbol = classAt(project, ts.isPropertyAccessExpression(target) ? target.expression : target);
    if (symbol !== undefined) injectables.decoratedByCall.add(symbol);
  }
  for (const declaration of classes) {
    if (decoratableIn(declaration).every((node) => oldDecoratorsOn(library, node).length === 0)) continue;
    const injectable = injectables.of(symbolOfClass(project, declaration));
    application.decorated.push(injectable);
    if (library.name === 'tsyringe') readSelfRegistrations(reader, injectable);
  }
}

function readContainersAndModules(reader: Reader, { mentions, calls }: Candidates): void {
  const made = (names: RegExp): ts.NewExpression[] =>
    [...mentions].flatMap(([node, name]) => {
      const { parent } = node;
      return ts.isNewExpression(parent) && parent.expression === node && names.test(name) ? [parent] : [];
    });
  for (const node of made(/^Container$/)) readCreation(reader, node);
  const inModules = new Set(made(/ContainerModule$/).flatMap((node) => readModule(reader, node)));
  for (const call of calls) {
    const { expression } = call;
    if (inModules.has(call) || !BINDING.has(lastNameOf(expression) ?? '') || !isBind(reader, expression)) continue;
    const isOnContainer =
      ts.isPropertyAccessExpression(expression) && reader.library.isContainer(expression.expression);
    if (!isOnContainer) readBindChain(reader, call);
  }
}

/** The expressions that are a container. Only names that are known to hold one somewhere are asked for their type. */
function containerValues(reader: Reader, { values }: Candidates, calls: readonly ts.CallExpression[]): ts.Expression[] {
  const receivers = calls.filter(isMethodCall).map(({ expression }) => expression.expression);
  const children = calls.filter((call) => reader.origins.isChild(call));
  // The parent of a mention is a `new` or a type, and the parent of that declares the name.
  const { mentions, oldMentions } = reader.application;
  const sources = [...children, ...[...mentions, ...oldMentions].map(({ parent }) => parent)];
  const holders = sources.flatMap(({ parent }) => (parent as ts.NamedDeclaration).name ?? []);
  const names = new Set([...receivers, ...holders].map(lastNameOf));
  const named = values.filter((node) => {
    const name = lastNameOf(node)!;
    const isDeclared =
      (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
    return (names.has(name) || /container$/i.test(name)) && !isDeclared && !ts.isPartOfTypeNode(node);
  });
  return [...named.filter((node) => reader.library.isContainer(node)), ...children];
}

/** A resolve inside a binding's value or factory is one of that binding's dependencies. */
function giveResolvesToBindings(application: Application): void {
  const bindings = new Map<ts.Node, Binding>();
  for (const binding of application.bindings) {
    const { source, node } = binding;
    if (source.kind === 'value' || source.kind === 'factory') bindings.set(source.expression, binding);
    if (source.kind === 'unknown') bindings.set(node, binding);
  }
  for (const resolve of application.resolves) {
    const holder = ts.findAncestor(resolve.node, (node) => bindings.has(node));
    const binding = holder && bindings.get(holder);
    if (binding !== undefined) binding.resolves = [...(binding.resolves ?? []), resolve];
  }
}
