export type { Analyser } from './analysers/analyser.ts';
export { diagnose, diagnostics, type DiagnosticsOptions } from './diagnose.ts';
export { visualize, type Format, type VisualizeOptions } from './pictures/visualize.ts';
export { trialRun } from './trial-run.ts';
