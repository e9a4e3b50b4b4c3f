import { ts } from 'ts-morph';
import { nameOfSymbol } from '../project/classes.ts';
import { shortPath, type NodeRemark } from '../project/outcome.ts';
import { isOwn, type Project } from '../project/project.ts';
import { namesIn, specifiersOf } from '../project/syntax.ts';
import { inTestFile, wiredWhileLoading } from './messages.ts';
import { keysIn } from './needs.ts';
import type { Recipe } from './recipes.ts';
import type { WiredCall } from './uses.ts';

const TEST_PATH = /[.-](test|spec)\.[cm]?tsx?$|(^|\/)__(tests|mocks)__\//;
const TEST_RUNNERS = new Set(['node:test', 'bun:test', 'vitest', 'mocha', 'ava', '@jest/globals', '@playwright/test']);

/** Judges what happens when the generated file is loaded, with all that it imports. */
export class Loading {
  private readonly importsByFile = new Map<ts.SourceFile, ts.SourceFile[]>();

  constructor(
    private readonly project: Project,
    private readonly out: string,
  ) {}

  /** The classes and keys of tests. Only a generated file that is for tests itself may import them. */
  testImports(recipes: readonly Recipe[]): NodeRemark[] {
    if (this.isTestPath(this.out)) return [];
    return namedBy(recipes)
      .filter((symbol) => this.isTest(fileOf(symbol)))
      .map((symbol) => {
        const declaration = symbol.valueDeclaration!;
        const node = ts.getNameOfDeclaration(declaration) ?? declaration;
        return { kind: 'error', node, message: inTestFile(nameOfSymbol(symbol)) };
      });
  }

  /** The calls of `wired` that run while their files load, and so may come too early. */
  earlyCalls(recipes: readonly Recipe[], calls: readonly WiredCall[]): NodeRemark[] {
    return this.callsInCircle(recipes, calls)
      .filter(runsAtLoading)
      .map((node) => ({ kind: 'error', node, message: wiredWhileLoading() }));
  }

  /** The calls of `wired` whose files may run before the generated file, or something that it names, has loaded. */
  callsInCircle(recipes: readonly Recipe[], calls: readonly WiredCall[]): ts.CallExpression[] {
    const named = namedBy(recipes);
    const loaded = new Set(named.map(fileOf));
    for (const file of loaded) for (const next of this.importsOf(file)) loaded.add(next);
    const importedInTurn = new Set([...loaded].flatMap((file) => this.importsOf(file)));
    const users = new Set([
      ...calls.map(({ call }) => call.getSourceFile()),
      ...this.project.sources.filter((file) => this.importsOf(file).some(({ fileName }) => fileName === this.out)),
    ]);

    // A file that is the only way into the circle runs last, so all is there but what it has yet to declare.
    const comesLast = (call: ts.Node): boolean => {
      const file = call.getSourceFile();
      const isAhead = (symbol: ts.Symbol): boolean =>
        fileOf(symbol) === file && symbol.valueDeclaration!.end > call.pos;
      return users.size === 1 && !importedInTurn.has(file) && !named.some(isAhead);
    };
    return [...new Set(calls.map(({ call }) => call))].filter(
      (call) => loaded.has(call.getSourceFile()) && !comesLast(call),
    );
  }

  private isTest(file: ts.SourceFile): boolean {
    if (!isOwn(file)) return false;
    return this.isTestPath(file.fileName) || this.linksOf(file).some(({ text }) => TEST_RUNNERS.has(text));
  }

  private isTestPath(path: string): boolean {
    return TEST_PATH.test(shortPath(this.project.cwd, path));
  }

  private importsOf(file: ts.SourceFile): ts.SourceFile[] {
    if (!isOwn(file) || file.fileName === this.out) return [];
    const imports = this.importsByFile.get(file) ?? this.linksOf(file).flatMap((to) => this.project.fileOf(to) ?? []);
    this.importsByFile.set(file, imports);
    return imports;
  }

  /** The imports and exports that may remain at run time. */
  private linksOf(file: ts.SourceFile): ts.StringLiteral[] {
    const keepsAll = this.project.config.options.verbatimModuleSyntax === true;
    const isValue = (name: ts.Identifier): boolean =>
      !ts.isTypeOnlyImportDeclaration(name.parent) &&
      ((this.project.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.Value) !== 0;
    return specifiersOf(file).filter(({ parent }) => {
      if (!ts.isImportDeclaration(parent)) return !(parent as ts.ExportDeclaration).isTypeOnly;
      if (parent.importClause === undefined) return true;
      if (parent.importClause.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
      return keepsAll || namesIn(parent).some(isValue);
    });
  }
}

/** The classes and keys that the generated file imports. */
function namedBy(recipes: readonly Recipe[]): ts.Symbol[] {
  const references = recipes.flatMap((recipe) => [recipe, ...(recipe.list ?? []).flatMap(keysIn)]);
  return [...new Set(references.map(({ symbol }) => symbol))].filter((symbol) => symbol.valueDeclaration);
}

function fileOf(symbol: ts.Symbol): ts.SourceFile {
  return symbol.valueDeclaration!.getSourceFile();
}

function runsAtLoading(node: ts.Node): boolean {
  return ts.findAncestor(node, ts.isFunctionLike) === undefined;
}
