import { ts } from 'ts-morph';
import { call, laidOut, object, type Code } from '../../editing/layout.ts';
import { indentAt, quoted } from '../../editing/style.ts';
import { descendants, lastNameOf } from '../../project/syntax.ts';
import type { Binding, Creation } from '../model.ts';
import { bridgeOptions } from './bridge.ts';
import { lifestyleCode } from './options.ts';
import { registrationsFor } from './registrations.ts';
import type { Writer } from './writer.ts';

/** Turns each `new Container` into Mortise's, with the old one behind a bridge if that is still needed. */
export function writeInversifyRoot(writer: Writer, hasBridge: boolean): void {
  const { application, remarks } = writer;
  for (const creation of application.creations) rewriteCreation(writer, creation, hasBridge);
  if (!hasBridge) return;
  writeLegacyFile(writer);
  const staying = application.bindings.find((binding) => !writer.division.moves(binding));
  if (application.creations.length > 0 || staying === undefined) return;
  const message =
    'This needs a bridge, but the project makes no container.\nFix: Migrate it with the project that does.';
  remarks.push({ kind: 'error', node: staying.node, message });
}

function rewriteCreation(writer: Writer, creation: Creation, hasBridge: boolean): void {
  const { application, division, drafts, names } = writer;
  const { node, lifestyle } = creation;
  const draft = drafts.of(node);
  const options = lifestyle === 'transient' ? [] : [object([`defaultLifestyle: ${lifestyleCode(lifestyle, draft)}`])];
  const isPresent = presenceIn(writer, creation);
  let code: Code = call(`new ${draft.fromPackage('@mortise/core', 'Container')}`, ...options);
  if (hasBridge) {
    const withLegacy = draft.fromFile(names.pathOf('legacy'), 'withLegacy');
    code = call(withLegacy, code, draft.textOf(node), bridgeOptions(writer, isPresent, draft));
  }
  draft.replace(node, code);

  const indent = indentAt(node.getSourceFile().text, node.getStart()) + draft.style.indent;
  const unasked = application.bindings.filter(
    (each) => each.site === undefined && division.moves(each) && isPresent(each),
  );
  for (const { args } of unasked.flatMap((binding) => registrationsFor(writer, binding, draft))) {
    draft.insertAfter(node, draft.style.lineEnd + indent + laidOut(call('.register', ...args), draft.style, indent));
  }
}

/** Which bindings a container gets. One in a module or a function may reach any container that is passed on. */
function presenceIn({ application, facts }: Writer, creation: Creation): (binding: Binding) => boolean {
  const { creations } = application;
  const isTest = ({ node }: Creation | Binding): boolean => facts.files.isTest(node.getSourceFile());
  const hasAutobind = creations.some(({ bindsUnasked }) => bindsUnasked);
  const getsUnasked = hasAutobind
    ? creation.bindsUnasked
    : creation === (creations.find((each) => !isTest(each)) ?? creations[0]);
  const isShared = creations.length === 1 || isPassedOn(creation);
  return (binding) => {
    const { site } = binding;
    if (site === undefined) return getsUnasked;
    if (isTest(binding) && !isTest(creation)) return false;
    return site.owner === undefined ? isShared : site.owner === creation;
  };
}

function isPassedOn({ node }: Creation): boolean {
  const { name } = node.parent as ts.NamedDeclaration;
  if (name === undefined) return true;
  const uses = descendants(node.getSourceFile(), ts.isIdentifier).filter(
    (each) => each !== name && each.text === name.getText(),
  );
  return uses.some(({ parent }) => !ts.isPropertyAccessExpression(parent) || lastNameOf(parent)!.startsWith('load'));
}

function writeLegacyFile({ drafts, names }: Writer): void {
  const draft = drafts.create(names.pathOf('legacy'));
  const { indent, semicolon } = draft.style;
  const container = draft.fromPackage('@mortise/core', 'Container', 'type');
  const legacy = draft.fromPackage('inversify', 'Container', 'type', 'LegacyContainer');
  const bridge = draft.fromPackage('@mortise/integrations/inversify', 'bridge');
  const text = `const legacyContainers = new WeakMap<${container}, ${legacy}>();

/** Joins a container with the one of inversify that has what has not moved yet. */
export function withLegacy(
\tcontainer: ${container},
\tlegacy: ${legacy},
\toptions: Parameters<typeof ${bridge}>[2],
): ${container} {
\t${bridge}(container, legacy, options);
\tlegacyContainers.set(container, legacy);
\treturn container;
}

/** The container of inversify that belongs to a container. Once nothing calls this, the file can go. */
export function legacyOf(container: ${container}): ${legacy} {
\tconst legacy = legacyContainers.get(container);
\tif (legacy === undefined) throw new Error(${quoted('This container was not made by withLegacy.', draft.style)});
\treturn legacy;
}`;
  draft.append(...text.split(/\r?\n/).map((line) => line.replace('\t', indent).replace(/;$/, semicolon)));
}
