import { dirname, posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Project } from '../project/project.ts';
import { specifiersOf } from '../project/syntax.ts';

type Ending = 'js' | 'ts' | 'none';

const EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

/** Writes module names as the project does. */
export class Specifiers {
  private readonly usualEnding: Ending | undefined;
  private readonly resolutions: ts.ModuleResolutionCache;

  constructor(private readonly project: Project) {
    const endings = project.sources
      .flatMap(specifiersOf)
      .filter(({ text }) => text.startsWith('.') && !text.endsWith('.json'))
      .map(({ text }) => endingOf(text));
    const countOf = (ending: Ending): number => endings.filter((each) => each === ending).length;
    this.usualEnding = [...new Set(endings)].sort((a, b) => countOf(b) - countOf(a))[0];
    this.resolutions = ts.createModuleResolutionCache(project.cwd, (name) => name, project.config.options);
  }

  relative(from: string, to: string): string {
    const path = posix.relative(dirname(from), this.withEnding(from, to));
    return path.startsWith('../') ? path : `./${path}`;
  }

  /** The name that the option `paths` gives a file, if it gives one. */
  mapped(from: string, to: string): string | undefined {
    const { paths = {}, pathsBasePath, ...options } = this.project.config.options;
    const base = (options['baseUrl'] ?? pathsBasePath) as string;
    const names = Object.entries(paths).flatMap(([pattern, targets]) =>
      targets.flatMap((target) => {
        const [before = '', after] = posix.join(base, target).split('*');
        if (after === undefined) return [pattern];
        const middle = after === '' ? this.withEnding(from, to) : to.slice(0, -after.length);
        return to.startsWith(before) ? [pattern.replace('*', () => middle.slice(before.length))] : [];
      }),
    );
    return names.find((name) => this.resolve(from, name) === to);
  }

  /** The file that a module name leads to. */
  resolve(from: string, name: string): string | undefined {
    const { config, host } = this.project;
    const mode = this.formatOf(from);
    const found = ts.resolveModuleName(name, from, config.options, host, this.resolutions, undefined, mode);
    return found.resolvedModule?.resolvedFileName;
  }

  private withEnding(from: string, file: string): string {
    const ending = this.endingIn(from);
    return file.replace(EXTENSION, (extension, declaration: string | undefined, format: string) => {
      if (ending === 'ts' && declaration === undefined) return extension;
      return ending === 'none' && format === '' ? '' : `.${format}js`;
    });
  }

  private endingIn(file: string): Ending {
    const ending = this.usualEnding ?? 'none';
    const { module = ts.ModuleKind.None } = this.project.config.options;
    const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
    const needsEnding = followsNode && this.formatOf(file) === ts.ModuleKind.ESNext;
    return ending === 'none' && needsEnding ? 'js' : ending;
  }

  private formatOf(file: string): ts.ResolutionMode {
    const { config, host } = this.project;
    return ts.getImpliedNodeFormatForFile(file, this.resolutions.getPackageJsonInfoCache(), host, config.options);
  }
}

function endingOf(specifier: string): Ending {
  if (/\.[cm]?tsx?$/.test(specifier)) return 'ts';
  return /\.[cm]?jsx?$/.test(specifier) ? 'js' : 'none';
}
