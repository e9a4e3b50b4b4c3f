import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** These folders declare the objects that extensions, or another copy of the core, may read. */
const SHARED = /^(errors|keys|lifestyles|registration[\\/](?!registry|lookalikes))/;

const BUILT_IN = [Object, Array, Map, Set, Promise, Function, String, Symbol, Number, Math, Error, Reflect, console];

/**
 * The property names that only the core itself reads, each with a short replacement. Minifiers must leave property
 * names alone, and they are a tenth of a bundle.
 *
 * A name is internal if a class or an interface declares it, and no exported, shared, built-in or `@external` type has
 * it too.
 */
export function internalNames(source: string): Record<string, string> {
  const internal = new Set<string>();
  const kept = new Set(
    [...BUILT_IN, AbortController, AbortSignal, EventTarget]
      .flatMap((type) => [type, Reflect.get(type, 'prototype') ?? {}])
      .flatMap(Object.getOwnPropertyNames),
  );
  const uses = new Map<string, number>();
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  const texts = new Map(files.sort().map((file) => [file, readFileSync(join(source, file), 'utf8')]));
  const exported = new Set(`${texts.get('index.ts')} ${texts.get('extend.ts')}`.match(/\w+/g));

  const program = ts.createProgram(
    files.map((file) => join(source, file)),
    { lib: ['lib.esnext.d.ts'], types: ['node'], allowImportingTsExtensions: true, noEmit: true },
  );
  const checker = program.getTypeChecker();
  const isForeign = (name: ts.Node): boolean =>
    checker.getSymbolAtLocation(name)?.declarations?.[0]?.getSourceFile().isDeclarationFile === true;

  for (const file of texts.keys()) {
    const writesCode = file.startsWith('generating');
    const visit = (node: ts.Node, isPublic: boolean): void => {
      const name = ts.getNameOfDeclaration(node as ts.Declaration)?.getText() ?? '';
      const isType = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
      if (isType) isPublic ||= exported.has(name) || ts.getJSDocTags(node).some(isExternalTag);
      const isOfClass = ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
      if (isPublic && (isOfClass || ts.isTypeElement(node))) kept.add(name);
      else if ((isOfClass || (ts.isTypeElement(node) && ts.isInterfaceDeclaration(node.parent))) && /^\w+$/.test(name))
        internal.add(name);
      if (ts.isIdentifier(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
      // What is read from the language's objects, such as an error's `stack` or an iterator's `next`.
      if (ts.isPropertyAccessExpression(node) && isForeign(node.name)) kept.add(node.name.text);
      // The tables of `checkMethods` name parameters for messages.
      if (ts.isCallExpression(node) && node.expression.getText() === 'checkMethods') {
        for (const word of node.getText().match(/\w+/g)!) kept.add(word);
      }
      // Generated code names some members in its text.
      if (writesCode && (ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node))) {
        for (const [, word] of node.text.matchAll(/\.(\w+)/g)) kept.add(word!);
      }
      node.forEachChild((child) => visit(child, isPublic));
    };
    program.getSourceFile(join(source, file))!.forEachChild((node) => visit(node, SHARED.test(file)));
  }
  const names = [...internal].filter((name) => !kept.has(name)).sort((a, b) => uses.get(b)! - uses.get(a)!);
  return Object.fromEntries(names.map((name, index) => [name, shortName(index)]));
}

function isExternalTag({ tagName }: ts.JSDocTag): boolean {
  return tagName.text === 'external';
}

function shortName(index: number): string {
  const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
  return letters[index % letters.length]! + (Math.floor(index / letters.length) || '');
}
