import { ts } from 'ts-morph';
import { isOwn, type Project } from '../../project/project.ts';
import { bare, descendants } from '../../project/syntax.ts';
import type { Origin } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { initializerOf, isMethodCall, optionsIn } from './reader.ts';

/** Tells which container an expression is: the application's, a child, or the one that a factory is given. */
export class Origins {
  /** The functions that the old container calls. */
  private readonly callbacks = new Set<ts.Node>();
  /** The `new Container()` of each container that is given a `parent` later. */
  private readonly adopted = new Set<ts.Node>();
  /** For a variable or a field without an initializer, what is assigned to it. */
  private readonly assigned = new Map<ts.Symbol, ts.Expression>();

  constructor(
    private readonly project: Project,
    private readonly library: OldLibrary,
  ) {}

  noteAssignment({ left, right }: ts.BinaryExpression): void {
    const symbol = this.project.symbolAt(left);
    if (symbol !== undefined) this.assigned.set(symbol, right);
  }

  noteParent(child: ts.Expression): void {
    this.adopted.add(this.sourceOf(child));
  }

  /** Notes the functions in an argument of a binding, also one that is only named there. */
  noteCallbacksIn(argument: ts.Expression): void {
    const node = bare(argument);
    if (ts.isCallExpression(node)) node.arguments.forEach((each) => this.noteCallbacksIn(each));
    const declaration = this.project.symbolAt(node)?.valueDeclaration;
    const callback = declaration && ts.isFunctionDeclaration(declaration) ? declaration : this.sourceOf(node);
    if (ts.isFunctionLike(callback)) this.callbacks.add(callback);
  }

  isCallback(node: ts.Node): boolean {
    return this.callbacks.has(node);
  }

  of(expression: ts.Expression): Origin {
    const source = this.sourceOf(expression);
    if (this.isChild(source)) return 'child';
    if (this.library.isContext(source)) return 'context';
    if (ts.isPropertyAccessExpression(source) && this.library.isContext(source.expression)) return 'context';
    // tsyringe's `register` returns its container.
    if (isMethodCall(source) && source.expression.name.text.startsWith('register'))
      return this.of(source.expression.expression);
    const declaration = this.project.symbolAt(source)?.valueDeclaration;
    if (declaration === undefined) return 'root';
    if (this.isHeldByPackage(declaration)) return 'context';
    if (ts.isBindingElement(declaration) && this.library.isContext(declaration.parent as ts.Node as ts.Expression))
      return 'context';
    return ts.isParameter(declaration) && this.callbacks.has(declaration.parent) ? 'context' : 'root';
  }

  /** A container in a package's property, such as that of a request, is the old library's and may be a child. */
  private isHeldByPackage(declaration: ts.Declaration): boolean {
    const isProperty = ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration);
    return (
      isProperty && !isOwn(declaration.getSourceFile()) && this.library.isContainer(declaration.name as ts.Identifier)
    );
  }

  isChild(node: ts.Node): boolean {
    if (isMethodCall(node)) return node.expression.name.text.startsWith('createChild');
    if (!ts.isNewExpression(node)) return false;
    return this.adopted.has(node) || (optionsIn(node.arguments?.[0])?.has('parent') ?? false);
  }

  /** Follows a name to the expression that its value comes from. */
  sourceOf(expression: ts.Expression): ts.Expression {
    const chain = new Set([bare(expression)]);
    for (const node of chain) {
      const symbol = this.project.symbolAt(node);
      const next = initializerOf(this.project, node) ?? (symbol && this.assigned.get(symbol));
      if (next !== undefined) chain.add(bare(next));
    }
    return [...chain].at(-1)!;
  }

  /** The uses of a function's parameters in its body. */
  usesOfParameters(callback: ts.FunctionLikeDeclaration): ts.Identifier[] {
    const names = new Set(
      callback.parameters.flatMap(({ name }) => descendants(name, ts.isIdentifier)).map(({ text }) => text),
    );
    return descendants(callback.body!, ts.isIdentifier).filter((identifier) => {
      const declaration = names.has(identifier.text) ? this.project.symbolAt(identifier)?.valueDeclaration : undefined;
      return ts.findAncestor(declaration, ts.isParameter)?.parent === callback;
    });
  }
}
