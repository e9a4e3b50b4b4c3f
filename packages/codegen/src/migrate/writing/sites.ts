import { ts } from 'ts-morph';
import type { Draft } from '../../editing/draft.ts';
import { freeName } from '../../editing/import-list.ts';
import type { Code } from '../../editing/layout.ts';
import { descendants, isMemberName, lastNameOf } from '../../project/syntax.ts';
import type { Binding, Load, Module, Site } from '../model.ts';
import { BINDING } from '../reading/containers.ts';
import type { MethodCall } from '../reading/reader.ts';
import { registrationCode, registrationsFor } from './registrations.ts';
import { addAfterClass, replaceWithStatements } from './statements.ts';
import type { Writer } from './writer.ts';

/** Rewrites the calls that bind. What stays is sent to the old container. */
export function rewriteSite(writer: Writer, site: Site): void {
  const { division, names } = writer;
  const { node, receiver, module, bindings } = site;
  const draft = writer.drafts.of(node);
  const anyMoves = bindings.some((binding) => division.moves(binding));
  const container = containerAt(writer, site, draft);
  if (container === undefined) return;

  if (anyMoves) {
    const statements = bindings.flatMap((binding) => statementsFor(writer, binding, container, draft));
    if (!ts.isDecorator(node)) return replaceWithStatements(draft, node, statements);
    draft.remove(node.getStart(), node.end);
    addAfterClass(draft, node.parent, statements);
  } else if (receiver !== undefined) {
    draft.replace(receiver, names.legacyOf(container, draft));
  } else if (module !== undefined) {
    const method = lastNameOf(site.bind!)!;
    draft.replace(site.bind!, `${names.legacyOf(container, draft)}.${BINDING.has(method) ? method : 'bind'}`);
  }
}

/** Undefined where only the old container is at hand. */
function containerAt(writer: Writer, { node, receiver, module }: Site, draft: Draft): string | undefined {
  if (ts.isDecorator(node)) return draft.fromFile(writer.names.pathOf('container'), 'container');
  if (module !== undefined) return module.obstacle === undefined ? parameterOf(module) : undefined;
  return receiver && writer.facts.reader.origins.of(receiver) === 'root' ? draft.textOf(receiver) : undefined;
}

function statementsFor(writer: Writer, binding: Binding, container: string, draft: Draft): Code[] {
  if (writer.division.moves(binding)) {
    return registrationsFor(writer, binding, draft).map((registration) =>
      registrationCode(registration, container, draft),
    );
  }
  // One link of a chain of tsyringe's `register`.
  const call = binding.node as MethodCall;
  return [`${writer.names.legacyOf(container, draft)}.${draft.textBetween(call.expression.name.getStart(), call.end)}`];
}

const parameters = new WeakMap<Module, string>();

function parameterOf(module: Module): string {
  if (!parameters.has(module)) {
    const names = descendants(module.callback!.body, ts.isIdentifier).filter((name) => !isMemberName(name));
    parameters.set(module, freeName('container', new Set(names.map(({ text }) => text))));
  }
  return parameters.get(module)!;
}

/** A module becomes a function that is given the container. */
export function rewriteModule({ drafts }: Writer, module: Module): void {
  const { node, callback, obstacle } = module;
  if (obstacle !== undefined) return;
  const draft = drafts.of(node);
  const prefix = ts.getModifiers(callback!)?.length ? 'async ' : '';
  const type = draft.fromPackage('@mortise/core', 'Container', 'type');
  draft.replace(node, `${prefix}(${parameterOf(module)}: ${type}) => ${draft.textOf(callback!.body)}`);
}

export function rewriteLoad({ drafts, names, application }: Writer, { node, receiver, modules }: Load): void {
  const draft = drafts.of(node);
  const container = draft.textOf(receiver);
  const unknownOnesStay = application.modules.length === 0 || application.modules.some(({ obstacle }) => obstacle);
  const stays = modules.map((module) =>
    module === undefined ? unknownOnesStay : module === 'foreign' || module.obstacle !== undefined,
  );
  if (stays.every(Boolean)) return draft.replace(receiver, names.legacyOf(container, draft));

  const isAwaited = ts.isAwaitExpression(node.parent);
  const wait = isAwaited ? 'await ' : '';
  const method = lastNameOf(node.expression)!;
  const statements = node.arguments.map((argument, index) => {
    const module = draft.textOf(argument);
    if (stays[index]) return `${wait}${names.legacyOf(container, draft)}.${method}(${module})`;
    if (ts.isSpreadElement(argument)) {
      return `for (const load of ${draft.textOf(argument.expression)}) ${wait}load(${container})`;
    }
    const isPlain = lastNameOf(argument) !== undefined || ts.isCallExpression(argument);
    return isPlain ? `${wait}${module}(${container})` : `${wait || 'void '}(${module})(${container})`;
  });
  const whole = isAwaited ? node.parent : node;
  const isLoop = statements.length === 1 && ts.isSpreadElement(node.arguments[0]!);
  const needsBlock = isLoop && !ts.isExpressionStatement(whole.parent);
  replaceWithStatements(draft, whole, needsBlock ? [`{ ${statements[0]} }`] : statements);
}
