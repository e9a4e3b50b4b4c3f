import type { Profile } from './profile.ts';
import type { Timing } from './timings.ts';
import { omissionsOf, titleOf } from './wording.ts';

/** Chrome's trace format. Events of one thread must not overlap, so concurrent ones get a lane each. */
export function toTrace(profile: Required<Profile>): object {
  const { creations, disposals, startHooks, stopHooks, startDuration, disposeDuration } = profile;
  const event = (name: string, cat: string, start: number, end: number, tid: number): object => {
    const [from, to] = [Math.round(start * 1000), Math.round(end * 1000)];
    return { name, cat, ph: 'X', ts: from, dur: to - from, pid: 1, tid };
  };
  const busyUntil: number[] = [];
  const disposed = new Set(disposals);
  const hooks = new Set([...startHooks, ...stopHooks]);
  const categoryOf = (timing: Timing): string => {
    if (hooks.has(timing)) return 'hook';
    return disposed.has(timing) ? 'dispose' : 'create';
  };
  const events = [...creations, ...hooks, ...disposals]
    .sort((a, b) => a.start - b.start)
    .map((timing) => {
      const { start, end, own, total } = timing;
      const free = busyUntil.findIndex((until) => until <= start);
      const lane = free < 0 ? busyUntil.length : free;
      busyUntil[lane] = end;
      return { ...event(titleOf(timing), categoryOf(timing), start, end, lane + 1), args: { own, total } };
    });
  const phases = [
    { ...event('start', 'container', 0, startDuration, 0), args: { omissions: omissionsOf(profile) } },
    event('dispose', 'container', startDuration, startDuration + disposeDuration, 0),
  ];
  return { displayTimeUnit: 'ms', traceEvents: [...phases, ...events] };
}
