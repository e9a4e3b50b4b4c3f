export type { Analyser } from './analysers/analyser.ts';
export { diagnose, diagnostics, type DiagnosticsOptions } from './diagnose.ts';
export { visualize, type Format, type VisualizeOptions } from './pictures/visualize.ts';
export { trialRun } from './trial-run.ts';
export { formatProfile, type FormatProfileOptions, type ProfileFormat } from './profiling/format-profile.ts';
export { profile, type Profile, type ProfileOptions } from './profiling/profile.ts';
export type { Progress } from './profiling/recorder.ts';
export type { Timing } from './profiling/timings.ts';
