import type { MortiseError } from '../errors/mortise-error.ts';
import type { AbortOptions } from '../lifestyles/scope.ts';
import { Disposal } from './disposal.ts';
import { Lifetime, type Link } from './lifetime.ts';
import type { Root } from './root.ts';
import type { Task } from './task.ts';

/** Some instances of a container, which end before the rest, once `before` has resolved. */
export class Part extends Lifetime {
  private readonly link: Link;

  constructor(
    private readonly root: Root,
    private readonly includes: (task: Task) => boolean,
    private readonly before: Promise<unknown> | undefined,
  ) {
    super();
    this.link = root.addFirst(this);
  }

  report(error: unknown): void {
    this.root.report(error);
  }

  disposedError(): MortiseError {
    return this.root.disposedError();
  }

  override get hasMore(): boolean {
    return true;
  }

  override takeOwned(): Task | undefined {
    return this.root.takeSome(this.includes);
  }

  override end(): void {
    super.end();
    this.root.removeFirst(this.link);
  }

  protected override beginDisposal(options: AbortOptions | undefined): Promise<void> | undefined {
    return (this.disposal = new Disposal(this, false)).start(options?.signal, this.before, this.root.tracker);
  }
}
