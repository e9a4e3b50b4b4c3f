import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { wire } from '@mortise/codegen';
import { startPostgres } from '@mortise/test-helpers/postgres';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { blocksOf, extract, pages, root, textOf, TUTORIAL } from './samples.ts';

const tsconfig = join(root, 'test/docs/tsconfig.samples.json');
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile(tsconfig, ts.sys.readFile).config,
  ts.sys,
  dirname(tsconfig),
);

// Every page needs the same library and package declarations, so they are parsed once.
const host = ts.createCompilerHost(options);
const { getSourceFile } = host;
const parsed = new Map();
host.getSourceFile = (file, ...rest) => parsed.get(file) ?? parsed.set(file, getSourceFile(file, ...rest)).get(file);

function compilerMessages(files) {
  const program = ts.createProgram(files, options, host);
  const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  return ts.formatDiagnostics(diagnostics, host);
}

/** The samples of a page that reads `DATABASE_URL` share an empty PostgreSQL server. */
async function variablesFor(blocks) {
  if (!blocks.some(({ text }) => text.includes('process.env.DATABASE_URL'))) return {};
  const { url, stop } = await startPostgres();
  onTestFinished(stop);
  return { DATABASE_URL: url };
}

/** A page whose samples import `wired.gen.ts` has that written, as its reader would. */
function wireSamples(samples) {
  const sample = samples.find(({ code }) => code.includes('./wired.gen.ts'));
  if (sample === undefined) return;
  const cwd = dirname(sample.file);
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ extends: tsconfig, include: ['*.ts'] }));
  expect(wire({ cwd, out: 'wired.gen.ts' }).remarks).toEqual([]);
}

async function run(file, variables) {
  const env = { ...process.env, ...variables, NO_COLOR: '1', TSX_TSCONFIG_PATH: tsconfig };
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', file], {
    cwd: dirname(file),
    env,
    timeout: 60_000,
  });
  return stdout;
}

function anchorsOf(page) {
  const headings = textOf(page)
    .replace(/^```[^]*?^```$/gm, '')
    .matchAll(/^#+ (.*)$/gm);
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe.each(pages())('%s', (page) => {
  const blocks = blocksOf(page);

  if (page !== TUTORIAL && blocks.some(({ language }) => /^tsx?$/.test(language))) {
    test('samples compile, run and print what is shown', async () => {
      const { samples, files } = extract(page);
      wireSamples(samples);
      expect(compilerMessages(files)).toBe('');
      const variables = await variablesFor(blocks);
      await Promise.all(
        samples.map(async ({ file, output }) => {
          const printed = await run(file, variables);
          if (output !== undefined) expect(printed.trimEnd(), file).toBe(output.trimEnd());
        }),
      );
    });
  }

  test('has no code that escapes these tests, and no broken link', () => {
    const unchecked = blocks.filter(({ language, flag }) => /^(jsx?|javascript|typescript)$/.test(language) && !flag);
    expect(unchecked).toEqual([]);

    const prose = textOf(page)
      .replace(/^```[^]*?^```$/gm, '')
      .replace(/`[^`\n]*`/g, '');
    const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
    const broken = links.filter((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});
