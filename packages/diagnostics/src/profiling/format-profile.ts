import { checkArgument, checkOptions, oneOf } from '@mortise/core/extend';
import { printable } from '../printable.ts';
import type { Profile } from './profile.ts';
import { drawTimeline } from './timeline.ts';
import type { Timing } from './timings.ts';
import { toTrace } from './trace.ts';
import { criticalPathOf, ms, omissionsOf, summaryOf, titleOf } from './wording.ts';

/** A table, the data, a page with a timeline, or Chrome's trace format. */
export type ProfileFormat = 'text' | 'json' | 'html' | 'trace';

/** The options of {@link formatProfile}. */
export interface FormatProfileOptions {
  /** Default 'text'. */
  readonly format?: ProfileFormat | undefined;
}

/** The timings come slowest first, and a few are usually to blame. */
const MOST_ROWS = 10;

const FORMATS: Readonly<Record<ProfileFormat, (profile: Required<Profile>) => string>> = {
  text: drawTable,
  json: (profile) => JSON.stringify(profile, undefined, 2),
  html: drawTimeline,
  trace: (profile) => JSON.stringify(toTrace(profile)),
};

/**
 * Writes a profile as `mortise profile` does.
 *
 * @param profile - What `profile` has measured.
 * @param options - The `format` to write it in.
 */
export function formatProfile(profile: Profile, options?: FormatProfileOptions): string {
  const isProfile = (value: unknown): boolean => Array.isArray((value as Profile | undefined)?.criticalPath);
  checkArgument('formatProfile', 'the profile', profile, ['what profile() gave', isProfile]);
  checkOptions('formatProfile', options, { format: oneOf(...Object.keys(FORMATS)) });
  // A profile that was saved as JSON by an earlier version lacks these.
  const absent = { startHooks: [], stopHooks: [], omissions: [] };
  return FORMATS[options?.format ?? 'text'](Object.assign({}, profile, absent, profile));
}

function drawTable(profile: Required<Profile>): string {
  const row = (own: string, total: string, title: string): string =>
    `${own.padStart(9)} ${total.padStart(9)}  ${title}`;
  const remainder = (rest: readonly Timing[]): string[] => {
    const time = rest.reduce((sum, { own }) => sum + own, 0);
    return rest.length === 0 ? [] : [row(ms(time), '', `${rest.length} more, which the other formats list`)];
  };
  const table = (title: string, timings: readonly Timing[]): string[] =>
    timings.length === 0
      ? []
      : [
          '',
          row('own ms', 'total ms', title),
          ...timings.slice(0, MOST_ROWS).map((each) => row(ms(each.own), ms(each.total), titleOf(each))),
          ...remainder(timings.slice(MOST_ROWS)),
        ];
  const tables = [
    ...table('creation', profile.creations),
    ...table('starting', profile.startHooks),
    ...table('stopping', profile.stopHooks),
    ...table('disposal', profile.disposals),
  ];
  return [summaryOf(profile), criticalPathOf(profile), ...omissionsOf(profile), ...tables].map(printable).join('\n');
}
