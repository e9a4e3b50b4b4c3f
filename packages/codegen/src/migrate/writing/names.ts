import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { ts } from 'ts-morph';
import type { Draft, Reference } from '../../editing/draft.ts';
import type { Drafts } from '../../editing/drafts.ts';
import { propertyAccess } from '../../editing/style.ts';
import { cannotRun } from '../../files/errors.ts';
import { nameOfSymbol } from '../../project/classes.ts';
import { isOwn } from '../../project/project.ts';
import type { Facts } from '../planning/facts.ts';

/** The files that a migration may add. */
export type NewFile = 'container' | 'registrations' | 'keys' | 'legacy';

/** Gives new code the names that it needs, and exports what it must. */
export class Names {
  private readonly folder: string;
  private readonly exported = new Set<ts.Node>();

  constructor(
    private readonly facts: Facts,
    private readonly drafts: Drafts,
  ) {
    const { library, project } = facts.reader;
    const included = new Set(project.config.fileNames);
    const users = library.imports.map((specifier) => specifier.getSourceFile());
    const inApplication = users.filter((file) => included.has(file.fileName) && !facts.files.isTest(file));
    this.folder = commonFolder((inApplication.length > 0 ? inApplication : users).map(({ fileName }) => fileName));
  }

  /** It lies beside the code that uses the old library. A folder of the same name would make imports ambiguous. */
  pathOf(file: NewFile): string {
    const isFree = (stem: string): boolean => ['', '.ts', '.tsx', '.js'].every((ending) => !existsSync(stem + ending));
    let stem = `${this.folder}/${file}`;
    for (let count = 1; !isFree(stem); count++) stem = `${this.folder}/mortise-${file}${count > 1 ? count : ''}`;
    return `${stem}.ts`;
  }

  /** The old container that belongs to a container of Mortise. */
  legacyOf(container: string, draft: Draft): string {
    if (this.facts.reader.library.name === 'tsyringe')
      return draft.fromPackage('tsyringe', 'container', 'value', 'legacyContainer');
    return `${draft.fromFile(this.pathOf('legacy'), 'legacyOf')}(${container})`;
  }

  canRefer({ symbol }: Reference, draft: Draft): boolean {
    const { library } = this.facts.reader;
    if (library.isContainerSymbol(symbol) || topLevelStatementsOf(symbol).length > 0) return true;
    return draft.refer({ symbol }, 'type') !== undefined;
  }

  refer(reference: Reference, draft: Draft, as: 'value' | 'type' = 'value'): string {
    const { symbol, members = [] } = reference;
    const { library, project } = this.facts.reader;
    if (library.isContainerSymbol(symbol)) return draft.fromPackage('@mortise/core', 'Container', as);
    const known = draft.refer(reference, as);
    if (known !== undefined) return known;

    const name = nameOfSymbol(symbol);
    const statements = topLevelStatementsOf(symbol);
    if (statements.length === 0) {
      const place = project.describePlace(symbol.declarations![0]!);
      throw cannotRun(
        `${draft.path} must import ${name} from ${place}, and cannot.`,
        'Declare it at the top of a file, and export it.',
      );
    }
    for (const statement of statements) this.export(statement);
    const local = draft.fromPackage(draft.specifierOf(statements[0]!.getSourceFile().fileName), name, as);
    return members.reduce((object, member) => propertyAccess(object, member, draft.style), local);
  }

  private export(statement: ts.Node): void {
    if (this.exported.has(statement)) return;
    this.exported.add(statement);
    const parts = statement
      .getChildren()
      .flatMap((child) => (child.kind === ts.SyntaxKind.SyntaxList ? child.getChildren() : child));
    const first = parts.find((part) => !ts.isDecorator(part) && !ts.isJSDoc(part))!;
    this.drafts.of(statement).insertBefore(first, 'export ');
  }
}

/** The statements that declare something at the top of one of the project's files. */
function topLevelStatementsOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations
    .map((declaration) => (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration))
    .filter(({ parent }) => parent !== undefined && ts.isSourceFile(parent) && isOwn(parent));
}

function commonFolder(files: readonly string[]): string {
  let folder = posix.dirname(files[0] ?? '/');
  while (folder !== posix.dirname(folder) && !files.every((file) => file.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  return folder;
}
