export { all, arrayOf, byName, entriesOf, type Entry } from './reading/views.ts';
export type { Named } from './reading/named.ts';
export type { Stream } from './reading/stream.ts';
export {
  append,
  appendFrom,
  registerCollection,
  type AppendOptions,
  type CollectionOptions,
  type ElementOptions,
} from './registering/append.ts';
export { appendDiscovered, registerDiscovered } from './registering/discovery.ts';
export { providing, type ProvidingOptions } from './registering/providing.ts';
export { extend, type Extended } from './run-time/extend.ts';
export { appendPartitioned, type PartitionOptions, type Partitions } from './run-time/partitioned.ts';
export type { Service } from './elements.ts';
