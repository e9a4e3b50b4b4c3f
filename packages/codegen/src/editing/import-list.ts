import { ts } from 'ts-morph';
import { compareText } from '../project/outcome.ts';
import { descendants, isMemberName, namesIn } from '../project/syntax.ts';
import { withImports, type NewImport } from './import-edits.ts';
import { placeholder, placeholdersIn, withNames } from './placeholders.ts';
import type { Style } from './style.ts';

interface Wanted {
  readonly index: number;
  readonly module: string;
  readonly name: string;
  readonly preferredName: string;
  isValue: boolean;
}

/** The imports that the new code of one file needs. */
export class ImportList {
  private readonly wanted = new Map<string, Wanted>();
  private readonly superseded = new Set<string>();

  constructor(private readonly style: Style) {}

  /** An import whose placeholder ends up unused is not made. */
  placeholderFor(module: string, name: string, isValue: boolean, preferredName = name): string {
    const key = `${module} ${name}`;
    const wanted = this.wanted.get(key) ?? { index: this.wanted.size, module, name, preferredName, isValue };
    wanted.isValue ||= isValue;
    this.wanted.set(key, wanted);
    return placeholder(wanted.index, wanted.preferredName);
  }

  /** Drops the type-only import of a name, because a new import of the value takes that name. */
  supersede(localName: string): void {
    this.superseded.add(localName);
  }

  /**
   * Adds the imports, and puts their names in the place of the placeholders. It removes the imports that were in use in
   * the `original` file and no longer are.
   */
  applyTo(path: string, text: string, original?: ts.SourceFile): string {
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const taken = namesOutsideImports(file);
    const usedBefore = new Set([...(original ? namesOutsideImports(original) : []), ...this.superseded]);
    for (const name of this.superseded) taken.delete(name);
    const imported = file.statements.filter(ts.isImportDeclaration).flatMap(namesIn);
    const unused = new Set(imported.filter((name) => usedBefore.has(name.text) && !taken.has(name.text)));
    for (const name of imported) {
      if (!unused.has(name)) taken.add(name.text);
    }

    const used = placeholdersIn(text);
    const wanted = [...this.wanted.values()]
      .filter(({ index, preferredName }) => used.has(index) || this.superseded.has(preferredName))
      .sort(byModuleAndName);
    const names = new Map<number, string>();
    const imports: NewImport[] = [];
    for (const { index, module, name, preferredName, isValue } of wanted) {
      const localName = freeName(preferredName, taken);
      taken.add(localName);
      names.set(index, localName);
      imports.push({ module, name, localName, isValue });
    }
    return withNames(withImports(file, imports, unused, this.style), names);
  }
}

export function freeName(name: string, taken: ReadonlySet<string>): string {
  let candidate = name;
  for (let number = 2; taken.has(candidate); number++) candidate = `${name}${number}`;
  return candidate;
}

function namesOutsideImports(file: ts.SourceFile): Set<string> {
  const code = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  const identifiers = code.flatMap((statement) => descendants(statement, ts.isIdentifier));
  return new Set(identifiers.filter((identifier) => !isMemberName(identifier)).map(({ text }) => text));
}

/** Packages come before files. */
function byModuleAndName(a: Wanted, b: Wanted): number {
  const byKind = Number(a.module.startsWith('.')) - Number(b.module.startsWith('.'));
  return byKind || compareText(a.module, b.module) || compareText(a.name.toLowerCase(), b.name.toLowerCase());
}
