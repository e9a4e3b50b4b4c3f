import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const root = fileURLToPath(new URL('../../..', import.meta.url));

const options: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  noErrorTruncation: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  types: [],
};

function messagesOf(program: ts.Program, file: string): string[] {
  return ts.getPreEmitDiagnostics(program, program.getSourceFile(file)).map(({ file, start, messageText }) => {
    const line = file ? `line ${file.getLineAndCharacterOfPosition(start ?? 0).line + 1}: ` : '';
    return line + ts.flattenDiagnosticMessageText(messageText, '\n');
  });
}

/** Type-checks a file as a user's project would, against the built packages, and returns the compiler's messages. */
export function checkFile(file: URL, overrides: ts.CompilerOptions = {}): string[] {
  const path = fileURLToPath(file);
  return messagesOf(ts.createProgram([path], { ...options, ...overrides }), path);
}

/** Like `checkFile`, for several snippets in one run of the compiler. */
export function checkSnippets<K extends string>(snippets: Record<K, string>): Record<K, string[]> {
  const names = Object.keys(snippets) as K[];
  const files = new Map(names.map((name, index) => [`${root}snippet-${index}.ts`, snippets[name]]));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  const messages = [...files.keys()].map((path, index) => [names[index], messagesOf(program, path)]);
  return Object.fromEntries(messages);
}
