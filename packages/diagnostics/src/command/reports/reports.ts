import type { LocatedFinding } from '../../findings/located-finding.ts';
import type { Job } from '../job.ts';
import { annotate } from './github.ts';
import { toSarif } from './sarif.ts';
import { describeFindings } from './text.ts';

/** The formats of `mortise check`. */
export const REPORTS: Readonly<Record<string, (findings: readonly LocatedFinding[], job: Job) => string>> = {
  text: (findings, { colour }) => describeFindings(findings, colour),
  json: (findings) => JSON.stringify({ findings }, undefined, 2),
  github: annotate,
  sarif: (findings, { file, version }) => JSON.stringify(toSarif(findings, file, version), undefined, 2),
};
