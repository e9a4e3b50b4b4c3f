import { join, resolve } from 'node:path';
import ts from 'typescript';
import { usesOf } from './callers.mjs';

const options = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
};

/** The released exports that `load(entry)` no longer gives. */
export async function missingValues(entries, load) {
  const problems = [];
  for (const [entry, { values }] of Object.entries(entries)) {
    try {
      const loaded = await load(entry);
      for (const name of values) if (loaded[name] === undefined) problems.push(`${entry}: ${name} is gone at run time`);
    } catch (error) {
      problems.push(`${entry} does not load: ${error.message}`);
    }
  }
  return problems;
}

const declarationsIn = (file) =>
  file.statements.flatMap((each) => each.declarationList?.declarations ?? (each.name ? [each] : []));

/** Programs that use all of the released declarations, by file name. Each lists `[what is used, code, declaration]`. */
function callersOf({ folder, entries }) {
  const roots = Object.entries(entries).map(([entry, { types }]) => [entry, join(folder, types)]);
  const program = ts.createProgram(
    roots.map(([, file]) => file),
    { ...options, types: [], noLib: true, lib: undefined },
  );
  const checker = program.getTypeChecker();
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const homes = new Map();
  const imports = [];
  for (const [entry, file] of roots) {
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const importAs = (local) => `import { ${symbol.name} as ${local} } from '${entry}';`;
      if (!homes.has(target(symbol))) homes.set(target(symbol), importAs);
      imports.push([`${entry}: ${symbol.name}`, importAs(`export${imports.length}`)]);
    }
  }
  const importOf = ({ name }) => homes.get(target(checker.getSymbolAtLocation(name)))?.(name.text);

  const callers = new Map([[join(folder, 'exports.ts'), imports]]);
  for (const file of program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(folder))) {
    // A set, because each overload asks for the same import.
    const scope = new Set();
    for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      for (const element of importClause?.namedBindings.elements ?? [])
        scope.add(importOf(element) ?? `import { ${element.getText()} } from ${moduleSpecifier.getText()};`);
    }
    for (const node of declarationsIn(file)) scope.add(importOf(node) ?? node.getText());
    const uses = declarationsIn(file).flatMap((node) =>
      importOf(node) ? [...usesOf(node)].map(([what, code]) => [what, `(${code});`, node]) : [],
    );
    callers.set(resolve(file.fileName.replace(/\.d\.ts$/, '.callers.ts')), [
      ...[...scope].map((code) => ['an import', code]),
      ...uses,
    ]);
  }
  return callers;
}

const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replaceAll('"', "'");

/** The compiler cannot relate some mapped and conditional types even to their copies, so the same text passes. */
function isUnchangedAlias(declaration, caller, checker) {
  if (declaration === undefined || !ts.isTypeAliasDeclaration(declaration)) return false;
  const imported = checker
    .getSymbolsInScope(caller, ts.SymbolFlags.Alias)
    .find(({ name }) => name === declaration.name.text);
  const [current] = checker.getAliasedSymbol(imported).declarations ?? [];
  return current !== undefined && print(current) === print(declaration);
}

/** What callers of a release can no longer compile. `overrides` are compiler options. */
export function typeProblems(release, overrides = {}) {
  const callers = callersOf(release);
  const host = ts.createCompilerHost({ ...options, ...overrides });
  const { readFile } = host;
  // One line for each use, so that a message leads back to it.
  const sourceOf = (uses) => uses?.map(([, code]) => code.replace(/\s+/g, ' ')).join('\n');
  host.readFile = (file) => sourceOf(callers.get(resolve(file))) ?? readFile(file);
  const program = ts.createProgram([...callers.keys()], { ...options, ...overrides }, host);

  const problems = [...callers].flatMap(([name, uses]) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].flatMap((diagnostic) => {
      const [what, , declaration] = uses[file.getLineAndCharacterOfPosition(diagnostic.start).line];
      if (isUnchangedAlias(declaration, file, program.getTypeChecker())) return [];
      return `${what}: ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')}`;
    });
  });
  return [...new Set(problems)];
}
