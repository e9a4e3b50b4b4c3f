import type { Call } from './recorder.ts';

/** One creation, disposal or hook. All times are in milliseconds. */
export interface Timing {
  /** The service's name. */
  readonly name: string;
  /** What makes it: a class's name, or `factory`. For a hook, `start hook` or `stop hook`. */
  readonly label: string;
  /** When it began, counted from the beginning of the start. */
  readonly start: number;
  readonly end: number;
  /** The time of its constructor, factory, disposer or hook, waiting included. */
  readonly own: number;
  /** The time during which it, or anything that it needs, was being created or started. */
  readonly total: number;
}

type Interval = [start: number, end: number];

/** Beyond this many, the smallest gaps between intervals count as work, so that the cost stays linear. */
const MOST_INTERVALS = 200;

/** The timings of instances and of steps, slowest first, and the chain of dependencies whose own times add up to the most. */
export function timingsOf(calls: readonly Call[]): { timings: Timing[]; steps: Timing[]; criticalPath: Timing[] } {
  interface Summary {
    readonly timing: Timing;
    readonly busy: Interval[];
    readonly chain: number;
    readonly next: Summary | undefined;
  }
  const heaviest = (summaries: Summary[]): Summary | undefined =>
    summaries.reduce<Summary | undefined>((best, each) => (best && best.chain > each.chain ? best : each), undefined);

  const summaries = new Map<Call, Summary>();
  for (const call of calls) {
    const { name, label, start, end } = call;
    const needs = call.needs.flatMap((need) => summaries.get(need) ?? []);
    const busy = unite([[start, end], ...needs.flatMap((need) => need.busy)]);
    const own = end - start - call.nested;
    const total = busy.reduce((sum, [from, to]) => sum + to - from, 0);
    const next = heaviest(needs);
    const timing = { name, label, start, end, own, total: Math.max(own, total) };
    summaries.set(call, { timing, busy, chain: own + (next?.chain ?? 0), next });
  }
  const criticalPath: Timing[] = [];
  for (let step = heaviest([...summaries.values()]); step; step = step.next) criticalPath.push(step.timing);
  const slowestFirst = (some: Call[]): Timing[] =>
    some.map((call) => summaries.get(call)!.timing).sort((a, b) => b.own - a.own);
  return {
    timings: slowestFirst(calls.filter(({ phase }) => phase !== 'step')),
    steps: slowestFirst(calls.filter(({ phase }) => phase === 'step')),
    criticalPath,
  };
}

function unite(intervals: Interval[], gap = 0): Interval[] {
  const united: Interval[] = [];
  for (const [start, end] of intervals.sort(([a], [b]) => a - b)) {
    const last = united.at(-1);
    if (last && start <= last[1] + gap) last[1] = Math.max(last[1], end);
    else united.push([start, end]);
  }
  return united.length > MOST_INTERVALS ? unite(united, gap * 2 || 0.01) : united;
}
