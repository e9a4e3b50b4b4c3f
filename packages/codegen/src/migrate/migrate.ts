import { aBoolean, anObject, checkArgument, checkOptions, type Rule } from '@mortise/core/extend';
import { existsSync } from 'node:fs';
import { Drafts } from '../editing/drafts.ts';
import { writeAll } from '../files/write-all.ts';
import { compareText, inOrder, shortPath, type CodegenResult } from '../project/outcome.ts';
import { Project, projectRules, workingFolder, type ProjectOptions } from '../project/project.ts';
import { specifiersOf } from '../project/syntax.ts';
import { OldLibrary } from './old-library.ts';
import { Division } from './planning/division.ts';
import { Facts } from './planning/facts.ts';
import { readApplication } from './reading/read-application.ts';
import { leftBehind, remainingImports, reportOf } from './report.ts';
import { writeApplication } from './writing/write-application.ts';

/** The options of {@link migrate}. */
export interface MigrateOptions extends ProjectOptions {
  /** The container that the application uses now. */
  readonly from: 'inversify' | 'tsyringe';
  /** Says what would change, and writes nothing. */
  readonly dryRun?: boolean | undefined;
  /** Writes although some places need a change by hand. */
  readonly force?: boolean | undefined;
}

const aLibrary: Rule = ['"inversify" or "tsyringe"', (value) => value === 'inversify' || value === 'tsyringe'];

/**
 * Does what `mortise migrate` does: turns decorators into dependency lists, and bindings into registrations with the
 * same lifestyles. What it cannot convert stays with the old container, behind a bridge.
 *
 * @param options - The container to move `from`, where the project is, and `dryRun` to write nothing.
 * @returns Whether it succeeded, the files that changed, and the report.
 *
 * @example
 * console.log(migrate({ from: 'inversify', dryRun: true }).report);
 */
export function migrate(options: MigrateOptions): CodegenResult {
  checkArgument('migrate', 'the options', options, anObject);
  checkArgument('migrate', 'the option "from"', options.from, aLibrary);
  checkOptions('migrate', options, { ...projectRules, from: aLibrary, dryRun: aBoolean, force: aBoolean });
  const { from, dryRun = false, force = false } = options;
  const project = new Project(options, workingFolder(options));
  const library = new OldLibrary(project, from);
  if (library.imports.length === 0) return unchanged(`Nothing imports ${from}.`);

  const bridge = project.sources
    .flatMap(specifiersOf)
    .find(({ text }) => text.endsWith(`mortise/integrations/${from}`));
  if (bridge !== undefined) {
    return unchanged(
      `There is a bridge at ${project.describePlace(bridge)}, so what ${from} still has is moved by hand.`,
    );
  }
  const facts = new Facts(readApplication(project, library));
  const { bindings, creations, resolves } = facts.reader.application;
  if (bindings.length + creations.length + resolves.length === 0)
    return unchanged(`Nothing uses a container of ${from}.`);

  const drafts = new Drafts(project);
  const writer = writeApplication(facts, new Division(facts), drafts);
  const files = new Map([...drafts.finish()].sort(([a], [b]) => compareText(a, b)));
  const found = [...writer.remarks, ...leftBehind(writer), ...remainingImports(writer, files)];
  const remarks = inOrder(found.map((remark) => project.located(remark)));
  const ok = remarks.every(({ kind }) => kind !== 'error');
  const texts = new Map(Array.from(files, ([path, { text }]) => [shortPath(project.cwd, path), text]));
  const created = new Set(
    [...files.keys()].filter((path) => !existsSync(path)).map((path) => shortPath(project.cwd, path)),
  );
  const isWritten = !dryRun && (ok || force);
  if (isWritten) writeAll(files);
  return { ok, changed: [...texts.keys()], remarks, report: reportOf(writer, { remarks, texts, created, isWritten }) };
}

function unchanged(reason: string): CodegenResult {
  return { ok: true, changed: [], remarks: [], report: `${reason} Nothing was changed.` };
}
