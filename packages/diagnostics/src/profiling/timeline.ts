import type { Profile } from './profile.ts';
import type { Timing } from './timings.ts';
import { criticalPathOf, ms, omissionsOf, summaryOf, titleOf } from './wording.ts';

const STYLE = `
body { margin: 24px; font: 14px system-ui, sans-serif; color: #1d2330; }
h1 { font-size: 18px; } h2 { font-size: 14px; margin-top: 24px; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 3px 8px; text-align: right; font-variant-numeric: tabular-nums; border-bottom: 1px solid #eceef2; }
thead th { width: 70px; position: sticky; top: 0; background: #fff; } thead th:last-child { width: auto; }
tr > :first-child { width: 280px; text-align: left; overflow-wrap: anywhere; }
.axis { display: flex; justify-content: space-between; font-weight: 400; }
.bar { height: 14px; min-width: 2px; border-radius: 2px; background: #6e9fe0; }
.critical { font-weight: 600; } .critical .bar { background: #d1552f; }`;

/** One page without scripts: a bar for each creation, disposal and hook, in the order in which they began. */
export function drawTimeline(profile: Required<Profile>): string {
  const critical = new Set(profile.criticalPath.map(({ start }) => start));
  const table = (timings: readonly Timing[], from: number, length: number): string => {
    const percent = (time: number): string => `${((100 * time) / (length || 1)).toFixed(2)}%`;
    const rows = timings
      .toSorted((a, b) => a.start - b.start)
      .map((timing) => {
        const { start, end, own, total } = timing;
        const bar = `<div class="bar" style="margin-left: ${percent(start - from)}; width: ${percent(end - start)}"></div>`;
        return `<tr${critical.has(start) ? ' class="critical"' : ''}><td>${escape(titleOf(timing))}<td>${ms(own)}<td>${ms(total)}<td>${bar}`;
      });
    const axis = [0, 1, 2, 3, 4].map((quarter) => `<span>${ms((length * quarter) / 4)} ms</span>`).join('');
    return `<table><thead><tr><th>Service<th>Own ms<th>Total ms<th><div class="axis">${axis}</div><tbody>\n${rows.join('\n')}</table>`;
  };
  const ending = [...profile.stopHooks, ...profile.disposals];
  const omissions = omissionsOf(profile).map((sentence) => `<p>${escape(sentence)}</p>`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Mortise start-up</title>
<style>${STYLE}</style>
<h1>Mortise start-up</h1>
<p>${summaryOf(profile)}</p>
<p class="critical">${escape(criticalPathOf(profile))}</p>${omissions.join('')}
<h2>Creations</h2>
${table([...profile.creations, ...profile.startHooks], 0, profile.startDuration)}
<h2>Disposals</h2>
${ending.length > 0 ? table(ending, profile.startDuration, profile.disposeDuration) : '<p>None.</p>'}
</html>`;
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
