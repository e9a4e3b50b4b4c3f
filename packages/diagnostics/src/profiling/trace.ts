import type { Profile } from './profile.ts';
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
  const events = [...creations, ...hooks, ...disposals]
    .sort((a, b) => a.start - b.start)
    .map((timing) => {
      const { start, end, own, total } = timing;
      const free = busyUntil.findIndex((until) => until <= start);
      const lane = free < 0 ? busyUntil.length : free;
      busyUntil[lane] = end;
      const category = hooks.has(timing) ? 'hook' : disposed.has(timing) ? 'dispose' : 'create';
      return { ...event(titleOf(timing), category, start, end, lane + 1), args: { own, total } };
    });
  const phases = [
    { ...event('start', 'container', 0, startDuration, 0), args: { omissions: omissionsOf(profile) } },
    event('dispose', 'container', startDuration, startDuration + disposeDuration, 0),
  ];
  return { displayTimeUnit: 'ms', traceEvents: [...phases, ...events] };
}
