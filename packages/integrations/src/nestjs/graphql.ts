// A GraphQL answer has the status 200 even if it has errors, and may then still hold the data of a mutation that succeeded.
import { statusOf } from '@mortise/core/extend';
import type { Review } from '../request/outcome.ts';
import type { RequestScope } from '../request/request-scope.ts';

interface Info {
  readonly path?: { readonly prev?: unknown };
  readonly operation?: { readonly operation?: string };
}

interface Result {
  readonly errors?: readonly { readonly message?: string }[];
}

/** Kept on the request's scope. */
interface Resolving extends RequestScope {
  /** The paths of the mutations that have begun. */
  mutations?: Set<unknown>;
}

const ROLLED_BACK = { message: 'Rolled back, because another operation of this request failed.' };

/** Has the answer to this request decide on its commit. `info` is the last argument of a resolver. */
export function noteResolver(current: Resolving, info: unknown): void {
  current.mutations ??= new Set();
  const { mutations } = current;
  current.outcome.review ??= (body) => review(current, mutations.size, body);
  const { path, operation } = (info ?? {}) as Info;
  if (operation?.operation === 'mutation' && path?.prev === undefined) mutations.add(path);
}

function review(current: RequestScope, mutations: number, body: unknown): ReturnType<Review> {
  const answer = parse(body);
  const [first] = [answer ?? []].flat().flatMap(({ errors }) => errors ?? []);
  if (first) {
    const error = new Error(`The GraphQL answer has errors: ${first.message}`);
    return { error, body: mutations > 0 ? JSON.stringify(withoutData(answer!)) : undefined };
  }
  const { failed, error } = statusOf(current.scope!);
  if (!failed) return undefined;
  // A filter has turned the error into data, or the body cannot be read. It may hold another mutation's success.
  if (mutations > 1) throw error;
  return { error };
}

/** Undefined unless the body is JSON that may have errors. */
function parse(body: unknown): Result | Result[] | undefined {
  const text = body instanceof Uint8Array ? new TextDecoder().decode(body) : body;
  if (typeof text !== 'string' || !text.includes('"errors"')) return undefined;
  try {
    return JSON.parse(text) as Result | Result[];
  } catch {
    return undefined;
  }
}

function withoutData(answer: Result | Result[]): unknown {
  if (Array.isArray(answer)) return answer.map(withoutData);
  return { ...answer, errors: answer.errors ?? [ROLLED_BACK], data: null };
}
