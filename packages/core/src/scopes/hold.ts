import type { Lifetime } from '../lifetime/lifetime.ts';

/** Keeps a lifetime open, and fully usable, until a promise settles or a disposal gives up on it. */
export function holdOpen(lifetime: Lifetime, name: string, until: Promise<unknown>): void {
  const release = (): void => {
    if (hold.done) return;
    hold.done = true;
    lifetime.endWork(hold);
  };
  const hold = { kind: 'hold' as const, name, done: false, giveUp: release };
  lifetime.beginWork(hold);
  until.then(release, release);
}
