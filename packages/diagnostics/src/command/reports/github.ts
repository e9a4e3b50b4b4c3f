import type { LocatedFinding } from '../../findings/located-finding.ts';
import { printableLines } from '../../printable.ts';
import { pathInRepository } from './repository.ts';
import { countFindings, messageWithRelated } from './text.ts';

/** Workflow commands, which GitHub Actions turns into annotations. */
export function annotate(findings: readonly LocatedFinding[]): string {
  const lines = findings.map((finding) => {
    const { severity, code, location: at } = finding;
    const properties = { ...(at && { file: pathInRepository(at.file), line: at.line, col: at.column }), title: code };
    const list = Object.entries(properties).map(([name, value]) => `${name}=${escape(String(value), /[%\n:,]/g)}`);
    return `::${severity === 'info' ? 'notice' : severity} ${list.join()}::${escape(messageWithRelated(finding), /[%\n]/g)}`;
  });
  return [...lines, countFindings(findings)].join('\n');
}

function escape(text: string, special: RegExp): string {
  return printableLines(text).replace(special, encodeURIComponent);
}
