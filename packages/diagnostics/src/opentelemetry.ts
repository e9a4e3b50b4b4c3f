import type { AbortOptions, Container, DisposeOptions, Extension } from '@mortise/core';
import {
  aFunction,
  checkOptions,
  hostOf,
  messageOf,
  type Activity,
  type GraphNode,
  type Proceed,
} from '@mortise/core/extend';
import { context, SpanStatusCode, trace, type Context, type Span, type Tracer } from '@opentelemetry/api';

const NAME = '@mortise/diagnostics/opentelemetry';

/** The options of {@link openTelemetry}. */
export interface OpenTelemetryOptions {
  /** Default: a tracer of the global provider. */
  readonly tracer?: Tracer | undefined;
  /** Picks the creations and disposals that get a span. Default: all. The hooks of `manage` always get one. */
  readonly when?: ((activity: Activity) => boolean) | undefined;
}

/**
 * Makes a span for each creation, disposal and hook of `manage`, under the span that is active then.
 *
 * @param options - The `tracer` to use, and a `when` that picks what gets a span.
 *
 * @example
 * container.use(openTelemetry({ when: ({ node }) => node.async }));
 */
export function openTelemetry(options?: OpenTelemetryOptions): Extension {
  checkOptions('openTelemetry', options, {
    tracer: ['an OpenTelemetry tracer', (value) => aFunction[1]((value as Tracer | null)?.startSpan)],
    when: aFunction,
  });
  const { tracer = trace.getTracer('@mortise/diagnostics'), when } = options ?? {};
  return {
    name: NAME,
    setup: () => tracer,
    around(activity, proceed) {
      if (when && !when(activity)) return proceed();
      proceedInSpan(tracer, `${activity.phase} ${activity.node.name}`, activity.node, proceed);
    },
    aroundStep: ({ action, subject, node }, proceed) => proceedInSpan(tracer, `${action} ${subject}`, node, proceed),
  };
}

function proceedInSpan(tracer: Tracer, name: string, node: GraphNode | undefined, proceed: Proceed): void {
  const attributes = {
    'mortise.service': node?.name,
    'mortise.implementation': node?.label,
    'mortise.lifestyle': node?.lifestyle?.name,
    'mortise.module': node?.registration?.origin?.name,
  };
  const active = new WhileOpen(tracer.startSpan(name, { attributes }));
  context.with(active, () => proceed((failure) => active.end(failure)));
}

/**
 * `container.start(options)` in a span, with its creations beneath. Installs {@link openTelemetry} if need be.
 *
 * @param container - The container whose singletons are to be created.
 * @param options - A `signal` that gives up the wait.
 */
export async function startTraced(container: Container, options?: AbortOptions): Promise<void> {
  const host = hostOf(container, 'startTraced');
  if (!host.stateOf({ name: NAME })) host.configure('startTraced', openTelemetry());
  return inSpan(host.stateOf<Tracer>({ name: NAME })!, 'start container', () => container.start(options));
}

/**
 * `container.dispose(options)` in a span, with its disposals beneath if {@link openTelemetry} is installed.
 *
 * @param container - The container to end.
 * @param options - `drain` to wait for the open scopes, and a `signal` that ends all waiting.
 */
export async function disposeTraced(container: Container, options?: DisposeOptions): Promise<void> {
  const tracer = hostOf(container, 'disposeTraced').stateOf<Tracer>({ name: NAME });
  return inSpan(tracer ?? trace.getTracer('@mortise/diagnostics'), 'dispose container', () =>
    container.dispose(options),
  );
}

async function inSpan(tracer: Tracer, name: string, action: () => Promise<void>): Promise<void> {
  const active = new WhileOpen(tracer.startSpan(name));
  try {
    await context.with(active, action);
  } catch (error) {
    active.end({ error });
    throw error;
  }
  active.end(undefined);
}

/**
 * A context in which a span is active only until it ends. A server or a timer keeps the context that it was made in, and
 * all its later work would otherwise join the trace of the start.
 */
class WhileOpen implements Context {
  private readonly outer = context.active();
  private current: Context;

  constructor(private readonly span: Span) {
    this.current = trace.setSpan(this.outer, span);
  }

  getValue(key: symbol): unknown {
    return this.current.getValue(key);
  }

  setValue(key: symbol, value: unknown): Context {
    return this.current.setValue(key, value);
  }

  deleteValue(key: symbol): Context {
    return this.current.deleteValue(key);
  }

  end(failure: { readonly error: unknown } | undefined): void {
    const { span } = this;
    if (failure !== undefined) {
      const message = messageOf(failure.error);
      span.recordException(failure.error instanceof Error ? failure.error : message);
      span.setStatus({ code: SpanStatusCode.ERROR, message });
    }
    span.end();
    this.current = this.outer;
  }
}
