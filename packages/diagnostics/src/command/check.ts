import type { Finding, Severity } from '@mortise/core';
import { printable } from '../printable.ts';

const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, info: 36 };

export function describeFindings(findings: readonly Finding[], colour: boolean): string {
  if (findings.length === 0) return 'No findings.';
  const entries = findings.map(({ severity, code, message }) => {
    const heading = `${severity} ${code}`;
    const text = message.split('\n').map(printable).join('\n');
    return `${colour ? `\x1b[${COLOURS[severity]}m${heading}\x1b[0m` : heading}\n  ${text}`;
  });
  const counts = Object.keys(COLOURS).map((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return `${count} ${severity}${count === 1 || severity === 'info' ? '' : 's'}`;
  });
  return [...entries, counts.join(', ')].join('\n\n');
}
