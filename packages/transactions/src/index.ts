export { commitHooks, type CommitHooks } from './commit-hooks.ts';
export { complete } from './complete.ts';
export { useTransaction } from './use-transaction.ts';
export type { HandedOver, RunTransaction, TransactionOptions, TransactionSteps } from './use-transaction.ts';
