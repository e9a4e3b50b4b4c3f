import { ts } from 'ts-morph';
import type { NodeRemark } from '../../project/outcome.ts';
import { isOwn } from '../../project/project.ts';
import { bare, contains } from '../../project/syntax.ts';
import { needsOf, type Binding, type Key } from '../model.ts';
import type { Reader } from '../reading/reader.ts';
import type { FileGraph } from './file-graph.ts';
import { runnerOf } from './timing.ts';

/** Knows what each program on tsyringe loads, and when. A class registers itself only as its file is loaded. */
export class Programs {
  /** The files that a shared file of registrations would load too soon, or into a program that does without them. */
  readonly displaced = new Set<ts.SourceFile>();
  private readonly leadsToLibrary: ReadonlySet<ts.SourceFile>;
  private readonly loadedBy: ReadonlyMap<ts.SourceFile, ReadonlySet<ts.SourceFile>>;
  private readonly loadedAtStart: ReadonlySet<ts.SourceFile>;
  private readonly loadedLater: ReadonlyMap<ts.CallExpression, ReadonlySet<ts.SourceFile>>;

  constructor(
    private readonly reader: Reader,
    private readonly files: FileGraph,
    entries: readonly ts.SourceFile[],
  ) {
    this.leadsToLibrary = files.withImporters(reader.library.imports.map((specifier) => specifier.getSourceFile()));
    const running = entries.filter((entry) => this.runsSomething(entry));
    this.loadedBy = new Map(running.map((entry) => [entry, files.withImports([entry])]));
    this.loadedAtStart = new Set(files.loadOrder(entries));
    const laterImports = [...files.laterImports].filter(([call]) => !files.isTest(call.getSourceFile()));
    this.loadedLater = new Map(laterImports.map(([call, file]) => [call, new Set(files.loadOrder([file]))]));

    const loaded = files.withImports(entries);
    for (const entry of entries) {
      const inTime = this.loadedUnpreparedBy(entry);
      for (const file of loaded) {
        if (!inTime.has(file)) this.displaced.add(file);
      }
    }
  }

  /** The statement of an entry before which the registrations must be loaded. Those above it prepare the process. */
  startOf(entry: ts.SourceFile): ts.Statement {
    const start = entry.statements.find((statement) => {
      if (ts.isExpressionStatement(statement)) return !ts.isStringLiteral(statement.expression);
      const specifier = specifierOf(statement);
      return specifier === undefined || this.leadsToLibrary.has(this.reader.project.fileOf(specifier)!);
    });
    return start ?? entry.statements.at(-1)!;
  }

  /** An `import()` that may be the first to load a file when something has been resolved already. */
  lateImportOf(file: ts.SourceFile): ts.CallExpression | undefined {
    if (this.loadedAtStart.has(file)) return undefined;
    const resolves = this.reader.application.resolves.filter(
      ({ node, isTest }) => !isTest && !this.files.isTest(node.getSourceFile()),
    );
    const follows = (node: ts.Node, call: ts.CallExpression): boolean => {
      if (runnerOf(node) === runnerOf(call)) return node.pos >= call.end;
      const [first, ...others] = this.importsThatLoad(node.getSourceFile());
      return first === call && others.length === 0 && !this.loadedAtStart.has(node.getSourceFile());
    };
    return this.importsThatLoad(file).find((call) => !resolves.every(({ node }) => follows(node, call)));
  }

  /** The entries of the programs that never bind a key which another program binds. */
  without({ bindings }: Key): ts.SourceFile[] {
    const lacking = [...this.loadedBy].filter(
      ([, loaded]) => !bindings.some(({ node }) => loaded.has(node.getSourceFile())),
    );
    return lacking.length === this.loadedBy.size ? [] : lacking.map(([entry]) => entry);
  }

  /** Mortise verifies all that a program registers, also what it never resolves. */
  unmetNeeds(moving: readonly Binding[]): NodeRemark[] {
    const required = moving.flatMap(needsOf).filter(({ isOptional, isMany }) => !isOptional && !isMany);
    return required.flatMap(({ node, key }) => {
      const entry = key && this.without(key).find((each) => this.loadedBy.get(each)!.has(node.getSourceFile()));
      if (entry === undefined) return [];
      const message = `The program at ${this.reader.project.describePlace(entry)} loads this, but only another one registers ${key!.label}, so it would fail verification.
Fix: Register ${key!.label} in both, or move this to a file that only the other one loads.`;
      return [{ kind: 'error', node, message }];
    });
  }

  /** A file that only declares things is no program. Something that cannot be seen loads it into one. */
  private runsSomething(entry: ts.SourceFile): boolean {
    const { resolves, sites } = this.reader.application;
    const usesContainer = [...resolves, ...sites].some(({ node }) => runnerOf(node) === entry);
    return usesContainer || entry.statements.some(ts.isExpressionStatement);
  }

  private importsThatLoad(file: ts.SourceFile): ts.CallExpression[] {
    return [...this.loadedLater].filter(([, loaded]) => loaded.has(file)).map(([call]) => call);
  }

  /** The files that an entry loads, without those that follow a preparation which they do not load themselves. */
  private loadedUnpreparedBy(entry: ts.SourceFile): Set<ts.SourceFile> {
    const { files, reader } = this;
    const start = this.startOf(entry);
    const seen = new Set<ts.SourceFile>();
    const preparers = new Set<ts.SourceFile>();
    const found = new Set<ts.SourceFile>();
    const load = (file: ts.SourceFile): void => {
      seen.add(file);
      const imports = files.loadOrder([file]);
      const isUnprepared = [...preparers].every((preparer) => imports.includes(preparer));
      if (isUnprepared) found.add(file);
      for (const statement of file.statements) {
        if (statement === start) preparers.clear();
        const specifier = specifierOf(statement);
        const imported = specifier && reader.project.fileOf(specifier);
        if (imported && imports.includes(imported) && !seen.has(imported)) load(imported);
        if (this.prepares(statement)) preparers.add(file);
        if (file === entry && statement.pos < start.pos) seen.forEach((each) => found.add(each));
      }
    };
    load(entry);
    return found;
  }

  /** Whether it may change the whole process, as `import 'dotenv/config'` and `dotenv.config()` do. */
  private prepares(statement: ts.Statement): boolean {
    const { project, application } = this.reader;
    if (ts.isImportDeclaration(statement)) {
      const specifier = statement.moduleSpecifier as ts.StringLiteral;
      const file = project.fileOf(specifier);
      const isPackage = file === undefined || !isOwn(file);
      return isPackage && statement.importClause === undefined && specifier.text !== 'reflect-metadata';
    }
    if (!ts.isExpressionStatement(statement) || ts.isStringLiteral(statement.expression)) return false;
    if (application.mentions.some((mention) => contains(statement, mention))) return false;
    const subject = subjectOf(statement.expression);
    const declaration = project.symbolAt(subject)?.valueDeclaration;
    const isOwnObject = declaration && isOwn(declaration.getSourceFile()) && ts.isVariableDeclaration(declaration);
    return !isOwnObject || ts.isCallExpression(subject.parent);
  }
}

function specifierOf(statement: ts.Statement): ts.Expression | undefined {
  return ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
}

/** The `a` of `a.b()` and of `a.b = c`. */
function subjectOf(expression: ts.Expression): ts.Expression {
  const node = bare(expression);
  if (ts.isBinaryExpression(node)) return subjectOf(node.left);
  return ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) ? subjectOf(node.expression) : node;
}
