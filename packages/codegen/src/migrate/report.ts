import { ts } from 'ts-morph';
import { counted, describeRemark, type NodeRemark, type Remark } from '../project/outcome.ts';
import { nameOfSymbol } from '../project/classes.ts';
import { needsBridge } from './writing/bridge.ts';
import type { Writer } from './writing/writer.ts';

/** All that stays with the old container, each with its reason. */
export function leftBehind({ application, division, library, facts }: Writer): NodeRemark[] {
  const left = (node: NodeRemark['node'], message: string): NodeRemark => ({ kind: 'left', node, message });
  const staying = application.bindings.filter((binding) => !division.moves(binding));
  const unserved = application.resolves.filter(
    ({ key, origin }) => origin === 'root' && (!key || (division.staying.has(key) && key.bindings.length === 0)),
  );
  const unboundFate = facts.isOpen ? 'is left to the old container' : 'is not registered';
  return [
    ...staying.map((binding) => {
      const name = binding.key?.label ?? 'This binding';
      return left(
        (binding.node as { name?: NodeRemark['node'] }).name ?? binding.node,
        `${name} stays with ${library.name}: ${division.reasonFor(binding)}.`,
      );
    }),
    ...unserved.map(({ node, key }) => {
      const reason = key ? division.staying.get(key) : 'its key is known only at run time';
      return left(node, `This call stays with ${library.name}: ${reason}.`);
    }),
    ...application.handovers.map(({ node, reason }) => left(node, `This is still the old container: ${reason}.`)),
    ...application.loads
      .filter(({ modules }) => modules.includes('foreign'))
      .map(({ node }) => left(node, `A module of a package stays with ${library.name}.`)),
    ...division.unbound.map(({ declaration, symbol }) =>
      left(
        declaration.name ?? declaration,
        `${nameOfSymbol(symbol)} keeps its decorators: no binding of it was found, so it ${unboundFate}.`,
      ),
    ),
  ];
}

/** The imports of the old library that are still there although it has no work left. */
export function remainingImports(writer: Writer, files: ReadonlyMap<string, { readonly text: string }>): NodeRemark[] {
  const { library, division } = writer;
  if (needsBridge(writer) || division.keptClasses.size > 0) return [];
  const remains = ({ fileName, text }: ts.SourceFile): boolean =>
    ts.preProcessFile(files.get(fileName)?.text ?? text).importedFiles.some((each) => each.fileName === library.name);
  const message = `This file still imports ${library.name}, as for a type. Replace that before you uninstall it.`;
  return library.imports
    .filter((node) => remains(node.getSourceFile()))
    .map((node) => ({ kind: 'note', node, message }));
}

export interface Result {
  readonly remarks: readonly Remark[];
  /** The new text of each file, by its short path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly created: ReadonlySet<string>;
  readonly isWritten: boolean;
}

export function reportOf({ application, division, library, captors }: Writer, result: Result): string {
  const { remarks, texts, created, isWritten } = result;
  const [create, change] = isWritten ? ['Created', 'Changed'] : ['Would create', 'Would change'];
  const files = Array.from(texts.keys(), (file) => `${created.has(file) ? create : change} ${file}`);
  const moved = application.bindings.filter((binding) => division.moves(binding)).length;
  const imported = [...texts.values()].flatMap((text) => text.match(/(?<=from ['"])@mortise\/\w+/g) ?? []);
  const errors = remarks.filter(({ kind }) => kind === 'error').length;

  const summary = [
    `${isWritten ? 'Moved' : 'Would move'} ${moved} of ${counted(application.bindings.length, 'binding')}.`,
  ];
  if (captors.size > 0) {
    const subject = counted(captors.size, 'singleton holds', 'singletons hold');
    summary.push(`${subject} something shorter-lived, as in ${library.name}. Look for "suppress" to review that.`);
  }
  if (imported.length > 0) summary.push(`The code needs: npm install ${[...new Set(imported)].sort().join(' ')}`);
  if (errors > 0 && isWritten) summary.push(`${counted(errors, 'place needs', 'places need')} a change by hand.`);
  if (errors > 0 && !isWritten)
    summary.push(`${counted(errors, 'error')}. Nothing was written. Mend that first, or afterwards with --force.`);
  const parts = [...remarks.map(describeRemark), files.join('\n'), summary.join('\n')];
  return parts.filter((part) => part !== '').join('\n\n');
}
