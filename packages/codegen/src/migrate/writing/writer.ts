import type { ts } from 'ts-morph';
import type { Drafts } from '../../editing/drafts.ts';
import type { NodeRemark } from '../../project/outcome.ts';
import type { Project } from '../../project/project.ts';
import type { Application } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import type { Division } from '../planning/division.ts';
import type { Facts } from '../planning/facts.ts';
import type { KeyTypes } from '../planning/key-types.ts';
import type { KeyWriter } from './key-writer.ts';
import type { Names } from './names.ts';

/** What every part of the writing works with. Code is rewritten from the inside out, so that outer edits keep inner ones. */
export interface Writer {
  readonly project: Project;
  readonly library: OldLibrary;
  readonly application: Application;
  readonly facts: Facts;
  readonly division: Division;
  readonly types: KeyTypes;
  readonly drafts: Drafts;
  readonly names: Names;
  readonly keys: KeyWriter;
  /** The singletons that were given `suppress`. */
  readonly captors: Set<ts.Node>;
  readonly remarks: NodeRemark[];
}
