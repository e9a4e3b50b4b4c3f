import type { Lifestyle } from '@mortise/core';
import { mayKeep, type Graph, type Observation } from '@mortise/core/extend';
import { levelsOf } from '../levels.ts';
import { builtWith } from './graph-queries.ts';

/** A custom lifestyle may pick its instance by the caller, and a level's service keeps the one that it got first. */
export function* customInLevel(graph: Graph): Iterable<Observation> {
  for (const node of graph.nodes) {
    const level = node.lifestyle && levelAmong(node.lifestyle);
    if (level === undefined) continue;
    for (const held of builtWith(graph, node.dependencies)) {
      if (!mayKeep(held.lifestyle, 'custom') || held.suppress?.['custom-in-level'] !== undefined) continue;
      yield {
        code: 'custom-in-level',
        severity: 'warning',
        node,
        summary: `${node.name} (${level.name}) depends on ${held.name} (${held.lifestyle!.name}), and keeps the instance of its first caller for all others.`,
        fix: `Depend on lazy(${held.name}). If any instance will do, register either with suppress: { 'custom-in-level': 'the reason' }.`,
      };
    }
  }
}

function levelAmong(lifestyle: Lifestyle): Lifestyle | undefined {
  return levelsOf(lifestyle)[0] ?? lifestyle.branches.map(levelAmong).find(Boolean);
}
