import { Session, type Runtime } from 'node:inspector';
import type { Position } from './located-finding.ts';

const SUBJECT = 'mortise.declaration';
const urls = new Map<string, string>();
let session: Session | undefined;

/** Where a class is declared in the code that runs. Only the engine knows; its inspector needs no port to tell. */
export function declarationOf(type: object): Position | undefined {
  Reflect.set(globalThis, Symbol.for(SUBJECT), type);
  const expression = `globalThis[Symbol.for('${SUBJECT}')]`;
  const objectId = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression })?.result.objectId;
  const details = ask<Runtime.GetPropertiesReturnType>('Runtime.getProperties', { objectId, ownProperties: true });
  const place = details?.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value as
    { scriptId: string; lineNumber: number; columnNumber: number } | undefined;
  const file = place && urls.get(place.scriptId);
  return file ? { file, line: place.lineNumber + 1, column: place.columnNumber + 1 } : undefined;
}

/** A session on its own thread answers before `post` returns. */
function ask<R>(method: string, parameters: object): R | undefined {
  if (session === undefined) {
    session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
    session.post('Debugger.enable');
  }
  let answer: R | undefined;
  session.post(method, parameters, (_error, result) => {
    answer = result as R;
  });
  return answer;
}
