import { ts } from 'ts-morph';
import { cannotRun } from '../files/errors.ts';
import { isInstalled } from '../project/compiler-host.ts';
import type { Project } from '../project/project.ts';
import { specifiersOf } from '../project/syntax.ts';

export type LibraryName = 'inversify' | 'tsyringe';

const CONTAINER_TYPES = new Set(['Container', 'DependencyContainer']);

/** Recognises what comes from the container that is being left, under whatever name it is imported. */
export class OldLibrary {
  private readonly names = new Map<ts.Symbol, string>();
  /** Its imports in the project. */
  readonly imports: readonly ts.StringLiteral[];
  private readonly version: string = '0';

  constructor(
    private readonly project: Project,
    readonly name: LibraryName,
  ) {
    this.imports = project.sources.flatMap(specifiersOf).filter(({ text }) => text === name);
    // An ESM and a CommonJS file may get different declarations.
    const files = new Set(this.imports.map((specifier) => project.fileOf(specifier)));
    for (const file of files) {
      if (file === undefined) {
        throw cannotRun(`The types of ${name} cannot be found.`, 'Install the dependencies of the project first.');
      }
      this.addExportsOf(project.checker.getSymbolAtLocation(file)!);
      this.version = manifestAbove(file.fileName).version ?? '0';
    }
  }

  /** The name under which the library exports what a node stands for. */
  nameOf(node: ts.Node): string | undefined {
    const symbol = this.project.symbolAt(node);
    return symbol && this.names.get(symbol);
  }

  nameOfType(type: ts.Type): string | undefined {
    const plain = type.getNonNullableType();
    const symbol = plain.aliasSymbol ?? plain.getSymbol();
    return symbol && this.names.get(symbol);
  }

  isContainerSymbol(symbol: ts.Symbol): boolean {
    return CONTAINER_TYPES.has(this.names.get(symbol) ?? '');
  }

  isContainer(node: ts.Expression): boolean {
    return CONTAINER_TYPES.has(this.nameOfType(this.project.checker.getTypeAtLocation(node)) ?? '');
  }

  /** Whether it is what inversify hands to a factory. */
  isContext(node: ts.Expression): boolean {
    const name = this.nameOfType(this.project.checker.getTypeAtLocation(node));
    return name === 'Context' || name === 'ResolutionContext';
  }

  /** Whether a declaration comes from a built package that itself uses the library. */
  isUsedByPackageOf(declaration: ts.Node): boolean {
    const file = declaration.getSourceFile();
    if (!isInstalled(file.fileName)) return false;
    const { dependencies, peerDependencies } = manifestAbove(file.fileName);
    return this.name in { ...dependencies, ...peerDependencies };
  }

  isInversifyBefore(version: string): boolean {
    return this.name === 'inversify' && this.version.localeCompare(version, 'en', { numeric: true }) < 0;
  }

  /** From version 6 on, inversify waits for the promise of a factory or of `@postConstruct`. */
  get awaitsPromises(): boolean {
    return this.name === 'inversify' && !this.isInversifyBefore('6');
  }

  private addExportsOf(module: ts.Symbol): void {
    for (const exported of this.project.checker.getExportsOfModule(module)) {
      const symbol = this.project.resolved(exported);
      this.names.set(symbol, exported.name);
      if (exported.name === 'interfaces') this.addExportsOf(symbol);
    }
  }
}

interface Manifest {
  readonly version?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

/** A folder of builds may have a package.json without a version. */
function manifestAbove(path: string): Manifest {
  const folder = path.slice(0, Math.max(path.lastIndexOf('/'), 0));
  if (folder === '') return {};
  const manifest = JSON.parse(ts.sys.readFile(`${folder}/package.json`) ?? '{}') as Manifest;
  return manifest.version === undefined ? manifestAbove(folder) : manifest;
}
