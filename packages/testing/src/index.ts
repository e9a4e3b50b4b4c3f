export { isolate, isolateAsync, type Isolated, type IsolateOptions } from './isolate.ts';
export type { Stub, StubFunction, StubOf } from './stub-types.ts';
