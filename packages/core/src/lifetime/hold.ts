import type { Lifetime, Work } from './lifetime.ts';

/** Keeps a lifetime open, and fully usable, until a promise settles. */
export class Hold implements Work {
  readonly kind = 'hold';
  done = false;
  older: Work | undefined = undefined;
  newer: Work | undefined = undefined;

  constructor(
    private readonly lifetime: Lifetime,
    readonly name: string,
    until: Promise<unknown>,
  ) {
    lifetime.beginWork(this);
    const release = (): void => this.giveUp();
    until.then(release, release);
  }

  giveUp(): void {
    if (this.done) return;
    this.done = true;
    this.lifetime.endWork(this);
  }
}
