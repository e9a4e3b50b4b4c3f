// Versions 5 and 6 of inversify tell a dynamic value who is asking for it.
import { describeId } from './messages.ts';

interface Request {
  readonly serviceIdentifier: unknown;
  readonly parentRequest: Request | null;
  readonly bindings: readonly { readonly scope: string }[];
  readonly target: { isArray(): boolean };
}

/** The way from the nearest singleton that is being built to what `context` is about; undefined if there is none. */
export function wayFromSingleton(context: unknown): string[] | undefined {
  const way: string[] = [];
  let request = (context as { currentRequest?: Request | null } | undefined)?.currentRequest;
  while (request) {
    if (!isWholeList(request)) {
      way.unshift(describeId(request.serviceIdentifier));
      if (request.bindings[0]?.scope === 'Singleton') return way;
    }
    request = request.parentRequest;
  }
  return undefined;
}

/** A list has a request with all its bindings, and below that one request for each. */
function isWholeList({ target, parentRequest, serviceIdentifier }: Request): boolean {
  return target.isArray() && parentRequest?.serviceIdentifier !== serviceIdentifier;
}
