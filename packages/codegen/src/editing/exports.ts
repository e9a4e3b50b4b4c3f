import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { ts } from 'ts-morph';
import { isInstalled } from '../project/compiler-host.ts';
import type { Project } from '../project/project.ts';
import { specifiersOf } from '../project/syntax.ts';
import { Specifiers } from './specifiers.ts';

/** How to import something: `name` is what `module` exports it as. */
export interface Export {
  readonly module: string;
  readonly name: string;
}

/** A module that some file imports by a name, and not by a relative path. */
interface NamedModule {
  readonly module: string;
  readonly symbol: ts.Symbol;
  readonly importer: string;
}

/** Finds the way from a file to a class, a token or a type. */
export class Exports {
  readonly specifiers: Specifiers;
  private readonly namesByModule = new Map<ts.Symbol, Map<ts.Symbol, string>>();
  private readonly manifests = new Map<string, string | undefined>();
  private readonly included: ReadonlySet<string>;
  private namedModules: NamedModule[] | undefined;

  constructor(private readonly project: Project) {
    this.specifiers = new Specifiers(project);
    this.included = new Set(project.config.fileNames);
  }

  /**
   * A file of the project is imported directly, because a barrel may close a circle of imports. Anything else is
   * imported by a name that the project has for it.
   */
  find(symbol: ts.Symbol, from: string): Export | undefined {
    const file = symbol.declarations?.[0]?.getSourceFile();
    if (file === undefined) return undefined;
    const path = file.fileName;
    const name = this.nameIn(file, symbol);
    const isInPackage = !isInstalled(path) && this.manifestOf(path) === this.manifestOf(from);
    const isDirect = name !== undefined && isInPackage && this.included.has(path);
    if (isDirect) return { module: this.specifiers.relative(from, path), name };

    const named = this.findInNamedModules(symbol, from);
    if (named !== undefined || name === undefined) return named;
    const mapped = this.specifiers.mapped(from, path);
    if (mapped !== undefined) return { module: mapped, name };
    return isInPackage || this.isImportedByPath(path)
      ? { module: this.specifiers.relative(from, path), name }
      : undefined;
  }

  /** The name under which a file exports something. */
  nameIn(file: ts.SourceFile, symbol: ts.Symbol): string | undefined {
    const module = this.project.checker.getSymbolAtLocation(file);
    return module && this.namesOf(module).get(symbol);
  }

  /** The nearest package.json. */
  manifestOf(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.manifests.has(folder)) {
      this.manifests.set(folder, ts.findConfigFile(folder, existsSync, 'package.json'));
    }
    return this.manifests.get(folder);
  }

  private findInNamedModules(symbol: ts.Symbol, from: string): Export | undefined {
    this.namedModules ??= this.listNamedModules();
    for (const { module, symbol: moduleSymbol, importer } of this.namedModules) {
      const name = this.namesOf(moduleSymbol).get(symbol);
      if (name === undefined) continue;
      const isAmbient = moduleSymbol.declarations?.some(ts.isModuleDeclaration) ?? false;
      const isKnownToWork = isAmbient || this.manifestOf(importer) === this.manifestOf(from);
      if (isKnownToWork || this.specifiers.resolve(from, module) !== undefined) return { module, name };
    }
    return undefined;
  }

  /** The project's own imports come first. Those of libraries serve for a constructor that is inherited from one. */
  private listNamedModules(): NamedModule[] {
    const { sources, program, checker } = this.project;
    const modules = new Map<string, NamedModule>();
    for (const specifier of [...sources, ...program.getSourceFiles()].flatMap(specifiersOf)) {
      const importer = specifier.getSourceFile().fileName;
      const key = `${specifier.text} ${this.manifestOf(importer)}`;
      const symbol =
        specifier.text.startsWith('.') || modules.has(key) ? undefined : checker.getSymbolAtLocation(specifier);
      if (symbol !== undefined) modules.set(key, { module: specifier.text, symbol, importer });
    }
    return [...modules.values()];
  }

  /** Whether the project reaches into the package of a file with relative paths. */
  private isImportedByPath(path: string): boolean {
    const { project } = this;
    return project.sources
      .filter((source) => this.included.has(source.fileName))
      .flatMap(specifiersOf)
      .filter(({ text }) => text.startsWith('.'))
      .map((specifier) => project.fileOf(specifier))
      .some((file) => file && this.manifestOf(file.fileName) === this.manifestOf(path));
  }

  private namesOf(module: ts.Symbol): Map<ts.Symbol, string> {
    let names = this.namesByModule.get(module);
    if (names !== undefined) return names;
    names = new Map();
    const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    if (whole !== undefined) names.set(this.project.resolved(whole), 'default');
    for (const exported of this.project.checker.getExportsOfModule(module)) {
      const target = this.project.resolved(exported);
      const isBetter = !names.has(target) || exported.name === target.name;
      if (isBetter) names.set(target, exported.name);
    }
    this.namesByModule.set(module, names);
    return names;
  }
}
