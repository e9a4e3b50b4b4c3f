import type { Draft } from '../../editing/draft.ts';
import { array, between, object, type Code } from '../../editing/layout.ts';
import { declarationOfClass } from '../../project/classes.ts';
import { needsOf, type Binding, type Key } from '../model.ts';
import { isPlain } from '../planning/facts.ts';
import { absorbedBy } from './factories.ts';
import { lifestyleCode, takenLifestyle } from './options.ts';
import type { Writer } from './writer.ts';

/** Whether anything is left for the old container to do. */
export function needsBridge({ application, division }: Writer): boolean {
  const { bindings, resolves, handovers, loads, modules } = application;
  return (
    handovers.length > 0 ||
    bindings.some((binding) => !division.moves(binding)) ||
    resolves.some((resolve) => resolve.origin === 'root' && !division.isServedByMortise(resolve)) ||
    modules.some(({ obstacle }) => obstacle !== undefined) ||
    loads.some((load) => load.modules.includes('foreign') || modules.length === 0)
  );
}

/** The options of `bridge`, for a container that has the bindings which `isPresent` accepts. */
export function bridgeOptions(writer: Writer, isPresent: (binding: Binding) => boolean, draft: Draft): Code {
  const { facts, division, keys } = writer;
  const all = [...facts.reader.keys.all].filter((key) => key.bindings.some(isPresent));

  const mayAskForAny = facts.isOpen || division.hasUnseenNeeds;
  const isAsked = (key: Key): boolean => mayAskForAny || division.askedOfOld.has(key);
  const isInReach = ({ classSymbol }: Key): boolean => {
    const declaration = declarationOfClass(classSymbol);
    return (
      declaration === undefined ||
      declaration.getSourceFile() === draft.source ||
      facts.placement.mayBeImported(declaration)
    );
  };
  const exposed = all.filter((key) => !division.staying.has(key) && isAsked(key) && isPlain(key) && isInReach(key));

  const isNeeded = (key: Key): boolean =>
    facts.consumersOf(key).some((each) => division.moves(each) && isPresent(each));
  const taken = all.filter((key) => division.staying.has(key) && isNeeded(key));
  const entries = taken.map((key) => {
    const fields = [
      `key: ${keys.codeOf(key, undefined, draft)}`,
      `lifestyle: ${lifestyleCode(takenLifestyle(writer, key), draft)}`,
    ];
    return object(isAsynchronous(writer, key) ? [...fields, 'async: true'] : fields);
  });
  const expose = between('expose: ', array(exposed.map((key) => keys.codeOf(key, undefined, draft))));
  return object([
    ...(exposed.length > 0 ? [expose] : []),
    ...(taken.length > 0 ? [between('take: ', array(entries))] : []),
  ]);
}

/** Whether inversify must wait for it, or for anything that it is given. */
function isAsynchronous({ library, types, project }: Writer, start: Key): boolean {
  if (!library.awaitsPromises) return false;
  const resultOf = ({ source }: Binding): ReturnType<typeof types.resultOf> => {
    if (source.kind === 'value') return project.checker.getTypeAtLocation(source.expression);
    if (source.kind === 'factory') return types.resultOf(source.expression);
    return source.kind === 'class' && source.injectable.init ? types.resultOf(source.injectable.init) : undefined;
  };
  const reached = new Set([start]);
  for (const { bindings } of reached) {
    for (const binding of bindings) {
      const result = resultOf(binding);
      if (result !== undefined && types.isPromise(result)) return true;
      const resolves = new Set<object>(absorbedBy(binding));
      const given = binding.source.kind === 'lazy' ? [] : needsOf(binding).filter((need) => !resolves.has(need));
      for (const key of given.flatMap((need) => need.key ?? [])) reached.add(key);
    }
  }
  return false;
}
