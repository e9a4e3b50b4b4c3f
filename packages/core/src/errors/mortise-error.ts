import { FULL } from './edition.ts';
import { probe } from './probe.ts';
import { formatProblem, messageOf, pathOf, problem, type Problem, type Step, type Words } from './problem.ts';

const PARTS = Symbol.for('mortise.error');

export interface Parts {
  readonly problem: Problem;
  readonly trail: readonly Step[];
}

/** How much a finding matters. Errors fail `verify`. */
export type Severity = 'error' | 'warning' | 'info';

/** One thing that verification or an analyser found. */
export interface Finding {
  /** A stable code, such as `not-registered`. */
  readonly code: string;
  readonly severity: Severity;
  /** What is wrong, the path to it, and what to change. */
  readonly message: string;
  /** Service names from the root down to the fault. */
  readonly path: readonly string[];
  /** The exception behind the finding, if there was one. */
  readonly cause?: unknown;
}

/** The optional parts of a {@link MortiseError}. */
export interface ErrorDetails extends Omit<Problem, 'code' | 'summary'> {
  /** Service names down to the fault. An error thrown while resolving gets its consumers added in front. */
  readonly path?: readonly string[];
  /** @internal */
  readonly trail?: readonly Step[];
}

/** Every error that Mortise throws. Branch on `code`; the message is for people. */
export class MortiseError extends Error {
  /** A stable code, such as `not-registered`. */
  readonly code: string;
  /** Service names from the root down to the fault. */
  readonly path: readonly string[];
  /** From `start()`, and with the code `aborted`: every failure so far. Those of `start()` that come later are added. */
  declare readonly errors?: readonly unknown[];
  /** From `start()`, and with the code `aborted`: the creations and disposers that had not finished. */
  declare readonly pending?: readonly string[];

  /**
   * @param code - A stable code for programs to branch on, such as `not-registered`.
   * @param summary - What is wrong, in a sentence.
   * @param details - The `path` to the fault, `hints`, a `fix` and the `cause`.
   */
  constructor(code: string, summary: string, details: ErrorDetails = {}) {
    const strings = [code, summary].every((part) => typeof part === 'string');
    if (!strings || Object(details) !== details || ![details.path, details.hints].every(isListOrAbsent)) {
      throw wrongArguments('MortiseError', FULL && 'a code, a summary, and perhaps { path, hints, fix, cause }');
    }
    const { path = [], trail = path.map(namedStep), ...rest } = details;
    const whole = { ...rest, code, summary };
    super(formatProblem(whole, trail), 'cause' in rest ? { cause: rest.cause } : undefined);
    this.code = code;
    this.path = pathOf(trail);
    Object.defineProperties(this, {
      name: { value: 'MortiseError', configurable: true, writable: true },
      // Behind a getter, or a console that shows hidden members would print the graph.
      [PARTS]: { get: () => ({ problem: whole, trail }) },
    });
  }

  static {
    // The build renames a class that refers to itself.
    Object.defineProperty(this, 'name', { value: 'MortiseError' });
  }

  /**
   * Recognises errors from another copy of the core too, such as its CommonJS build.
   *
   * @param value - The left side of `instanceof`.
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this === MortiseError) return partsOf(value) !== undefined;
    if (this.prototype === VerificationError.prototype) return partsOf(value)?.problem.code === 'verification-failed';
    return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  }
}

/** Every fault of a container at once. Its code is `verification-failed`. */
export class VerificationError extends MortiseError {
  /** The faults, each once. */
  declare readonly findings: readonly Finding[];

  /**
   * @param findings - The faults, which the message lists by number.
   * @param note - A last paragraph for the message.
   */
  constructor(findings: readonly Finding[], note?: string) {
    if (!Array.isArray(findings) || !findings.every((finding) => typeof finding?.message === 'string')) {
      throw wrongArguments('VerificationError', FULL && 'an array of findings');
    }
    const items = findings.map(
      ({ code, message }, index) => `${index + 1}. [${code}] ${message.replaceAll('\n', '\n ')}`,
    );
    const heading = FULL && `The container has ${findings.length} ${findings.length === 1 ? 'fault' : 'faults'}.`;
    const caused = findings.find((finding) => 'cause' in finding);
    const text = [heading, ...items, note].filter(Boolean).join('\n\n');
    super('verification-failed', text, caused && { cause: caused.cause });
    this.name = 'VerificationError';
    // Not enumerable, or an uncaught error would print every fault twice.
    Object.defineProperty(this, 'findings', { value: findings });
  }
}

function isListOrAbsent(value: unknown): boolean {
  return value === undefined || Array.isArray(value);
}

function wrongArguments(name: string, expected: string | false): MortiseError {
  return misused(FULL && { summary: `new ${name}: wrong arguments.`, fix: `Pass ${expected}.` });
}

function namedStep(name: string): Step {
  return { service: namedStep, name, label: name, inner: undefined };
}

export function partsOf(value: unknown): Parts | undefined {
  return probe(value, PARTS) as Parts | undefined;
}

/** `path` is a trail of nodes, or the name of one service. */
export function errorFor(found: Problem, path: readonly Step[] | string = []): MortiseError {
  const trail = typeof path === 'string' ? [namedStep(path)] : path;
  return new MortiseError(found.code, found.summary, { ...found, trail });
}

/** The error for every bad argument. */
export function misused(words: Words): MortiseError {
  return errorFor(problem('invalid-registration', words));
}

/** What to report when user code, described by `culprit`, throws. Mortise's own errors keep their code. */
export function problemFrom(thrown: unknown, culprit: string): Problem {
  const own = partsOf(thrown)?.problem;
  if (own !== undefined && own.code !== 'verification-failed') return own;
  const fix = FULL ? 'See the cause of this error for the original exception.' : undefined;
  return problem('construction-failed', { summary: `${culprit} threw: ${messageOf(thrown)}`, fix }, thrown);
}

/** Adds `step` to the front of a failure's path. Makes a new error, because concurrent callers share failures. */
export function traced(thrown: unknown, step: Step): MortiseError {
  const found = problemFrom(thrown, `Creating ${/^factory( |$)/.test(step.label) ? step.name : step.label}`);
  const parts = partsOf(thrown);
  const trail = parts?.problem === found ? parts.trail : [];
  const beginsWithStep = trail[0] === step;
  // The path of a cycle is the loop alone, so it takes no more steps once it has closed.
  const isComplete =
    found.code === 'cycle' ? trail.length > 1 && (beginsWithStep || trail[0] === trail.at(-1)) : beginsWithStep;
  return isComplete ? (thrown as MortiseError) : errorFor(found, [step, ...trail]);
}
