/** What an error or finding says, in the parts that every Mortise message has. */
export interface Problem {
  /** A stable code, such as `not-registered`. */
  readonly code: string;
  /** What is wrong, in a sentence. */
  readonly summary: string;
  /** Likely causes. */
  readonly hints?: readonly string[];
  /** What to change. */
  readonly fix?: string;
  /** The exception behind the problem, if there was one. */
  readonly cause?: unknown;
}

/** The prose of a problem, or `false` in the lean build. */
export type Words = Pick<Problem, 'summary' | 'hints' | 'fix'> | false;

/** A problem that in the lean build says only its code. */
export function problem(code: string, words: Words, ...cause: [unknown?]): Problem {
  return { code, summary: code, ...words, ...(cause.length > 0 && { cause: cause[0] }) };
}

/** One stop on the way from a root to a problem. */
export interface Step {
  /** Undefined for a helper such as `lazy(key)`, which shows in messages but not in `path`. */
  readonly service: object | undefined;
  readonly name: string;
  readonly label: string;
  /** The same service one layer down, such as a decoratee. */
  readonly inner: Step | undefined;
  readonly registration?: { readonly origin?: { readonly name: string } | undefined } | undefined;
  readonly definition?: { readonly labelBefore?: ((next: never) => string | undefined) | undefined } | undefined;
}

const SHOWN_AT_EACH_END = 8;

/** The service names along a trail. The layers of one service count once. */
export function pathOf(trail: readonly Step[]): string[] {
  const services = trail.filter((step) => step.service !== undefined);
  return services.filter((step, index) => services[index - 1]?.inner !== step).map((step) => step.name);
}

/** Draws a trail on one line, numbering different services that share a name. */
export function drawTrail(trail: readonly Step[]): string {
  const hidden = trail.length - 2 * SHOWN_AT_EACH_END;
  const shown = hidden > 1 ? [...trail.slice(0, SHOWN_AT_EACH_END), ...trail.slice(-SHOWN_AT_EACH_END)] : trail;
  const parts = shown.map(({ service, name, label, registration, definition }, index) => {
    const next = shown[index + 1];
    const precise = next && definition?.labelBefore?.(next as never);
    if (precise !== undefined) return precise;
    const namesakes = [...new Set(shown.filter((step) => step.name === name).map((step) => step.service))];
    const number = service !== undefined && namesakes.length > 1 ? ` #${namesakes.indexOf(service) + 1}` : '';
    const origin = registration?.origin ? ` in ${registration.origin.name}` : '';
    return name + number + (label === name ? '' : ` (${label})`) + origin;
  });
  if (hidden > 1) parts.splice(SHOWN_AT_EACH_END, 0, `… ${hidden} more …`);
  return parts.join(' → ');
}

export function formatProblem({ summary, hints = [], fix }: Problem, trail: readonly Step[]): string {
  const lines = [summary];
  const addsSomething = trail.some(({ name, registration }) => registration?.origin || !summary.includes(name));
  if (trail.length > 1 || addsSomething) {
    lines.push(`Path: ${drawTrail(trail)}`);
  }
  for (const hint of hints) lines.push(`Hint: ${hint}`);
  if (fix !== undefined) lines.push(`Fix: ${fix}`);
  return lines.join('\n  ');
}

/** How many causes deep a message goes. It also ends a circle of them. */
const DEEPEST_CAUSE = 3;

/**
 * The text of anything that was thrown, with the reason behind it if it only wraps one, as `fetch failed` does.
 *
 * @param thrown - What was caught, which need not be an `Error`.
 */
export function messageOf(thrown: unknown): string {
  try {
    return describe(thrown, DEEPEST_CAUSE);
  } catch {
    return 'an object that cannot be printed';
  }
}

function describe(thrown: unknown, depth: number): string {
  if (Object(thrown) !== thrown) return String(thrown);
  const { message, code, name, cause, errors } = thrown as Record<string, unknown>;
  const own = String(message ?? '');
  // Mortise's own errors have said what matters of their causes.
  const isOwn = name === 'MortiseError' || name === 'VerificationError';
  const behind = Array.isArray(errors) ? errors : [cause];
  const reasons = isOwn || depth === 0 ? [] : behind.filter((each) => each instanceof Error);
  const news = reasons.map((each) => describe(each, depth - 1)).filter((reason) => !own.includes(reason));
  const parts = [own, [...new Set(news)].join('; ')].filter(Boolean);
  return parts.join(': ') || String(code ?? name ?? thrown);
}
