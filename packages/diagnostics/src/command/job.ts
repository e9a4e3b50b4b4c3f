import type { LocatedFinding } from '../findings/located-finding.ts';
import type { LoadSettings } from '../loader/project.ts';

/** What the command asks of the process that loads the user's module. */
export interface Job {
  readonly command: 'check' | 'graph' | 'why' | 'profile';
  readonly file: string;
  readonly export: string;
  readonly loading: Omit<LoadSettings, 'entry'>;
  /** Whether the project's Vite loads the file, in place of our own loader. */
  readonly vite: boolean;
  /** In the order given: a later one wins. */
  readonly envFiles: readonly { readonly path: string; readonly isOptional: boolean }[];
  readonly format: string;
  /** The service that `why` explains, or that `graph` starts from. */
  readonly name: string | undefined;
  /** What `profile` starts, beyond creating the singletons. */
  readonly hooks: boolean;
  readonly ingress: boolean;
  /** In milliseconds. */
  readonly timeout: number;
  readonly colour: boolean;
  readonly version: string;
}

export type Outcome =
  | { readonly type: 'done'; readonly output: string; readonly failed?: boolean }
  | {
      readonly type: 'cannot-run';
      readonly reason: string;
      /** The reason once more, if it has a place in the source. */
      readonly findings?: readonly LocatedFinding[];
      /** Settings with which loading may succeed. */
      readonly secondTry?: Partial<LoadSettings> | undefined;
    };

export type Message =
  | Outcome
  | { readonly type: 'read'; readonly file: string }
  | { readonly type: 'note'; readonly text: string }
  | { readonly type: 'loaded' }
  | { readonly type: 'progress'; readonly finished: number; readonly pending: readonly string[] };
