import type { Extension } from '@mortise/core';
import { isFamily, isKey, type GraphNode, type Planner } from '@mortise/core/extend';
import type { DefinedModule } from './define-module.ts';

/** Remembers the modules of a container, and has what they require verified. */
export const installedModules: Extension<Set<DefinedModule>> = {
  name: '@mortise/modules',
  setup: () => new Set(),
  roots: (planner, modules) => [...modules].flatMap((module) => planRequirements(module, planner.from(module))),
};

/** A key that is registered may be meant only for some consumers, and each of those is verified anyway. */
function planRequirements({ requires }: DefinedModule, planner: Planner): GraphNode[] {
  return requires.flatMap((need) => (isFamily(need) || (isKey(need) && planner.has(need)) ? [] : planner.plan(need)));
}
