import { DISPOSE } from '@mortise/core/extend';

/** A service that the cases register. It records what happens to it. */
export class Specimen {
  disposals = 0;
  /** Whether one of its dependencies had been disposed when it was. */
  outlivedDependency = false;

  constructor(
    readonly serial: number,
    readonly dependencies: unknown[],
  ) {}

  /** Whether it or something that it holds, at any depth, has been disposed. */
  get isUnusable(): boolean {
    return this.disposals > 0 || this.dependencies.some((each) => each instanceof Specimen && each.isUnusable);
  }

  close(): void {
    if (this.disposals === 0) this.outlivedDependency = this.isUnusable;
    this.disposals++;
  }

  /** The container would call this on a proxy that a provider wrongly claims to own. */
  [DISPOSE](): void {
    this.close();
  }
}
