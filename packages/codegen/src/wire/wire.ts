import { aBoolean, aName, anObject, checkArgument, checkOptions, invalid } from '@mortise/core/extend';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ts } from 'ts-morph';
import { Drafts } from '../editing/drafts.ts';
import { DEFAULT_STYLE, lineEndOf } from '../editing/style.ts';
import { cannotRun } from '../files/errors.ts';
import { readTextFile } from '../files/text-file.ts';
import { writeAll } from '../files/write-all.ts';
import { counted, describeRemark, inOrder, shortPath, type CodegenResult } from '../project/outcome.ts';
import { Project, projectRules, workingFolder, type ProjectOptions } from '../project/project.ts';
import { slashed } from '../project/tsconfig.ts';
import { adopt, adoptableLists, safeToAdopt } from './adoption.ts';
import { cover } from './coverage.ts';
import { HEADER, isSameCode, writeGeneratedFile } from './generated-file.ts';
import { Loading } from './loading.ts';
import { Recipes } from './recipes.ts';
import { findUses, STAND_IN } from './uses.ts';

/** The options of {@link wire}. */
export interface WireOptions extends ProjectOptions {
  /** The file to write. Default: `src/wired.gen.ts`. */
  readonly out?: string | undefined;
  /** Writes nothing, and fails if the file is out of date. */
  readonly check?: boolean | undefined;
  /** First replaces each dependency list that only repeats its constructor's types with a call of `wired`. */
  readonly adopt?: boolean | undefined;
}

/**
 * Does what `mortise wire` does: writes the dependency lists of the classes that are passed to `wired`, and of the
 * classes that those need. If any parameter has no certain key, it writes nothing.
 *
 * @param options - Where the project is, the file to write as `out`, and `check` to compare without writing.
 * @returns Whether it succeeded, the files that changed, and the report.
 *
 * @example
 * const { ok, report } = wire({ out: 'src/wired.gen.ts' });
 */
export function wire(options: WireOptions): CodegenResult {
  checkWireOptions(options);
  const cwd = workingFolder(options);
  const out = slashed(resolve(cwd, options.out ?? 'src/wired.gen.ts'));
  const outName = shortPath(cwd, out);
  const existing = readGeneratedFile(out, outName);
  const project = new Project(options, dirname(out), new Map([[out, STAND_IN]]));

  const drafts = new Drafts(project);
  const lineEnd = lineEndOf(existing ?? '') ?? drafts.style.lineEnd;
  const draft = drafts.create(out, { ...DEFAULT_STYLE, lineEnd });
  const uses = findUses(project, out);
  const recipes = new Recipes(project, draft, uses.wired);
  const loading = new Loading(project, out);
  const adoptable = options.adopt ? adoptableLists(project, recipes, uses, drafts, out) : [];
  const adopted = safeToAdopt(adoptable, project, recipes, uses, loading);
  const wired = [...uses.wired, ...adopted];
  const coverage = cover(project, recipes, { ...uses, wired });

  const faults = [
    ...uses.faults,
    ...coverage.faults,
    ...loading.testImports(coverage.recipes),
    ...loading.earlyCalls(coverage.recipes, wired),
  ];
  const remarks = inOrder(faults.map((fault) => project.located(fault)));
  if (remarks.length > 0) {
    const summary = `${counted(remarks.length, 'error')}. Nothing was written.`;
    return { ok: false, changed: [], remarks, report: [...remarks.map(describeRemark), summary].join('\n\n') };
  }

  for (const listing of adopted) adopt(listing, drafts, out);
  writeGeneratedFile(project, draft, coverage, idOf(out, drafts.exports.manifestOf(out)));
  const files = drafts.finish();
  if (existing !== undefined && isSameCode(existing, files.get(out)!.text)) files.delete(out);
  const changed = Array.from(files.keys(), (path) => shortPath(cwd, path));
  if (changed.length === 0) return { ok: true, changed, remarks, report: `${outName} is up to date.` };
  if (options.check) return { ok: false, changed, remarks, report: `${outName} is out of date. Run "mortise wire".` };

  writeAll(files);
  const classes = counted(coverage.recipes.length, 'class', 'classes');
  const lines = changed.map((file) => (file === outName ? `Wrote ${file}, with ${classes}.` : `Changed ${file}`));
  if (options.adopt) lines.push(`Replaced ${counted(adopted.length, 'list')} with wired.`);
  return { ok: true, changed, remarks, report: lines.join('\n') };
}

function checkWireOptions(options: WireOptions): void {
  checkArgument('wire', 'the options', options, anObject);
  checkOptions('wire', options, { ...projectRules, out: aName, check: aBoolean, adopt: aBoolean });
  if (options.check && options.adopt) throw invalid('wire: check writes nothing, and adopt does.', 'Give only one.');
  if (options.out !== undefined && !/(?<!\.d)\.[cm]?ts$/.test(options.out)) {
    throw invalid(`wire: ${options.out} is no TypeScript source file.`, 'End its name with .ts, .mts or .cts.');
  }
}

function readGeneratedFile(path: string, name: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const text = ts.sys.fileExists(path) ? readTextFile(path).text : undefined;
  if (text !== undefined && (text.trim() === '' || text.includes(HEADER.slice(0, 28)))) return text;
  throw cannotRun(`${name} was not written by "mortise wire".`, 'Name another file with --out, or delete it.');
}

/** The same in every checkout: the package's name, and the file's path in it. */
function idOf(out: string, manifest: string | undefined): string {
  if (manifest === undefined) return shortPath(dirname(out), out);
  const { name } = ts.readConfigFile(manifest, ts.sys.readFile).config as { name?: string };
  return `${name || '.'}/${shortPath(dirname(manifest), out)}`;
}
