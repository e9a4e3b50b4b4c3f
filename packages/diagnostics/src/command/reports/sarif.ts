import type { LocatedFinding, Position } from '../../findings/located-finding.ts';
import { pathInRepository } from './repository.ts';

/** A SARIF 2.1.0 log. Code scanning needs a place for every result, so one that has none is put on `entry`. */
export function toSarif(findings: readonly LocatedFinding[], entry: string, version: string): object {
  const codes = [...new Set(findings.map(({ code }) => code))];
  const results = findings.map(({ code, severity, message, location, related, count }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity === 'info' ? 'note' : severity,
    message: plain(message),
    locations: [place(location ?? { file: entry, line: 1, column: 1 })],
    relatedLocations: related.map((each, index) => ({ id: index + 1, ...place(each), message: plain(each.name) })),
    occurrenceCount: count,
  }));
  const driver = { name: 'mortise', version, rules: codes.map((id) => ({ id })) };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
}

function place({ file, line, column }: Position): object {
  const uri = pathInRepository(file).split('/').map(encodeURIComponent).join('/');
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine: line, startColumn: column } } };
}

/** In SARIF, square brackets make a link, and braces a placeholder. */
function plain(text: string): { text: string } {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}
