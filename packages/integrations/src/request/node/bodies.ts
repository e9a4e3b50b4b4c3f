// Node's streams as the bodies of responses.
import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { ignore } from '../promises.ts';
import type { RequestScope } from '../request-scope.ts';
import { shadow } from '../shadow.ts';

/** What a stream is destroyed with because its reader has gone. */
const READER_LEFT = ['ERR_STREAM_PREMATURE_CLOSE', 'ABORT_ERR'];

/** Marks a stream that is read in a scope. One that several responses share is left to the first. */
const ENTERS = 'mortiseEntersScope';

/** Kept on the request's scope, because few requests have any. */
interface Streaming extends RequestScope {
  /** Each with what takes the ambient scope away from it again. */
  streams?: Map<Readable, (() => void) | undefined>;
}

export function isStream(body: unknown): body is Readable {
  return typeof (body as Partial<Readable> | null | undefined)?.pipe === 'function';
}

/** Has `stream` read in the ambient scope, and watched by {@link endStreams}. */
export function followStream(current: Streaming, stream: Readable): void {
  current.streams ??= new Map();
  if (current.closed || current.streams.has(stream)) return;
  const needsScope = current.host.hasAmbientScopes && stream._read !== undefined && !(ENTERS in stream);
  current.streams.set(stream, needsScope ? readInScope(current, stream) : undefined);
}

/** For a stream that is about to wait for a commit. The framework looks for its failure only afterwards. */
export function keepWaiting(stream: Readable): void {
  stream.on('error', ignore);
}

/** Keeps the streams out of the error response that takes their place. */
export function dropStreams({ streams }: Streaming, response: ServerResponse): void {
  for (const stream of streams?.keys() ?? []) {
    stream.unpipe?.(response);
    // Any sooner, a pipeline would destroy the response too.
    response.once('close', () => stream.destroy?.());
  }
}

/** Call it when the response has closed. It fails the scope for a body that has failed, and holds it for the clean-up. */
export function endStreams(current: Streaming, response: ServerResponse): void {
  noteFailure(current, response.errored);
  const { streams } = current;
  if (streams === undefined) return;
  for (const [stream, leaveScope] of streams) {
    noteFailure(current, stream.errored);
    if (stream.closed === false) current.holdForCleanUp(cleanedUp(stream).then(leaveScope));
    else leaveScope?.();
  }
}

function noteFailure(current: RequestScope, error: (Error & { code?: string }) | null | undefined): void {
  if (error && !READER_LEFT.includes(error.code!)) current.fail(error);
}

function readInScope(current: RequestScope, stream: Readable): () => void {
  const { _read, _destroy } = stream;
  return shadow(stream, {
    [ENTERS]: true,
    _read: (size: number) => current.enter(() => _read.call(stream, size)),
    _destroy: (...args: Parameters<Readable['_destroy']>) => current.enter(() => _destroy.apply(stream, args)),
  });
}

async function cleanedUp(stream: Readable): Promise<void> {
  // Whoever destroys it hears of the response's end later than we do. If nobody does, it has no clean-up to wait for.
  await new Promise((resolve) => setTimeout(resolve));
  if (stream.destroyed && !stream.closed) await new Promise((resolve) => stream.once('close', resolve));
}
