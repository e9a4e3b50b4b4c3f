import type { Profile } from './profile.ts';
import type { Timing } from './timings.ts';

export function ms(time: number): string {
  return time.toFixed(1);
}

export function titleOf({ name, label }: Pick<Timing, 'name' | 'label'>): string {
  return label === name || label === 'factory' ? name : `${name} (${label})`;
}

export function summaryOf({ creations: { length }, startDuration, disposeDuration }: Profile): string {
  return `Started in ${ms(startDuration)} ms, with ${length} ${length === 1 ? 'creation' : 'creations'}. Disposed in ${ms(disposeDuration)} ms.`;
}

export function criticalPathOf({ criticalPath }: Profile): string {
  const time = criticalPath.reduce((sum, { own }) => sum + own, 0);
  return `Critical path, ${ms(time)} ms: ${criticalPath.map(titleOf).join(' → ') || 'nothing was created'}`;
}
