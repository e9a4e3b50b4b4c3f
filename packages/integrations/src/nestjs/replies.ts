// A microservice's message has no response to watch. Its reply is the handler's result, or the first value of that.
import { concat, concatMap, defer, ignoreElements, isObservable, type Observable } from 'rxjs';
import { withOthers } from '../request/carriers.ts';
import type { RequestScope } from '../request/request-scope.ts';

const SUCCESS = 200;

/** Kept on the message's scope. */
interface Handling extends RequestScope {
  /** The handlers of one event share its scope, so the last to finish completes that. */
  handlersLeft?: number;
}

/** Gives the result of a handler once its scope has completed. A failed commit takes the place of the result. */
export async function completeBeforeReply(current: Handling, handling: Promise<unknown>): Promise<unknown> {
  current.handlersLeft = (current.handlersLeft ?? 0) + 1;
  let finishing: Promise<void> | undefined;
  const finish = (): Promise<void> => (finishing ??= finishHandler(current));
  const result = await handling;
  if (isObservable(result)) return afterFinishing(result, finish);
  await finish();
  return result;
}

function afterFinishing(values: Observable<unknown>, finish: () => Promise<void>): Observable<unknown> {
  const held = values.pipe(concatMap((value) => finish().then(() => value)));
  return concat(held, defer(finish).pipe(ignoreElements()));
}

async function finishHandler(current: Handling): Promise<void> {
  current.handlersLeft!--;
  if (current.handlersLeft! > 0) return;
  for (const each of withOthers(current)) await each.answer(SUCCESS);
}
