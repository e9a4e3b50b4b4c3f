import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { entries as allEntries } from './entries.js';

/** The report is the last line that a program prints. */
export const readReport = (output) => JSON.parse(output.trim().split('\n').at(-1));

export const hasPassed = ({ actual, expected, error }) => error === undefined && isDeepStrictEqual(actual, expected);

/** Throws unless each of `entries` did what its fixture expects, and the report has these `facts`. */
export function judge(what, output, { entries = allEntries, ...facts }) {
  const report = readReport(output);
  assert.deepEqual(Object.keys(report.outcomes), entries);
  const failures = [
    ...Object.entries(facts)
      .filter(([name, value]) => report[name] !== value)
      .map(([name, value]) => `${name} is ${report[name]}, not ${value}`),
    ...Object.entries(report.outcomes)
      .filter(([, outcome]) => !hasPassed(outcome))
      .map(([entry, outcome]) => `${entry}: ${outcome.error ?? JSON.stringify(outcome)}`),
  ];
  assert.ok(failures.length === 0, [what, ...failures].join('\n- '));
}
