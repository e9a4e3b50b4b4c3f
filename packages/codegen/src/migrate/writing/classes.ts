import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import { array, call, object, type Code } from '../../editing/layout.ts';
import type { Injectable } from '../model.ts';
import { decoratableIn, oldDecoratorsOn } from '../reading/decorators.ts';
import { checkedDependencyFor } from './dependencies.ts';
import type { Writer } from './writer.ts';

/** The arguments after the key, for a class. Without a list, Mortise would share one instance among all its keys. */
export function classSource(writer: Writer, injectable: Injectable, isBoundOnce: boolean, draft: Draft): Code[] {
  const { symbol, parameters, properties, init } = injectable;
  const type = writer.names.refer({ symbol }, draft);
  const hasOwnList = writer.project.checker.getTypeOfSymbol(symbol).getProperty('inject') !== undefined;
  const list = array(parameters.map((parameter) => checkedDependencyFor(writer, parameter, draft)));
  const isBare = parameters.length === 0 && isBoundOnce && !hasOwnList;
  if (properties.size === 0 && init === undefined) return isBare ? [type] : [type, list];

  let provider = isBare ? type : call(draft.fromPackage('@mortise/core', 'useClass'), type, list);
  if (properties.size > 0) {
    const fields = Array.from(
      properties,
      ([{ name }, request]) => `${name.getText()}: ${checkedDependencyFor(writer, request, draft)}`,
    );
    provider = call(draft.fromPackage('@mortise/arguments', 'withProperties'), provider, object(fields));
  }
  if (init === undefined) return [provider];
  const run = `(instance) => instance.${init.name.getText()}()`;
  const result = writer.types.resultOf(init);
  if (writer.library.awaitsPromises && result !== undefined && writer.types.isPromise(result)) {
    return [call(draft.fromPackage('@mortise/arguments', 'withInit'), provider, run)];
  }
  // `withInit` would make the service asynchronous.
  const verb = `${draft.style.quote}postConstruct${draft.style.quote}`;
  return [call(draft.fromPackage('@mortise/core/extend', 'finishing'), verb, provider, object([`run: ${run}`]))];
}

/** Takes the old decorators off the classes that have moved, and opens the members that their registrations now touch. */
export function rewriteClasses(writer: Writer): void {
  const { application, division } = writer;
  for (const { declaration } of application.decorated) {
    if (division.keptClasses.has(declaration)) continue;
    for (const target of decoratableIn(declaration)) removeDecorators(writer, target);
  }
  const moved = application.bindings.filter((binding) => division.moves(binding));
  const injectables = moved.flatMap(({ source }) => (source.kind === 'class' ? [source.injectable] : []));
  const members = injectables.flatMap(({ properties, init, destroy }) =>
    [...properties.keys(), init ?? [], destroy ?? []].flat(),
  );
  for (const member of new Set(members)) makePublic(writer, member);
}

function removeDecorators({ library, drafts }: Writer, target: ts.Node): void {
  const { text } = target.getSourceFile();
  // A `@registry` goes with its bindings.
  const decorators = oldDecoratorsOn(library, target).filter(({ name }) => name !== 'registry');
  const runs: { start: number; end: number }[] = [];
  for (const { node } of decorators) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, node.getStart()).trim() === '') last.end = node.end;
    else runs.push({ start: node.getStart(), end: node.end });
  }
  for (const { start, end } of runs) drafts.of(target).remove(start, end);
}

function makePublic({ drafts, remarks }: Writer, member: ts.HasModifiers & ts.NamedDeclaration): void {
  const hiding = [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword];
  const modifier = ts.getModifiers(member)?.find(({ kind }) => hiding.includes(kind));
  if (modifier === undefined) return;
  drafts.of(member).remove(modifier.getStart(), modifier.end);
  const message = `${member.name!.getText()} is no longer ${modifier.getText()}, because its registration uses it.`;
  remarks.push({ kind: 'note', node: modifier, message });
}
