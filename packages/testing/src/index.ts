export { isolate, isolateAsync, type Isolated, type IsolateOptions } from './isolate.ts';
export type { Mocked, Stub, StubOf } from './stub-types.ts';
