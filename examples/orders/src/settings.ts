import { settings } from '@mortise/arguments';
import { z } from 'zod';

const schema = z.object({
  /** 0 lets the system pick a free port. */
  ORDERS_PORT: z.coerce.number().int().min(0).max(65_535).default(0),
  ORDERS_MAX_QUANTITY: z.coerce.number().int().positive().default(20),
});

/** Read from the environment, and validated when the container is configured. */
export const Settings = settings<z.output<typeof schema>>('Settings', schema);

/** The port is needed while the container is configured, when nothing can be resolved yet. */
export function portIn(env: unknown): number {
  return schema.parse(env).ORDERS_PORT;
}
