import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { CODEGEN_OPTIONS, isCodegenCommand, type CodegenInvocation } from './codegen.ts';
import type { Job } from './job.ts';

const HELP = `Usage:
  mortise check FILE [--format text|json|github|sarif] [--json] [--watch] [--out FILE]
      Prints every finding. Exits 0 when clean, 1 on errors or warnings, 2 when it cannot run.
  mortise graph FILE [--format text|json|mermaid|dot|html] [--root NAME] [--out FILE]
      Draws the container.
  mortise why FILE NAME
      Shows who needs a service, which registration won, and which decorators apply.
  mortise profile FILE [--format text|json|html|trace] [--hooks] [--ingress] [--out FILE]
      Starts the container, disposes it, and shows where the time went. --hooks runs the start hooks
      of managed services too, and --ingress also those of servers and consumers.
  mortise wire [--out src/wired.gen.ts] [--check] [--watch] [--adopt]
      Writes dependency lists from the types of constructors. --check exits 1 if the file is out of date.
      --adopt first replaces each list that only repeats those types. Needs @mortise/codegen.
  mortise migrate --from inversify|tsyringe [--dry-run] [--force]
      Rewrites an application for Mortise, and lists what it leaves. Needs @mortise/codegen.

FILE is a JavaScript or TypeScript module. Its default export is a container or a function
that returns one. The default format follows the extension of --out, or is text.

  --export NAME      takes another export
  --tsconfig FILE    compiles with this tsconfig, not the one that includes FILE
  --vite             loads FILE through the project's Vite and its configuration
  --env-file FILE    loads variables first, as Node does; also --env-file-if-exists FILE
  --timeout TIME     gives up after this long, such as 500ms or 90s (default 60s; a bare number is ms)
  -h, --help    -v, --version`;

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;
const OPTIONS = {
  export: text,
  tsconfig: text,
  timeout: text,
  'env-file': texts,
  'env-file-if-exists': texts,
  format: text,
  root: text,
  out: text,
  vite: { type: 'boolean' },
  json: { type: 'boolean' },
  watch: { type: 'boolean' },
  hooks: { type: 'boolean' },
  ingress: { type: 'boolean' },
  check: { type: 'boolean' },
  adopt: { type: 'boolean' },
  from: text,
  force: { type: 'boolean' },
  'dry-run': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMON_OPTIONS = ['export', 'tsconfig', 'vite', 'timeout', 'env-file', 'env-file-if-exists'];

const COMMANDS: Readonly<Record<Job['command'], Record<'operands' | 'options' | 'formats', string[]>>> = {
  check: {
    operands: ['FILE'],
    options: ['format', 'json', 'watch', 'out'],
    formats: ['text', 'json', 'github', 'sarif'],
  },
  graph: {
    operands: ['FILE'],
    options: ['format', 'root', 'out'],
    formats: ['text', 'json', 'mermaid', 'dot', 'html'],
  },
  why: { operands: ['FILE', 'NAME'], options: [], formats: ['text'] },
  profile: {
    operands: ['FILE'],
    options: ['format', 'hooks', 'ingress', 'out'],
    formats: ['text', 'json', 'html', 'trace'],
  },
};

/** Half of what a timer can count. */
const LONGEST_TIMEOUT = 2 ** 30;

export interface Invocation {
  readonly job: Job;
  readonly out: string | undefined;
  readonly watch: boolean;
}

/** What to do, or else the text to print. Throws for a wrong use. */
export function readArguments(
  args: string[],
  version: string,
  colour: boolean,
): Invocation | CodegenInvocation | string {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  if (values.help) return HELP;
  if (values.version) return version;

  const [command = '', ...operands] = positionals;
  if (isCodegenCommand(command)) {
    if (operands.length > 0) throw new Error(`${command} takes only options: it reads the whole project. See --help.`);
    refuseStrayOptions(command, values, CODEGEN_OPTIONS[command]);
    return { command, options: values };
  }
  if (!isCommand(command))
    throw new Error(`${command ? `Unknown command "${command}".` : 'Give a command.'}\n\n${HELP}`);
  const usage = COMMANDS[command];
  if (operands.length !== usage.operands.length)
    throw new Error(`${command} takes ${usage.operands.join(' ')}. See --help.`);
  refuseStrayOptions(command, values, [...COMMON_OPTIONS, ...usage.options]);

  const { out, tsconfig, watch = false, timeout = '60s' } = values;
  const format = values.format ?? (values.json ? 'json' : formatOfFile(out, usage.formats));
  if (!usage.formats.includes(format)) throw new Error(`Unknown format "${format}". Use ${usage.formats.join(', ')}.`);
  if (values.json && format !== 'json') throw new Error(`Give either --json or --format ${format}.`);
  if (values.vite && tsconfig !== undefined) throw new Error('Give either --vite or --tsconfig.');
  const envFiles = tokens.flatMap((token) => {
    const isEnvFile = token.kind === 'option' && token.name.startsWith('env-file');
    return isEnvFile ? [{ path: token.value!, isOptional: token.name !== 'env-file' }] : [];
  });
  const job: Job = {
    command,
    file: operands[0]!,
    export: values.export ?? 'default',
    loading: { tsconfig },
    vite: values.vite ?? false,
    envFiles,
    format,
    name: operands[1] ?? values.root,
    hooks: values.hooks ?? false,
    ingress: values.ingress ?? false,
    timeout: milliseconds(timeout),
    colour: colour && out === undefined,
    version,
  };
  return { job, out, watch };
}

function refuseStrayOptions(command: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((option) => !known.includes(option));
  if (stray !== undefined) throw new Error(`${command} has no option --${stray}. See --help.`);
}

function isCommand(word: string): word is Job['command'] {
  return Object.hasOwn(COMMANDS, word);
}

function formatOfFile(file = '', formats: readonly string[]): string {
  const extension = extname(file).slice(1).toLowerCase();
  const format = extension === 'mmd' ? 'mermaid' : extension;
  return formats.includes(format) ? format : 'text';
}

function milliseconds(time: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s)?$/.exec(time) ?? [];
  if (!Number(amount)) throw new Error(`--timeout takes a time such as 500ms or 90s, not "${time}".`);
  return Math.min(Number(amount) * (unit === 's' ? 1000 : 1), LONGEST_TIMEOUT);
}
