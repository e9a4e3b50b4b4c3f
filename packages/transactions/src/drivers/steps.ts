import type { Begun } from './driver.ts';

interface Steps {
  begin(...dependencies: unknown[]): unknown;
  commit(transaction: unknown): unknown;
  rollback(transaction: unknown): unknown;
}

export async function beginBySteps(steps: Steps, dependencies: unknown[]): Promise<Begun> {
  const value = await steps.begin(...dependencies);
  return {
    value,
    commit: async () => steps.commit(value),
    rollBack: async () => steps.rollback(value),
  };
}
