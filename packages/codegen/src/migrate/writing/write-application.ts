import { ts } from 'ts-morph';
import type { Drafts } from '../../editing/drafts.ts';
import type { Division } from '../planning/division.ts';
import type { Facts } from '../planning/facts.ts';
import { KeyTypes } from '../planning/key-types.ts';
import { needsBridge } from './bridge.ts';
import { rewriteClasses } from './classes.ts';
import { absorbedBy } from './factories.ts';
import { writeInversifyRoot } from './inversify-root.ts';
import { KeyWriter } from './key-writer.ts';
import { Names } from './names.ts';
import { rewriteResolve } from './resolves.ts';
import { rewriteLoad, rewriteModule, rewriteSite } from './sites.ts';
import { writeTsyringeRoot } from './tsyringe-root.ts';
import type { Writer } from './writer.ts';

/** Makes every edit, in drafts. */
export function writeApplication(facts: Facts, division: Division, drafts: Drafts): Writer {
  const { project, library, application } = facts.reader;
  const types = new KeyTypes(facts.reader);
  const names = new Names(facts, drafts);
  const remarks = [...application.remarks];
  const keys = new KeyWriter(facts, types, names, drafts, remarks);
  const writer: Writer = {
    project,
    library,
    application,
    facts,
    division,
    types,
    drafts,
    names,
    keys,
    captors: new Set(),
    remarks,
  };
  const hasBridge = needsBridge(writer);

  keys.convertConstants(division);
  rewriteMentions(writer);
  rewriteHandovers(writer);
  const absorbed = new Set(application.bindings.filter((binding) => division.moves(binding)).flatMap(absorbedBy));
  const resolves = application.resolves.filter((resolve) => resolve.origin === 'root' && !absorbed.has(resolve));
  for (const resolve of innerFirst(resolves)) rewriteResolve(writer, resolve);
  for (const call of application.disposals) rewriteDisposal(writer, call, hasBridge);
  for (const site of innerFirst(application.sites)) rewriteSite(writer, site);
  for (const module of application.modules) rewriteModule(writer, module);
  for (const load of application.loads) rewriteLoad(writer, load);
  rewriteClasses(writer);
  for (const marking of division.keptClasses.size === 0 && !hasBridge ? application.markings : []) {
    drafts.of(marking).remove(marking.getStart(), marking.end);
  }
  if (library.name === 'inversify') writeInversifyRoot(writer, hasBridge);
  else writeTsyringeRoot(writer, hasBridge);
  keys.finishTable();
  return writer;
}

function innerFirst<T extends { readonly node: ts.Node }>(items: readonly T[]): T[] {
  return [...items].sort((a, b) => a.node.end - b.node.end || b.node.pos - a.node.pos);
}

function rewriteMentions({ application, library, drafts, names }: Writer): void {
  for (const node of application.mentions) {
    const draft = drafts.of(node);
    const preferredName = ts.isIdentifier(node) ? node.text : 'container';
    const globalContainer = (): string =>
      draft.fromPackage(draft.specifierOf(names.pathOf('container')), 'container', 'value', preferredName);
    const as = ts.isTypeReferenceNode(node.parent) ? 'type' : 'value';
    draft.replace(
      node,
      library.nameOf(node) === 'container' ? globalContainer() : draft.fromPackage('@mortise/core', 'Container', as),
    );
  }
  // The old class gives up its name.
  for (const node of application.oldMentions.filter((each) => ts.isIdentifier(each) && each.text === 'Container')) {
    const draft = drafts.of(node);
    draft.replace(
      node,
      draft.fromPackage(
        'inversify',
        'Container',
        ts.isTypeReferenceNode(node.parent) ? 'type' : 'value',
        'LegacyContainer',
      ),
    );
  }
  const modulesMove =
    application.modules.length > 0 && application.modules.every(({ obstacle }) => obstacle === undefined);
  for (const node of modulesMove ? application.moduleTypes : []) {
    const draft = drafts.of(node);
    const type = `(container: ${draft.fromPackage('@mortise/core', 'Container', 'type')}) => unknown`;
    draft.replace(node, ts.isArrayTypeNode(node.parent) || ts.isUnionTypeNode(node.parent) ? `(${type})` : type);
  }
}

function rewriteHandovers({ application, drafts, names }: Writer): void {
  for (const { node } of application.handovers) {
    const draft = drafts.of(node);
    const property = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : '';
    draft.replace(node, property + names.legacyOf(draft.textOf(node), draft));
  }
}

function rewriteDisposal(
  { library, drafts, remarks, types, project }: Writer,
  call: ts.CallExpression,
  hasBridge: boolean,
): void {
  const { name } = call.expression as ts.PropertyAccessExpression;
  if (hasBridge) {
    const message = `This would end only one of the two containers.\nFix: Dispose Mortise's, and then call ${name.text} on the old one.`;
    remarks.push({ kind: 'error', node: name, message });
  } else if (library.name === 'inversify') {
    const method = types.isPromise(project.checker.getTypeAtLocation(call)) ? 'dispose' : 'disposeSync';
    drafts.of(call).replace(name, method);
    remarks.push({
      kind: 'note',
      node: name,
      message: `This is now ${method}, after which the container cannot be used again.`,
    });
  }
}
