import type { Finding } from '@mortise/core';
import type { GraphNode, Inspection, Registration } from '@mortise/core/extend';
import type { Position } from '../findings/located-finding.ts';
import { describeLifestyle } from '../levels.ts';
import { printable } from '../printable.ts';

/** The graph as plain data, which every format draws. It holds names only, never a value. */
export interface Picture {
  readonly roots: readonly number[];
  /** A node's id is its index. */
  readonly nodes: readonly PictureNode[];
  readonly findings: readonly (Finding & { readonly node?: number })[];
}

export interface PictureNode {
  readonly id: number;
  readonly name: string;
  readonly label: string;
  readonly kind: string;
  /** Set for what is no service, such as `lazy(key)`. */
  readonly helper?: true;
  readonly lifestyle?: string;
  /** The module that registered it. */
  readonly module?: string;
  /** Where its class is, or else its registration. Only the command knows. */
  readonly location?: Position;
  readonly edges: readonly { readonly to: number; readonly type: 'direct' | 'lazy' | 'decoratee' }[];
}

/** With an extra root, only what that reaches. */
export function toPicture(
  { graph, findings, extraRoots }: Inspection,
  positionOf?: (registration: Registration<never>) => Position | undefined,
): Picture {
  const roots = extraRoots.length > 0 ? extraRoots : graph.roots;
  const ids = new Map<GraphNode | undefined, number>();
  const idOf = (node: GraphNode): number => {
    if (!ids.has(node)) ids.set(node, ids.size);
    return ids.get(node)!;
  };
  const rootIds = roots.map(idOf);

  const nodes: PictureNode[] = [];
  for (const node of ids.keys() as Iterable<GraphNode>) {
    const { name, label, kind, lifestyle, dependencies, deferred, wraps } = node;
    const edges = [
      ...dependencies.map((next) => ({ to: idOf(next), type: next === wraps ? 'decoratee' : 'direct' }) as const),
      ...deferred.map((next) => ({ to: idOf(next), type: 'lazy' }) as const),
    ];
    nodes.push({
      id: nodes.length,
      name,
      label,
      kind: wraps ? 'decorator' : kind,
      helper: node.service === undefined || undefined,
      lifestyle: lifestyle && describeLifestyle(lifestyle),
      module: node.registration?.origin?.name,
      location: node.registration && positionOf?.(node.registration),
      edges,
    });
  }
  const shown = findings.filter(({ node }) => ids.has(node) || extraRoots.length === 0);
  return { roots: rootIds, nodes, findings: shown.map((finding) => ({ ...finding, node: ids.get(finding.node) })) };
}

/** Such as `Logger: ConsoleLogger [singleton]`. */
export function caption({ name, label, kind, lifestyle, module }: PictureNode): string {
  const notes = [kind === 'decorator' || kind === 'fault' ? kind : '', lifestyle].filter(Boolean).join(', ');
  return printable(
    `${name}${label === name ? '' : `: ${label}`}${module ? ` in ${module}` : ''}${notes && ` [${notes}]`}`,
  );
}
