import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Its blocks are steps in a project of their own, which tutorial.test.ts follows. */
export const TUTORIAL = 'docs/tutorial.md';

/** A runnable module made from a ```ts block and its continuations. */
export interface Sample {
  readonly file: string;
  code: string;
  /** The ```text output blocks that follow it, joined; undefined if there is none. */
  output?: string;
}

export interface Block {
  readonly language: string;
  readonly flag: string;
  readonly text: string;
}

export function pages(): string[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`);
  const readmes = ['packages', 'examples'].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) =>
      readdirSync(join(root, folder, name)).map((file) => `${folder}/${name}/${file}`),
    ),
  );
  return [
    'README.md',
    'CONTRIBUTING.md',
    'internal/site/home.md',
    ...docs,
    ...readmes.filter((file) => file.endsWith('/README.md')),
  ].filter((page) => page.endsWith('.md'));
}

export function textOf(page: string): string {
  return readFileSync(join(root, page), 'utf8');
}

export function blocksOf(page: string): Block[] {
  const fences = textOf(page).matchAll(/^```(\w*) *(.*)\n([^]*?)^```$/gm);
  return [...fences].map(([, language, flag, text]) => ({ language, flag, text }));
}

/** Writes a page's code blocks to files inside the checkout, where they find the built packages. It empties `folder` first. */
export function extract(
  page: string,
  folder = join(root, '.generated/docs', page),
): { samples: Sample[]; files: string[] } {
  rmSync(folder, { recursive: true, force: true });
  const samples: Sample[] = [];
  const modules = new Map<string, string>();

  for (const { language, flag, text } of blocksOf(page)) {
    const last = samples.at(-1);
    const isSample = /^tsx?$/.test(language);
    if (flag.startsWith('file=')) modules.set(join(folder, flag.slice('file='.length)), text);
    else if (isSample && flag === 'continued') last!.code += text;
    else if (isSample) samples.push({ file: join(folder, `sample-${samples.length + 1}.${language}`), code: text });
    else if (language === 'text' && flag === 'output') last!.output = (last!.output ?? '') + text;
  }
  for (const { file, code } of samples) modules.set(file, `${code}\nexport {};\n`);
  for (const [file, code] of modules) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  return { samples, files: [...modules.keys()].filter((file) => /\.tsx?$/.test(file)) };
}
