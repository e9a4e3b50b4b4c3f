import { ts } from 'ts-morph';
import { isOwn } from '../../project/project.ts';
import { descendants } from '../../project/syntax.ts';
import type { Binding } from '../model.ts';
import type { Reader } from '../reading/reader.ts';
import type { FileGraph } from './file-graph.ts';
import { Programs } from './programs.ts';
import { runnerOf } from './timing.ts';

/**
 * Says where tsyringe's classes are registered, which have no line of their own yet. Most go into one new file. Those
 * that it must not import, as that would start a program, load a test or change what a program loads and when, are
 * registered where they are declared.
 */
export class Placement {
  /** The files that use the container, also through their imports. */
  readonly containerUsers: ReadonlySet<ts.SourceFile>;
  readonly programs: Programs;
  private readonly importable = new Map<ts.SourceFile, boolean>();

  constructor(
    private readonly reader: Reader,
    private readonly files: FileGraph,
  ) {
    const { mentions, sites } = reader.application;
    const uses = [...mentions.filter((node) => !ts.isPartOfTypeNode(node)), ...sites.map(({ node }) => node)];
    const resolves = reader.application.resolves.map(({ node }) => node);
    this.containerUsers = files.withImporters([...uses, ...resolves].map((node) => node.getSourceFile()));
    const entries = [...this.containerUsers].filter((file) => files.isEntry(file) && !files.isTest(file));
    this.programs = new Programs(reader, files, reader.library.name === 'tsyringe' ? entries : []);
  }

  /** The files that the new one imports. */
  get centralFiles(): ts.SourceFile[] {
    if (this.reader.library.name !== 'tsyringe') return [];
    const central = this.reader.application.bindings.filter((each) => each.site === undefined && !this.isInPlace(each));
    return central.map(({ node }) => node.getSourceFile());
  }

  isInPlace({ node }: Binding): boolean {
    return this.reader.library.name === 'tsyringe' && !this.mayBeImported(node);
  }

  mayBeImported(declaration: ts.Node): boolean {
    const file = declaration.getSourceFile();
    if (!isOwn(file)) return true;
    if (!ts.isSourceFile(runnerOf(declaration))) return false;
    if (!this.importable.has(file)) this.importable.set(file, !this.isProgram(file) && !this.isDisplaced(file));
    return this.importable.get(file)!;
  }

  /** Whether importing it beside the registrations would change what a program loads, or when. */
  isDisplaced(file: ts.SourceFile): boolean {
    return this.files.loadOrder([file]).some((loaded) => this.programs.displaced.has(loaded));
  }

  private isProgram(file: ts.SourceFile): boolean {
    if (this.files.isTest(file)) return true;
    if (!this.files.isEntry(file)) return false;
    const calls = descendants(file, ts.isCallExpression).filter((call) => !ts.findAncestor(call, ts.isDecorator));
    return this.containerUsers.has(file) || calls.some((call) => runnerOf(call) === file);
  }
}
