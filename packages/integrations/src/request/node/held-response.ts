import type { ServerResponse } from 'node:http';
import { describesAnswer } from '../headers.ts';
import { ignore } from '../promises.ts';
import type { RequestScope } from '../request-scope.ts';
import { shadow } from '../shadow.ts';
import { dropStreams } from './bodies.ts';

/** The methods that can send a response's first byte, or fix its status. */
const SENDERS = ['writeHead', 'flushHeaders', 'write', 'end'] as const;

/** Beyond this many bytes a writer is asked to wait. No stream buffers more, so a real `drain` will follow. */
const HIGH_WATER_MARK = 65_536;

type Sender = (typeof SENDERS)[number];
type Method = (...args: unknown[]) => unknown;

interface Call {
  readonly name: Sender;
  readonly method: Method;
  readonly args: unknown[];
}

const GATES = Symbol('mortise.gates');

interface Gates {
  readonly held: HeldResponse;
  /** What the response gives for each sender. */
  readonly methods: Partial<Record<Sender, Method>>;
}

type Gated = ServerResponse & { [GATES]: Gates };

/** Shared, because accessors of its own would make a response a slow object, and keep it until a full collection. */
const ACCESSORS = Object.fromEntries(SENDERS.map((name) => [name, accessorOf(name)]));

/** Whether a response goes to a real connection, and not to a test client or a serverless host. */
export function isOnServer({ req }: ServerResponse): boolean {
  return Boolean((req.socket as { server?: unknown } | undefined)?.server);
}

/** Has the first call that would send anything wait until the scope has completed. `onFailure` must answer in its place. */
export function holdBack(response: ServerResponse, current: RequestScope, onFailure: (error: unknown) => void): void {
  const held = new HeldResponse(response, current, onFailure);
  const gates: Gates = { held, methods: {} };
  for (const name of SENDERS) putBehindGate(gates, name, response[name] as Method);
  (response as Gated)[GATES] = gates;
  for (const name of SENDERS) Object.defineProperty(response, name, ACCESSORS[name]!);
}

function putBehindGate({ held, methods }: Gates, name: Sender, method: Method): void {
  methods[name] = (...args) => held.take({ name, method, args });
}

/** Compression and sessions replace these methods, and allow one answer only. So they too must come after the wait. */
function accessorOf(name: Sender): PropertyDescriptor {
  return {
    configurable: true,
    get(this: Gated) {
      return this[GATES].methods[name];
    },
    set(this: Gated, method: Method) {
      putBehindGate(this[GATES], name, method);
    },
  };
}

/** Takes away what describes the answer that could not be given. */
export function clearAnswer(response: ServerResponse): void {
  for (const name of response.getHeaderNames().filter(describesAnswer)) response.removeHeader(name);
  response.statusCode = 500;
  if (response.req.httpVersionMajor === 1) response.statusMessage = '';
}

/** Records the calls on a response while its scope completes, and then makes or drops them. */
class HeldResponse {
  private phase: 'watching' | 'holding' | 'passing' = 'watching';
  private readonly calls: Call[] = [];
  private bytes = 0;
  /** Each takes back a pretence that the response has been sent. */
  private readonly pretences: (() => void)[] = [];

  constructor(
    private readonly response: ServerResponse,
    private readonly current: RequestScope,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  take(call: Call): unknown {
    if (this.phase === 'watching') this.beginAnswer(call);
    if (this.phase === 'passing') return call.method.apply(this.response, call.args);
    this.calls.push(call);
    if (call.name === 'write') {
      this.bytes += (call.args[0] as ArrayLike<unknown> | undefined)?.length ?? 0;
      return this.bytes < HIGH_WATER_MARK;
    }
    // A serverless host would take this for the end, and send what it has.
    if (call.name === 'end' && isOnServer(this.response)) this.pretend({ writableEnded: true });
    return this.response;
  }

  private beginAnswer({ name, args }: Call): void {
    const status = name === 'writeHead' ? Number(args[0]) : this.response.statusCode;
    const pending = this.current.answer(status, name === 'end' ? args[0] : undefined);
    this.phase = pending ? 'holding' : 'passing';
    if (!pending) return;
    this.response.statusCode = status;
    this.pretend({ headersSent: true, setHeader: refuse, appendHeader: refuse, removeHeader: refuse });
    pending.then((body) => this.send(status, body)).catch((error: unknown) => this.replace(error));
  }

  private pretend(properties: Readonly<Record<string, unknown>>): void {
    this.pretences.unshift(shadow(this.response, properties));
  }

  private stopHolding(): Call[] {
    this.phase = 'passing';
    const pretences = this.pretences.splice(0);
    for (const takeBack of pretences) takeBack();
    return this.calls.splice(0);
  }

  private send(status: number, otherBody: string | undefined): void {
    const { response } = this;
    const calls = this.stopHolding();
    response.statusCode = status;
    if (otherBody !== undefined) {
      calls[0]!.args[0] = otherBody;
      response.setHeader('content-length', new TextEncoder().encode(otherBody).length);
      response.removeHeader('etag');
    }
    let hasRoom = false;
    for (const { method, args } of calls) hasRoom = method.apply(response, args) === true;
    if (hasRoom && this.bytes >= HIGH_WATER_MARK) response.emit('drain');
  }

  private replace(error: unknown): void {
    const { response, current } = this;
    const calls = this.stopHolding();
    if (!response.headersSent) clearAnswer(response);
    dropStreams(current, response);
    // The handler knows nothing of this, and a write after the end would otherwise end the process.
    response.on('error', ignore);
    current.enter(() => this.onFailure(error));
    for (const { args } of calls) {
      const callback = args.at(-1);
      if (typeof callback === 'function') callback(error);
    }
  }
}

/** Throws what Node throws for a change of headers that have been sent. */
function refuse(): never {
  throw Object.assign(new Error('Cannot change headers after they are sent.'), { code: 'ERR_HTTP_HEADERS_SENT' });
}
