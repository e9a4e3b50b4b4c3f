import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type TypeScript from 'typescript';

const QUESTIONS = ['readFile', 'fileExists', 'directoryExists', 'getDirectories', 'readDirectory', 'realpath'] as const;

type Question = (typeof QUESTIONS)[number];
type FileSystem = Required<Pick<TypeScript.System, Question>>;

/** A question to the file system, as JSON, and the hash of its answer. */
type Input = readonly [question: string, answer: string];

interface Entry {
  /** The name of the file that lists its inputs. */
  readonly inputs: string;
  readonly code: string;
}

/**
 * Keeps on disk what TypeScript has emitted. One file's output may depend on any other, and on the absence of others. So
 * an entry holds only while the file system answers every question of the compiler's as it did then.
 */
export class EmitCache {
  /** The compiler must read through this. */
  readonly fileSystem: FileSystem;
  private readonly folder: string | undefined;
  private readonly asked = new Map<string, string>();
  private readonly verdicts = new Map<string, boolean>();
  private inputsName: string | undefined;
  private hasChanged = false;

  /** `identity` is all that the output depends on, other than what the compiler reads. */
  constructor(
    private readonly system: TypeScript.System,
    tsconfig: string,
    identity: readonly unknown[],
  ) {
    const packages = packagesAbove(tsconfig);
    this.folder = packages && join(packages, '.cache', 'mortise', hashOf([tsconfig, ...identity]));
    const methods = QUESTIONS.map((name) => [name, (...args: unknown[]) => this.record(name, args)]);
    this.fileSystem = Object.fromEntries(methods) as FileSystem;
  }

  get(file: string): string | undefined {
    const entry = this.read(hashOf(file)) as Entry | undefined;
    if (typeof entry?.inputs !== 'string' || !/^\w+$/.test(entry.inputs)) return undefined;
    if (!this.verdicts.has(entry.inputs)) this.verdicts.set(entry.inputs, this.stillHold(entry.inputs));
    return this.verdicts.get(entry.inputs) ? entry.code : undefined;
  }

  set(file: string, code: string): void {
    if (this.hasChanged) return;
    if (this.inputsName === undefined) {
      this.inputsName = hashOf([...this.asked]);
      this.write(this.inputsName, [...this.asked]);
    }
    this.write(hashOf(file), { inputs: this.inputsName, code } satisfies Entry);
  }

  private record(name: Question, args: unknown[]): unknown {
    const answer = this.ask(name, args);
    const question = JSON.stringify([name, ...args]);
    const hash = hashOf(answer);
    // With a save in the middle of the work, the output belongs to no one state of the project.
    if (!this.asked.has(question)) this.inputsName = undefined;
    else if (this.asked.get(question) !== hash) this.hasChanged = true;
    this.asked.set(question, hash);
    return answer;
  }

  private ask(name: Question, args: unknown[]): unknown {
    return Reflect.apply(this.system[name]!, this.system, args);
  }

  private stillHold(inputsName: string): boolean {
    const inputs = this.read(inputsName) as Input[] | undefined;
    if (inputs === undefined) return false;
    const holds = hashOf(inputs) === inputsName && inputs.every((input) => this.stillHolds(input));
    if (!holds) this.attempt((folder) => rmSync(join(folder, inputsName)));
    return holds;
  }

  private stillHolds([question, answer]: Input): boolean {
    const [name, ...stored] = JSON.parse(question) as [Question, ...unknown[]];
    // JSON has written null for an argument that was left out.
    const args = stored.map((argument) => argument ?? undefined);
    return QUESTIONS.includes(name) && hashOf(this.ask(name, args)) === answer;
  }

  private read(name: string): unknown {
    return this.attempt((folder) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
  }

  /** By renaming, so that another run never sees half a file. */
  private write(name: string, content: unknown): void {
    this.attempt((folder) => {
      const draft = join(folder, randomUUID());
      mkdirSync(folder, { recursive: true });
      writeFileSync(draft, JSON.stringify(content));
      renameSync(draft, join(folder, name));
    });
  }

  /** A cache that is absent, damaged or read-only costs time, and nothing else. */
  private attempt(action: (folder: string) => unknown): unknown {
    try {
      return this.folder === undefined ? undefined : action(this.folder);
    } catch {
      return undefined;
    }
  }
}

function hashOf(value: unknown): string {
  const text = typeof value === 'string' ? `"${value}` : String(JSON.stringify(value));
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

function packagesAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const packages = join(folder, 'node_modules');
  return existsSync(packages) ? packages : packagesAbove(folder);
}
