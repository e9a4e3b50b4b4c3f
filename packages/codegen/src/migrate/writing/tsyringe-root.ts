import { ts } from 'ts-morph';
import { call, laidOut } from '../../editing/layout.ts';
import { quoted } from '../../editing/style.ts';
import { shortPath } from '../../project/outcome.ts';
import type { Binding } from '../model.ts';
import { bridgeOptions } from './bridge.ts';
import { registrationCode, registrationsFor } from './registrations.ts';
import { addAfterClass } from './statements.ts';
import type { Writer } from './writer.ts';

/**
 * tsyringe has a global container, and classes that register themselves. The container gets a file, and the
 * registrations another, which the program's entries import. In one file they would form a circle of imports with every
 * class that uses the container.
 */
export function writeTsyringeRoot(writer: Writer, hasBridge: boolean): void {
  const { application, division, drafts, names, facts } = writer;
  const containerFile = drafts.create(names.pathOf('container'));
  const type = containerFile.fromPackage('@mortise/core', 'Container');
  containerFile.append(`export const container = new ${type}()${containerFile.style.semicolon}`);
  redirectReExports(writer);
  const moving = application.bindings.filter((binding) => division.moves(binding));
  writer.remarks.push(...facts.placement.programs.unmetNeeds(moving));

  const bindings = moving.filter((binding) => binding.site === undefined);
  const inPlace = bindings.filter((binding) => facts.placement.isInPlace(binding));
  for (const binding of inPlace) {
    const draft = drafts.of(binding.node);
    const container = draft.fromFile(containerFile.path, 'container');
    addAfterClass(
      draft,
      binding.node,
      registrationsFor(writer, binding, draft).map((each) => registrationCode(each, container, draft)),
    );
  }

  const central = inLoadOrder(
    writer,
    bindings.filter((binding) => !facts.placement.isInPlace(binding)),
  );
  if (central.length === 0 && !hasBridge) return;
  const draft = drafts.create(names.pathOf('registrations'));
  const container = draft.fromFile(containerFile.path, 'container');
  const statements = central
    .flatMap((binding) => registrationsFor(writer, binding, draft))
    .map((each) => registrationCode(each, container, draft));
  if (hasBridge) {
    const bridge = draft.fromPackage('@mortise/integrations/tsyringe', 'bridge');
    const isPresent = ({ node }: Binding): boolean => !facts.files.isTest(node.getSourceFile());
    statements.push(call(bridge, container, names.legacyOf(container, draft), bridgeOptions(writer, isPresent, draft)));
  }
  draft.append(...statements.map((statement) => laidOut(statement, draft.style) + draft.style.semicolon));
  importIntoEntries(writer, draft.path, new Set(inPlace.map(({ node }) => node.getSourceFile())));
}

/** The elements of a collection keep the order in which their decorators ran. */
function inLoadOrder({ facts, project }: Writer, bindings: readonly Binding[]): Binding[] {
  const entries = project.sources.filter((source) => facts.files.isEntry(source) && !facts.files.isTest(source));
  const programsFirst = entries.sort(
    (a, b) => Number(facts.placement.containerUsers.has(b)) - Number(facts.placement.containerUsers.has(a)),
  );
  const ranks = new Map(
    facts.files.loadOrder([...programsFirst, ...project.sources]).map((file, index) => [file, index]),
  );
  const rankOf = ({ node }: Binding): number => ranks.get(node.getSourceFile()) ?? -1;
  return [...bindings].sort((a, b) => rankOf(a) - rankOf(b) || a.node.pos - b.node.pos);
}

function importIntoEntries(
  { facts, project, library, drafts, remarks }: Writer,
  path: string,
  withOwnClasses: ReadonlySet<ts.SourceFile>,
): void {
  const { files, placement } = facts;
  const entries = project.sources.filter(
    (file) => files.isEntry(file) && (placement.containerUsers.has(file) || withOwnClasses.has(file)),
  );
  if (entries.every((entry) => files.isTest(entry))) {
    const message = `No entry of the program was found. Import ${shortPath(project.cwd, path)} before the first resolve.`;
    remarks.push({ kind: 'note', node: library.imports[0]!, message });
  }
  for (const entry of entries) {
    const first = placement.programs.startOf(entry);
    const draft = drafts.of(entry);
    const { lineEnd, semicolon } = draft.style;
    draft.insertAhead(first, `import ${quoted(draft.specifierOf(path), draft.style)}${semicolon}${lineEnd}`);
  }
}

function redirectReExports({ library, drafts, names, remarks }: Writer): void {
  for (const specifier of library.imports) {
    if (!ts.isExportDeclaration(specifier.parent)) continue;
    const { exportClause } = specifier.parent;
    const exported = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : undefined;
    const isContainer = (exported ?? []).map(({ name, propertyName = name }) => propertyName.text === 'container');
    if (exported !== undefined && isContainer.every(Boolean)) {
      const draft = drafts.of(specifier);
      draft.replace(specifier, quoted(draft.specifierOf(names.pathOf('container')), draft.style));
    } else if (exported === undefined || isContainer.includes(true)) {
      const message =
        "This passes on tsyringe's container among other things.\nFix: Export it in a statement of its own.";
      remarks.push({ kind: 'error', node: specifier, message });
    }
  }
}
