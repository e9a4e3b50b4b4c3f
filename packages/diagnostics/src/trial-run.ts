import type { Container, Finding, Lifestyle, MortiseError, Scope } from '@mortise/core';
import {
  hostOf,
  isDisposable,
  mayKeep,
  messageOf,
  type GraphNode,
  type Host,
  type Observation,
} from '@mortise/core/extend';
import { levelsOf } from './levels.ts';

/**
 * Constructs every component in a throwaway clone and scope, disposes them, and reports each constructor or factory
 * that throws. What needs a scope value or a run-time argument is left out. A faulty container gives its faults.
 *
 * @param container - The container to clone. Its own instances are left alone.
 */
export async function trialRun(container: Container): Promise<readonly Finding[]> {
  const clone = hostOf(container, 'trialRun').container.clone();
  const outermost = clone.createScope();
  clone.use({
    name: '@mortise/diagnostics/trial-run',
    created(node, instance) {
      const callers = node.dispose === undefined && !mayKeep(node.lifestyle, 'scope', 'container');
      if (callers && isDisposable(instance)) outermost.own(instance as Disposable);
    },
  });
  const host = hostOf(clone);
  const { graph, findings, findingsWith } = host.inspect();
  const faults = findings.filter(({ severity }) => severity === 'error');
  if (faults.length > 0) return faults;

  const scope = insideEveryLevel(outermost, graph.nodes);
  const failures = await host.runInScope(scope, () => constructAll(graph.nodes, host.context(scope)));
  for (const owner of [outermost, clone]) {
    await owner
      .dispose()
      .catch((error: MortiseError) =>
        failures.push({ code: error.code, severity: 'error', summary: error.message, cause: error.cause }),
      );
  }
  return findingsWith(failures).filter(({ severity }) => severity === 'error');
}

/** Opens a scope for each level that the nodes use, each inside the last, and returns the innermost. */
function insideEveryLevel(outermost: Scope, nodes: readonly GraphNode[]): Scope {
  const opened = new Set<string>();
  let scope = outermost;
  const open = (lifestyle: Lifestyle | undefined): void => {
    lifestyle?.branches.forEach(open);
    for (const level of levelsOf(lifestyle).reverse()) {
      if (!opened.has(level.name)) scope = scope.createScope({ level });
      opened.add(level.name);
    }
  };
  for (const { lifestyle } of nodes) open(lifestyle);
  return scope;
}

async function constructAll(nodes: readonly GraphNode[], context: ReturnType<Host['context']>): Promise<Observation[]> {
  const failures: Observation[] = [];
  const outcomes = new Map<GraphNode, boolean>();

  /** Dependencies first, so that a failure is blamed on its own node and not on every consumer. */
  async function works(node: GraphNode): Promise<boolean> {
    if (outcomes.has(node)) return outcomes.get(node)!;
    let sound = node.kind !== 'placeholder';
    for (const dependency of node.dependencies) sound = (await works(dependency)) && sound;
    try {
      if (sound) await context.getAsync(node);
    } catch (thrown) {
      sound = false;
      const { code, cause = thrown } = thrown as MortiseError;
      const summary = `Creating ${node.implementation ? node.label : node.name} threw: ${messageOf(cause)}`;
      if (code !== 'scope-value-missing') failures.push({ code, severity: 'error', node, summary, cause });
    }
    outcomes.set(node, sound);
    return sound;
  }

  for (const node of nodes) await works(node);
  return failures;
}
