export { isolate, isolateAsync, type Isolated, type IsolateOptions } from './isolate.ts';
export type { DeepStub, Stub, StubFunction, StubOf } from './stub-types.ts';
