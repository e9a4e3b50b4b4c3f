import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { shortPath } from '../../project/outcome.ts';
import type { Project } from '../../project/project.ts';
import { descendants, namesIn, specifiersOf } from '../../project/syntax.ts';

const TEST = /(^|\/)(tests?|specs?|e2e|__\w+__)\/|[.-](test|spec|mock|fake|stories)\.\w+$/;

/** Which files of the project import which. */
export class FileGraph {
  /** The file that each `import()` loads. */
  readonly laterImports = new Map<ts.CallExpression, ts.SourceFile>();
  private readonly imports = new Map<ts.SourceFile, ts.SourceFile[]>();
  private readonly importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  /** The files that something other than a test imports, also with `import()`. */
  private readonly imported = new Set<ts.SourceFile>();

  constructor(private readonly project: Project) {
    for (const source of project.sources) this.importers.set(source, []);
    for (const source of project.sources) {
      const loaded = this.filesOf(specifiersOf(source).filter((specifier) => isLoaded(project, specifier)));
      this.imports.set(source, loaded);
      const later: ts.SourceFile[] = [];
      for (const call of descendants(source, isImportCall)) {
        const [file] = this.filesOf(call.arguments.slice(0, 1));
        if (file === undefined) continue;
        later.push(file);
        this.laterImports.set(call, file);
      }
      for (const file of [...loaded, ...later]) {
        this.importers.get(file)!.push(source);
        if (!this.isTest(source)) this.imported.add(file);
      }
    }
  }

  isTest({ fileName }: ts.SourceFile): boolean {
    return TEST.test(shortPath(posix.dirname(this.project.config.path), fileName));
  }

  /** Whether a program may begin with this file. */
  isEntry(file: ts.SourceFile): boolean {
    return this.isTest(file) ? this.importers.get(file)?.length === 0 : !this.imported.has(file);
  }

  /** The files that run when these are loaded, in that order. */
  loadOrder(roots: Iterable<ts.SourceFile>): ts.SourceFile[] {
    const order: ts.SourceFile[] = [];
    const seen = new Set<ts.SourceFile>();
    const load = (file: ts.SourceFile): void => {
      if (seen.has(file)) return;
      seen.add(file);
      for (const imported of this.imports.get(file) ?? []) load(imported);
      order.push(file);
    };
    for (const root of roots) load(root);
    return order;
  }

  /** These files, and all that they import at any depth, also with `import()`. */
  withImports(files: Iterable<ts.SourceFile>): Set<ts.SourceFile> {
    const found = new Set(files);
    for (const file of found) {
      for (const imported of this.imports.get(file) ?? []) found.add(imported);
      for (const [call, imported] of this.laterImports) {
        if (call.getSourceFile() === file) found.add(imported);
      }
    }
    return found;
  }

  /** These files, and all that import one of them at any depth. */
  withImporters(files: Iterable<ts.SourceFile>): Set<ts.SourceFile> {
    const found = new Set(files);
    for (const file of found) {
      for (const importer of this.importers.get(file) ?? []) found.add(importer);
    }
    return found;
  }

  private filesOf(specifiers: readonly ts.Expression[]): ts.SourceFile[] {
    return specifiers.flatMap((each) => this.project.fileOf(each) ?? []).filter((file) => this.importers.has(file));
  }
}

/** The compiler drops an import of nothing but types, unless it is told to keep imports as they are. */
function isLoaded(project: Project, { parent }: ts.StringLiteral): boolean {
  if (!ts.isImportDeclaration(parent)) return !(parent as ts.ExportDeclaration).isTypeOnly;
  if (parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  const names = namesIn(parent);
  if (names.length === 0 || project.config.options.verbatimModuleSyntax) return true;
  return names.some((name) => ((project.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.Value) !== 0);
}

function isImportCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}
