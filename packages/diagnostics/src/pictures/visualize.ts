import type { Container, Injectable } from '@mortise/core';
import { anInjectable, checkOptions, hostOf, oneOf } from '@mortise/core/extend';
import { examine } from '../diagnose.ts';
import { drawDot } from './dot.ts';
import { drawHtml } from './html.ts';
import { drawMermaid } from './mermaid.ts';
import { toPicture, type Picture } from './picture.ts';
import { drawText } from './text.ts';

/** The kinds of picture. */
export type Format = 'text' | 'json' | 'mermaid' | 'dot' | 'html';

/** The options of {@link visualize}. */
export interface VisualizeOptions {
  /** Draws only what this reaches. */
  readonly root?: Injectable | undefined;
  /** Default 'text'. */
  readonly format?: Format | undefined;
}

export const DRAWERS: Readonly<Record<Format, (picture: Picture) => string>> = {
  text: drawText,
  json: (picture) => JSON.stringify(picture, undefined, 2),
  mermaid: drawMermaid,
  dot: drawDot,
  html: drawHtml,
};

/**
 * Draws a container, faulty or not. It locks the container, constructs nothing, and shows no value.
 *
 * @param container - The container whose graph to draw.
 * @param options - The `format`, and a `root` to draw only what that reaches.
 * @returns The picture, as the text of a file in that format.
 */
export function visualize(container: Container, options?: VisualizeOptions): string {
  const host = hostOf(container, 'visualize');
  checkOptions('visualize', options, { root: anInjectable, format: oneOf(...Object.keys(DRAWERS)) });
  const { root, format = 'text' } = options ?? {};
  return DRAWERS[format](toPicture(root === undefined ? examine(host) : examine(host, root)));
}
