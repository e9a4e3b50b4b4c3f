import { ts } from 'ts-morph';
import { classAt, nameOfSymbol } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { bare, lastNameOf } from '../../project/syntax.ts';
import type { Home, Key } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';

/** The value that an expression has for certain, and the constant that it comes from. */
interface Constant {
  readonly literal: Key['literal'];
  /** The call of `Symbol`, for a symbol that is like no other. */
  readonly unique?: ts.Node;
  readonly home?: Home | undefined;
}

/** Gives one `Key` for all the expressions that mean the same to the old container. */
export class Keys {
  private readonly keys = new Map<unknown, Key>();
  /** The expressions that were read as a string or a symbol. */
  readonly expressions = new Map<ts.Node, Key>();
  /** The expressions that were read as a class. */
  readonly classExpressions = new Set<ts.Node>();

  constructor(
    private readonly project: Project,
    private readonly library: OldLibrary,
  ) {}

  get all(): Iterable<Key> {
    return this.keys.values();
  }

  /** Undefined if the key is known only at run time. */
  at(expression: ts.Expression | undefined): Key | undefined {
    if (expression === undefined) return undefined;
    const node = bare(expression);
    const deferred = this.behindLazyIdentifier(node);
    if (deferred !== undefined) return this.at(deferred);
    const constant = this.constantAt(node, new Set());
    if (constant === undefined) {
      const symbol = this.fixedClassAt(node);
      return symbol && this.ofClass(symbol);
    }
    const { literal, unique, home } = constant;
    const label = home?.name.getText().replace(/['"]/g, '') ?? literal?.text ?? 'Symbol';
    const key = this.once(unique ?? `${literal!.kind} ${literal!.text}`, { label, literal });
    if (home !== undefined) key.homes.add(home);
    this.expressions.set(node, key);
    return key;
  }

  ofClass(classSymbol: ts.Symbol): Key {
    return this.once(classSymbol, { label: nameOfSymbol(classSymbol), classSymbol });
  }

  /** The class that an expression names. A variable of the type `typeof Base` may hold any subclass. */
  fixedClassAt(expression: ts.Expression): ts.Symbol | undefined {
    const symbol = classAt(this.project, expression);
    if (symbol === undefined || this.project.symbolAt(bare(expression)) !== symbol) return undefined;
    this.classExpressions.add(bare(expression));
    return symbol;
  }

  /** The string that an expression has for certain. */
  stringAt(expression: ts.Expression | undefined): string | undefined {
    const literal = expression && this.constantAt(bare(expression), new Set())?.literal;
    return literal?.kind === 'string' ? literal.text : undefined;
  }

  private once(identity: unknown, description: Pick<Key, 'label' | 'literal' | 'classSymbol'>): Key {
    const key = this.keys.get(identity) ?? { ...description, homes: new Set(), bindings: [], requests: [] };
    this.keys.set(identity, key);
    return key;
  }

  /** `new LazyServiceIdentifier(() => key)` only works around the order of imports. */
  private behindLazyIdentifier(node: ts.Expression): ts.Expression | undefined {
    if (!ts.isNewExpression(node) || !this.library.nameOf(node.expression)?.startsWith('LazyService')) return undefined;
    const [callback] = node.arguments ?? [];
    return callback && ts.isArrowFunction(callback) && !ts.isBlock(callback.body) ? callback.body : undefined;
  }

  private constantAt(node: ts.Expression, seen: Set<ts.Node>): Constant | undefined {
    if (ts.isStringLiteralLike(node))
      return node.text === '' ? undefined : { literal: { kind: 'string', text: node.text } };
    if (ts.isCallExpression(node)) return this.symbolMadeBy(node);
    const declaration = this.declarationOf(node);
    if (declaration === undefined || seen.has(declaration)) return undefined;
    seen.add(declaration);
    if (ts.isShorthandPropertyAssignment(declaration)) return this.constantAt(declaration.name, seen);
    const { initializer } = declaration as Partial<Home>;
    if (initializer === undefined || !isConstant(declaration)) return this.declaredElsewhere(node);

    const constant = this.constantAt(bare(initializer), seen);
    const isHome = !ts.isEnumMember(declaration);
    return constant && { ...constant, home: constant.home ?? (isHome ? (declaration as Home) : undefined) };
  }

  private declarationOf(node: ts.Expression): ts.Declaration | undefined {
    const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
    const isName = ts.isElementAccessExpression(node) ? ts.isStringLiteralLike(name) : lastNameOf(name) !== undefined;
    const declaration = isName ? this.project.symbolAt(name)?.valueDeclaration : undefined;
    if (declaration === undefined || !ts.isBindingElement(declaration)) return declaration;
    const { parent: pattern, propertyName, name: local } = declaration;
    if (!ts.isVariableDeclaration(pattern.parent) || !isConstant(pattern.parent)) return undefined;
    return this.project.checker.getTypeAtLocation(pattern).getProperty((propertyName ?? local).getText())
      ?.valueDeclaration;
  }

  /** Of a constant in a package, only the type is known. */
  private declaredElsewhere(node: ts.Expression): Constant | undefined {
    const type = this.project.checker.getTypeAtLocation(node);
    return type.isStringLiteral() && type.value !== '' ? { literal: { kind: 'string', text: type.value } } : undefined;
  }

  private symbolMadeBy(call: ts.CallExpression): Constant | undefined {
    const callee = call.expression.getText();
    if (callee === 'Symbol') return { literal: undefined, unique: call };
    const text = callee === 'Symbol.for' ? this.stringAt(call.arguments[0]) : undefined;
    return text === undefined ? undefined : { literal: { kind: 'symbol', text } };
  }
}

function isConstant(declaration: ts.Declaration): boolean {
  if (ts.isVariableDeclaration(declaration)) {
    const isNeverAssigned = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    const isTopLevel = ts.isSourceFile(declaration.parent.parent.parent);
    const holdsSymbol = declaration.initializer?.getText().startsWith('Symbol') ?? false;
    return Boolean(isNeverAssigned) || (isTopLevel && holdsSymbol);
  }
  if (ts.isPropertyDeclaration(declaration))
    return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static) !== 0;
  return ts.isPropertyAssignment(declaration) || ts.isEnumMember(declaration);
}
