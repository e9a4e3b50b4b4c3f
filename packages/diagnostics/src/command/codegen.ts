import { messageOf } from '@mortise/core/extend';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { printableLines } from '../printable.ts';
import { watch } from './watch.ts';

const PACKAGE = '@mortise/codegen';

/** The commands that another package carries out, with their options. */
export const CODEGEN_OPTIONS = {
  wire: ['tsconfig', 'out', 'check', 'watch', 'adopt'],
  migrate: ['tsconfig', 'from', 'dry-run', 'force'],
} as const;

type Command = keyof typeof CODEGEN_OPTIONS;

export interface CodegenInvocation {
  readonly command: Command;
  readonly options: Readonly<Record<string, unknown>>;
}

type Codegen = Record<Command, (options: object) => { readonly ok: boolean; readonly report: string }>;

export function isCodegenCommand(word: string): word is Command {
  return Object.hasOwn(CODEGEN_OPTIONS, word);
}

/** Runs the command, prints what comes of it, and gives the exit code. */
export async function runCodegen({ command, options }: CodegenInvocation): Promise<number> {
  const { watch: keepsWatching, 'dry-run': dryRun, ...others } = options;
  const perform = load(command)[command];

  function runOnce(onRead?: (file: string) => void): number {
    const { ok, report } = perform({ ...others, onRead, ...(dryRun ? { dryRun } : {}) });
    process.stdout.write(`${printableLines(report)}\n`);
    return ok ? 0 : 1;
  }

  if (!keepsWatching) return runOnce();
  return watch(String(options.tsconfig ?? 'tsconfig.json'), undefined, async (onRead) => {
    try {
      runOnce(onRead);
    } catch (error) {
      // A file that is saved in the middle of an edit must not end the watch.
      process.stderr.write(`mortise: ${printableLines(messageOf(error))}\n`);
    }
  });
}

/** The project's copy comes first, since the command itself may have been installed elsewhere. */
function load(command: Command): Codegen {
  for (const base of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(base);
    if (isFound(require)) return require(PACKAGE) as Codegen;
  }
  throw new Error(`${command} needs the package ${PACKAGE}. Install it with: npm install --save-dev ${PACKAGE}`);
}

function isFound(require: NodeJS.Require): boolean {
  try {
    require.resolve(`${PACKAGE}/package.json`);
    return true;
  } catch {
    return false;
  }
}
