import type { Severity } from '@mortise/core';
import { describePosition, type LocatedFinding } from '../../findings/located-finding.ts';
import { printable, printableLines } from '../../printable.ts';

const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, info: 36 };
const MOST_RELATED = 10;

export function describeFindings(findings: readonly LocatedFinding[], colour: boolean): string {
  if (findings.length === 0) return 'No findings.';
  return [...findings.map((finding) => describeFinding(finding, colour)), countFindings(findings)].join('\n\n');
}

/** The problem matcher in the manual reads the first two lines. */
export function describeFinding(finding: LocatedFinding, colour: boolean): string {
  const { severity, code, location } = finding;
  const heading = printable(`${severity} ${code}`);
  const place = location ? ` at ${printable(describePosition(location))}` : '';
  // A line that began with a user's text could pass for a finding of its own.
  const body = printableLines(messageWithRelated(finding)).replace(/\n(?! {2})/g, '\n  ');
  return `${colour ? `\x1b[${COLOURS[severity]}m${heading}\x1b[0m` : heading}${place}\n  ${body}`;
}

export function messageWithRelated({ message, related }: LocatedFinding): string {
  const lines = related.slice(0, MOST_RELATED).map((each) => `See: ${describePosition(each)} (${each.name})`);
  if (related.length > MOST_RELATED) lines.push(`See: ${related.length - MOST_RELATED} more, with --json`);
  return [message, ...lines].join('\n  ');
}

export function countFindings(findings: readonly LocatedFinding[]): string {
  const counts = Object.keys(COLOURS).map((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return `${count} ${severity}${count === 1 || severity === 'info' ? '' : 's'}`;
  });
  return counts.join(', ');
}
