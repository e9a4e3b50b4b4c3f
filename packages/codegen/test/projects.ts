import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const parent = fileURLToPath(new URL('../../../.generated/codegen', import.meta.url));

export const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022'],
  types: [],
  rootDir: 'src',
  outDir: 'out',
};

/** Every project has the same libraries, so they are parsed once. */
const libraries = new Map();

/** Compiles as `tsc` does, and gives its messages. */
function compile(cwd, outDir, noCheck = false) {
  const config = ts.getParsedCommandLineOfConfigFile(join(cwd, 'tsconfig.json'), { outDir, noCheck }, ts.sys);
  const host = ts.createCompilerHost(config.options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (file.startsWith(parent)) return getSourceFile(file, ...rest);
    if (!libraries.has(file)) libraries.set(file, getSourceFile(file, ...rest));
    return libraries.get(file);
  };
  host.useSourceOfProjectReferenceRedirect = () => true;
  const { fileNames: rootNames, options, projectReferences } = config;
  const program = ts.createProgram({ rootNames, options, projectReferences, host });
  const messages = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
  program.emit();
  return messages;
}

/** Writes a project inside the checkout, where it finds the built packages. A plain object is written as JSON. */
export function project(name, files, options = {}) {
  const cwd = join(parent, name);
  rmSync(cwd, { recursive: true, force: true });
  function write(file, content) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), content.constructor === Object ? JSON.stringify(content) : content);
  }
  const tsconfig = { compilerOptions: { ...compilerOptions, ...options }, include: ['src'] };
  for (const entry of Object.entries({ 'package.json': { name }, 'tsconfig.json': tsconfig, ...files }))
    write(...entry);

  let builds = 0;
  return {
    cwd,
    write,
    read: (file, encoding = 'utf8') => readFileSync(join(cwd, file), encoding),
    messages: () => compile(cwd, join(cwd, 'out')),
    /** Compiles, and loads a module of the result. Each build has its own folder, so nothing is loaded from a cache. */
    load(file, { noCheck } = {}) {
      builds += 1;
      const messages = compile(cwd, join(cwd, `out-${builds}`), noCheck);
      if (messages !== '') throw new Error(messages);
      return createRequire(import.meta.url)(join(cwd, `out-${builds}`, file));
    },
    /** The bytes of every source file. */
    snapshot() {
      const paths = readdirSync(join(cwd, 'src'), { recursive: true }).map((file) => join(cwd, 'src', file));
      return Object.fromEntries(
        paths.filter((path) => lstatSync(path).isFile()).map((path) => [path, readFileSync(path, 'latin1')]),
      );
    },
  };
}

/** The ways in which editors save a file. Each takes text with `\n`. */
export const SAVED_AS = {
  'CRLF line ends': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'CR line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};
