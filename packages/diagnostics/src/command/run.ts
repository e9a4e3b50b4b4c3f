import { hostOf } from '@mortise/core/extend';
import { readFileSync, writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { examine } from '../diagnose.ts';
import { toPicture } from '../pictures/picture.ts';
import { DRAWERS, type Format } from '../pictures/visualize.ts';
import { describeFindings } from './check.ts';
import { loadContainer } from './load.ts';
import { explain, findNodes } from './why.ts';

const HELP = `Usage:
  mortise check FILE [--json]
      Prints every finding. Exits 0 when clean, 1 on errors or warnings, 2 when it cannot run.
  mortise graph FILE [--format text|json|mermaid|dot|html] [--root NAME] [--out FILE]
      Draws the container. The default format follows the extension of --out, or is text.
  mortise why FILE NAME
      Shows who needs a service, which registration won, and which decorators apply.

FILE is a JavaScript or TypeScript module. Its default export, or the one named by
--export NAME, is a container or a function that returns one.

  -h, --help    -v, --version`;

const text = { type: 'string' } as const;
const OPTIONS = {
  export: text,
  format: text,
  root: text,
  out: text,
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const FORMAT_BY_EXTENSION = new Map([
  ['.json', 'json'],
  ['.mmd', 'mermaid'],
  ['.dot', 'dot'],
  ['.html', 'html'],
]);

const COMMANDS = new Map([
  ['check', { operands: ['FILE'], options: ['export', 'json'] }],
  ['graph', { operands: ['FILE'], options: ['export', 'format', 'root', 'out'] }],
  ['why', { operands: ['FILE', 'NAME'], options: ['export'] }],
]);

/** Runs the command. It throws when it cannot. */
export async function run(
  args: string[],
  manifest: URL,
  colour: boolean,
): Promise<{ output: string; failed?: boolean }> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return { output: HELP };
  if (values.version) return { output: (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version };

  const [command = '', ...operands] = positionals;
  const { format = FORMAT_BY_EXTENSION.get(extname(values.out ?? '').toLowerCase()) ?? 'text' } = values;
  checkUsage(command, operands, Object.keys(values), format);
  const inspection = examine(hostOf(await loadContainer(operands[0]!, values.export)));
  const { graph, findings } = inspection;

  if (command === 'why') return { output: explain(graph, operands[1]!) };
  if (command === 'check') {
    const failed = findings.some(({ severity }) => severity !== 'info');
    return {
      output: values.json ? JSON.stringify({ findings }, undefined, 2) : describeFindings(findings, colour),
      failed,
    };
  }
  const extraRoots = values.root === undefined ? [] : findNodes(graph, values.root);
  const picture = DRAWERS[format as Format](toPicture({ ...inspection, extraRoots }));
  if (values.out === undefined) return { output: picture };
  writeFileSync(values.out, `${picture}\n`);
  return { output: `Wrote ${values.out}` };
}

function checkUsage(command: string, operands: readonly string[], options: readonly string[], format: string): void {
  const usage = COMMANDS.get(command);
  if (usage === undefined)
    throw new Error(`${command ? `Unknown command "${command}".` : 'Give a command.'}\n\n${HELP}`);
  if (operands.length !== usage.operands.length)
    throw new Error(`${command} takes ${usage.operands.join(' ')}. See --help.`);
  const stray = options.find((option) => !usage.options.includes(option));
  if (stray !== undefined) throw new Error(`${command} has no option --${stray}. See --help.`);
  if (!Object.hasOwn(DRAWERS, format))
    throw new Error(`Unknown format "${format}". Use ${Object.keys(DRAWERS).join(', ')}.`);
}
