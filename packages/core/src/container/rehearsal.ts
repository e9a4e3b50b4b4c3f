// Lets a tool start and stop a container as its application would, without knowing which extension runs that.
import { aBoolean, checkOptions } from '../errors/guards.ts';
import { aSignal, type AbortOptions } from '../lifestyles/scope.ts';
import { checkedHost } from './checked-host.ts';
import type { Host } from './host.ts';

/** How much of a real start a {@link Rehearsal} includes. */
export interface RehearsalOptions extends AbortOptions {
  /** Whether to start services, beyond creating them. Default `false`. */
  readonly hooks?: boolean | undefined;
  /** Whether to start those that bring work in too, such as a server. It implies `hooks`. Default `false`. */
  readonly ingress?: boolean | undefined;
}

/** A part of the real start that a {@link Rehearsal} has not run. */
export interface Omission {
  /** The service's name. */
  readonly name: string;
  /** Its `creation`, with any hooks, or its `start` hook with its `stop`, or only its `stop`. */
  readonly part: 'creation' | 'start' | 'stop';
  /** The option that includes it. */
  readonly option: 'hooks' | 'ingress';
}

/** One start and stop of a throwaway container. */
export interface Rehearsal {
  /** Gives what it has left out. If it fails, it has stopped what it started and disposed the container. */
  start(): Promise<readonly Omission[]>;
  /** Stops what it started, and disposes the container. */
  stop(): Promise<void>;
}

/** The hook of an extension that starts a container in an order of its own. */
export interface RehearsalHooks<S> {
  /**
   * Stands in for `container.start` and `container.dispose` in {@link rehearsalOf}. The first extension's counts.
   *
   * @param options - How much of a real start to include, and a `signal` that gives it up.
   * @param state - What the extension's `setup` returned for this container.
   */
  rehearse?(options: RehearsalOptions, state: S): Rehearsal;
}

/**
 * The {@link Rehearsal} of the extension that has one, or else one made of the container's `start` and `dispose`.
 *
 * @param host - The host of a throwaway container, such as a clone.
 * @param options - How much of a real start to include, and a `signal` that gives it up.
 */
export function rehearsalOf(host: Host, options: RehearsalOptions = {}): Rehearsal {
  const { extensions } = checkedHost('rehearsalOf', host).configuration;
  checkOptions('rehearsalOf', options, { signal: aSignal, hooks: aBoolean, ingress: aBoolean });
  const starter = extensions.find(({ extension }) => extension.rehearse);
  if (starter) return starter.extension.rehearse!(options, starter.state);

  const { container } = host;
  const { signal } = options;
  const stop = (): Promise<void> => container.dispose({ signal });
  const start = async (): Promise<readonly Omission[]> => {
    try {
      await container.start({ signal });
      return [];
    } catch (error) {
      await stop().catch((failure: unknown) => signal?.aborted || host.report(failure));
      throw error;
    }
  };
  return { start, stop };
}
