import { existsSync } from 'node:fs';
import type { ts } from 'ts-morph';
import { newTextFile, readTextFile, type TextFile } from '../files/text-file.ts';
import type { Project } from '../project/project.ts';
import { specifiersOf } from '../project/syntax.ts';
import { Draft } from './draft.ts';
import { Exports } from './exports.ts';
import { DEFAULT_STYLE, styleOf, type Style } from './style.ts';

/** Every file that a command changes. Nothing is written until all of them are complete. */
export class Drafts {
  readonly exports: Exports;
  /** How the project is written, for a file that gives no sign. */
  readonly style: Style;
  private readonly drafts = new Map<string, Draft>();

  constructor(private readonly project: Project) {
    this.exports = new Exports(project);
    const sample = project.sources.find((source) => specifiersOf(source).length > 0);
    this.style = sample ? styleOf(sample) : DEFAULT_STYLE;
  }

  /** The draft of the file that has a node. */
  of(node: ts.Node): Draft {
    const source = node.getSourceFile();
    return this.drafts.get(source.fileName) ?? this.create(source.fileName, styleOf(source, this.style), source);
  }

  create(path: string, style = this.style, source?: ts.SourceFile): Draft {
    const draft = new Draft(this.project, this.exports, path, style, source);
    this.drafts.set(path, draft);
    return draft;
  }

  /** The files whose text has changed, each in the encoding that it had. */
  finish(): Map<string, TextFile> {
    const files = new Map<string, TextFile>();
    for (const [path, draft] of this.drafts) {
      const text = draft.finish();
      if (text === (draft.source?.text ?? '')) continue;
      files.set(path, existsSync(path) ? { ...readTextFile(path), text } : newTextFile(text));
    }
    return files;
  }
}
