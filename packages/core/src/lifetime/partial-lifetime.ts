import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import type { ContainerLifetime } from './container-lifetime.ts';
import type { DisposalSetup } from './disposal.ts';
import { Lifetime } from './lifetime.ts';
import type { EarlyTask, InstanceTask } from './task.ts';

/** Some instances of a container, such as those of a plug-in, which end before the rest. */
export class PartialLifetime extends Lifetime {
  private readonly task: EarlyTask;

  constructor(
    private readonly container: ContainerLifetime,
    private readonly includes: (task: InstanceTask) => boolean,
    /** Resolves when its instances that are on their way have arrived. */
    private readonly arrival: Promise<unknown> | undefined,
  ) {
    super();
    this.task = container.addInner(this);
  }

  report(error: unknown): void {
    this.container.report(error);
  }

  disposedError(): MortiseError {
    return this.container.disposedError();
  }

  /** Only `takeOwned` can tell. */
  override get hasTasks(): boolean {
    return true;
  }

  override takeOwned(): InstanceTask[] | undefined {
    return this.container.takeSome(this.includes);
  }

  override end(): void {
    super.end();
    this.container.removeEarlyTask(this.task);
  }

  protected override prepareDisposal(options: AbortOptions | undefined): DisposalSetup {
    return { signal: options?.signal, delay: this.arrival, tracker: this.container.tracker };
  }
}
