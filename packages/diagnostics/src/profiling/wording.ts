import { listNames, type Omission } from '@mortise/core/extend';
import type { Profile } from './profile.ts';
import type { Timing } from './timings.ts';

export function ms(time: number): string {
  return time.toFixed(1);
}

export function titleOf({ name, label }: Pick<Timing, 'name' | 'label'>): string {
  return label === name || label === 'factory' ? name : `${name} (${label})`;
}

export function summaryOf({ creations: { length }, startDuration, disposeDuration }: Required<Profile>): string {
  return `Started in ${ms(startDuration)} ms, with ${length} ${length === 1 ? 'creation' : 'creations'}. Disposed in ${ms(disposeDuration)} ms.`;
}

export function criticalPathOf({ criticalPath }: Required<Profile>): string {
  const time = criticalPath.reduce((sum, { own }) => sum + own, 0);
  return `Critical path, ${ms(time)} ms: ${criticalPath.map(titleOf).join(' → ') || 'nothing was created'}`;
}

/** A sentence for each kind of thing that the profile has left out. */
export function omissionsOf({ omissions }: Required<Profile>): string[] {
  const sentence = (part: Omission['part'], option: Omission['option'], what: string): string[] => {
    const names = omissions.filter((each) => each.part === part && each.option === option).map(({ name }) => name);
    return names.length === 0 ? [] : [`Left out without --${option}: ${what} ${listNames(names)}.`];
  };
  return [
    'Left out always: the services of scopes and levels, which no start creates.',
    ...sentence('start', 'hooks', 'the start hook of'),
    ...sentence('creation', 'hooks', 'what waits for a start hook, namely'),
    ...sentence('stop', 'hooks', 'the stop hook of'),
    ...sentence('start', 'ingress', 'the start hook of'),
    ...sentence('creation', 'ingress', 'the creation of'),
  ];
}
