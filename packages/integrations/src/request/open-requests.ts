import { onStop, type Host } from '@mortise/core/extend';
import { sendAwayIfEndless } from './endless.ts';
import type { RequestScope } from './request-scope.ts';

/** How often a stop looks for responses that have turned out to be endless. Watching headers would cost every request. */
const LOOK_EVERY = 20;

const byHost = new WeakMap<Host, OpenRequests>();

/** The requests whose scopes have not been disposed. They are linked through themselves, so joining allocates nothing. */
export class OpenRequests {
  /** Called whenever the last one has left. */
  onEmpty: (() => void) | undefined = undefined;
  #newest: RequestScope | undefined;
  #isStopping = false;
  #isLooking = false;
  #stopListening: (() => void) | undefined;

  /** For the requests of a container that no server has taken as its own. */
  static of(host: Host): OpenRequests {
    const known = byHost.get(host);
    if (known !== undefined) return known;
    const requests = new OpenRequests();
    byHost.set(host, requests);
    return requests;
  }

  /** Takes a request, also from another list. */
  add(current: RequestScope): void {
    current.list?.remove(current);
    current.list = this;
    current.older = this.#newest;
    if (this.#newest) this.#newest.newer = current;
    this.#newest = current;
    if (this.#isStopping) this.#lookLater();
    else if (this.#stopListening === undefined) this.#listenTo(current.host);
  }

  remove(current: RequestScope): void {
    const { older, newer } = current;
    if (current.list !== this) return;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    current.list = undefined;
    current.older = undefined;
    current.newer = undefined;
    if (this.#newest === undefined) this.onEmpty?.();
  }

  all(): RequestScope[] {
    const all: RequestScope[] = [];
    for (let each = this.#newest; each; each = each.older) all.push(each);
    return all;
  }

  /** Sends the event streams and WebSockets away, now and from now on. The container's own stop does this too. */
  beginStop(): void {
    this.#isStopping = true;
    this.#stopListening?.();
    this.#look();
  }

  #listenTo(host: Host): void {
    this.#stopListening = onStop(host, () => this.beginStop());
    // If the stop has begun already, the listener was called before it could be removed.
    if (this.#isStopping) this.#stopListening();
  }

  #look(): void {
    const unanswered = this.all().filter(({ closed }) => !closed);
    for (const current of unanswered) {
      try {
        if (current.scope) sendAwayIfEndless(current);
      } catch (error) {
        current.host.report(error);
      }
    }
    if (unanswered.length > 0) this.#lookLater();
  }

  #lookLater(): void {
    if (this.#isLooking) return;
    this.#isLooking = true;
    const timer = setTimeout(() => {
      this.#isLooking = false;
      this.#look();
    }, LOOK_EVERY);
    timer.unref?.();
  }
}
