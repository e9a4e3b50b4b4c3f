import { aFunction, aName, type Rule } from '@mortise/core/extend';
import { realpathSync } from 'node:fs';
import { ts } from 'ts-morph';
import { cannotRun } from '../files/errors.ts';
import { createHost, isInstalled } from './compiler-host.ts';
import { compareText, placeOf, shortPath, type NodeRemark, type Remark } from './outcome.ts';
import { findTsconfig, slashed, type Tsconfig } from './tsconfig.ts';

/** Says which project a command works on. */
export interface ProjectOptions {
  /** The folder that paths are relative to. Default: the working folder. */
  readonly cwd?: string | undefined;
  /** Default: the nearest `tsconfig.json`. */
  readonly tsconfig?: string | undefined;
  /** Called with each file of the project as it is read, for a watcher. */
  readonly onRead?: ((file: string) => void) | undefined;
}

export const projectRules: Readonly<Record<string, Rule>> = { cwd: aName, tsconfig: aName, onRead: aFunction };

export function workingFolder({ cwd = process.cwd() }: ProjectOptions): string {
  if (!ts.sys.directoryExists(cwd)) throw cannotRun(`There is no folder ${cwd}.`, 'Name the folder of your project.');
  return slashed(realpathSync(cwd));
}

/** A user's program, as the compiler sees it. */
export class Project {
  readonly cwd: string;
  readonly config: Tsconfig;
  readonly host: ts.CompilerHost;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The user's own source files, those of referenced projects included, by name. */
  readonly sources: readonly ts.SourceFile[];

  /** `folder` is where the code of interest is. `overlay` has texts that stand in for files. */
  constructor(options: ProjectOptions, folder: string, overlay: ReadonlyMap<string, string> = new Map()) {
    const { onRead = () => {} } = options;
    this.cwd = workingFolder(options);
    this.config = findTsconfig(this.cwd, options.tsconfig, folder);
    onRead(this.config.path);
    const compilerOptions = withLenientDefaults(this.config.options);
    this.host = createHost(compilerOptions, overlay, onRead);
    this.program = ts.createProgram({
      rootNames: [...this.config.fileNames, ...overlay.keys()],
      projectReferences: this.config.projectReferences,
      options: compilerOptions,
      host: this.host,
    });
    this.checker = this.program.getTypeChecker();
    this.sources = this.program
      .getSourceFiles()
      .filter((file) => isOwn(file) && !overlay.has(file.fileName))
      .sort((a, b) => compareText(a.fileName, b.fileName));
    this.refuseSyntaxErrors();
  }

  /** What a name stands for, through imports and barrels. */
  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return symbol && this.resolved(symbol);
  }

  resolved(symbol: ts.Symbol): ts.Symbol {
    const target = symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return this.checker.getExportSymbolOfSymbol(target);
  }

  /** The file that an import leads to. */
  fileOf(specifier: ts.Expression): ts.SourceFile | undefined {
    return this.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  }

  located({ kind, node, message }: NodeRemark): Remark {
    return { kind, ...placeOf(this.cwd, node), message };
  }

  describePlace(node: ts.Node): string {
    const { file, line } = placeOf(this.cwd, node);
    return `${file}:${line}`;
  }

  /** The parser guesses what a broken file means, and nothing may rest on that. */
  private refuseSyntaxErrors(): void {
    for (const source of this.sources) {
      const [fault] = this.program.getSyntacticDiagnostics(source);
      if (fault === undefined) continue;
      const { line } = source.getLineAndCharacterOfPosition(fault.start);
      const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ');
      throw cannotRun(`${shortPath(this.cwd, source.fileName)}:${line + 1}: ${message}`, 'Mend the syntax first.');
    }
  }
}

export function isOwn(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !isInstalled(file.fileName) && !file.fileName.endsWith('.json');
}

/** Projects on TypeScript 5 get every `@types` package unasked. `X | undefined` must be told from `X` in any project. */
function withLenientDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  const copy = { types: ['*'], ...options, strictNullChecks: true, noEmit: true };
  return copy;
}
