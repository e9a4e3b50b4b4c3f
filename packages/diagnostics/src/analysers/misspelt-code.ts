import { nameOf, type Graph, type Observation } from '@mortise/core/extend';

/** The codes that a finding of Mortise's own packages can have. */
const KNOWN = `not-registered not-exported ambiguous-registration invalid-registration duplicate-registration
  lifestyle-mismatch construction-failed limit-exceeded not-singleton needs-ingress cycle disposable-transient
  ambiguous-lifestyles torn-lifestyle short-circuit constraint-mismatch unused-decorator unused-conditional needs-template
  too-many-dependencies misspelt-code missed-namesake scoped-in-level custom-in-level needs-ambient-scopes
  skipped-private private-replacement`.split(/\s+/);

/** Extensions have codes of their own, so only one that is close to a known code is taken for a slip. */
export function* misspeltIn(option: string, codes: Iterable<string>): Iterable<Observation> {
  for (const code of codes) {
    if (KNOWN.includes(code)) continue;
    const plain = code.toLowerCase().replace(/[^a-z]/g, '');
    const meant = KNOWN.find((known) => distance(plain, known.replaceAll('-', '')) <= known.length / 5);
    if (meant === undefined) continue;
    yield {
      code: 'misspelt-code',
      severity: 'info',
      summary: `"${code}" in ${option} is no code of Mortise, so it has no effect on "${meant}".`,
      fix: `Write "${meant}".`,
    };
  }
}

export function* misspeltCode({ nodes, registrations }: Graph): Iterable<Observation> {
  for (const registration of new Set([...registrations, ...nodes.map((node) => node.registration)])) {
    if (registration?.suppress === undefined) continue;
    const { service, suppress } = registration;
    for (const found of misspeltIn(`the suppress of ${nameOf(service)}`, Object.keys(suppress)))
      yield { ...found, registration, suppress };
  }
}

/** How many letters must be added, removed or changed. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const letter of from) {
    const above = row;
    row = [above[0]! + 1];
    for (let index = 0; index < to.length; index++)
      row.push(Math.min(row[index]! + 1, above[index + 1]! + 1, above[index]! + Number(letter !== to[index])));
  }
  return row.at(-1)!;
}
