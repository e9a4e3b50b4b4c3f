/// <reference lib="esnext.disposable" />
import { Graph, Observation } from "@mortise/core/extend";
import { Severity, Container, Finding, Extension, Injectable } from "@mortise/core";
type Analyser = (graph: Graph) => Iterable<Observation>;
interface DiagnosticsOptions {
    readonly severities?: Readonly<Record<string, Severity | "off">> | undefined;
    readonly analysers?: readonly Analyser[] | undefined;
}
declare function diagnostics(options?: DiagnosticsOptions): Extension;
declare function diagnose(container: Container): readonly Finding[];
type Format = "text" | "json" | "mermaid" | "dot" | "html";
interface VisualizeOptions {
    readonly root?: Injectable | undefined;
    readonly format?: Format | undefined;
}
declare function visualize(container: Container, options?: VisualizeOptions): string;
declare function trialRun(container: Container): Promise<readonly Finding[]>;
interface Progress {
    readonly finished: number;
    readonly pending: readonly string[];
}
interface Timing {
    readonly name: string;
    readonly label: string;
    readonly start: number;
    readonly end: number;
    readonly own: number;
    readonly total: number;
}
interface ProfileOptions {
    readonly signal?: AbortSignal | undefined;
    readonly onProgress?: ((progress: Progress) => void) | undefined;
}
interface Profile {
    readonly startDuration: number;
    readonly disposeDuration: number;
    readonly creations: readonly Timing[];
    readonly disposals: readonly Timing[];
    readonly criticalPath: readonly Timing[];
}
declare function profile(container: Container, options?: ProfileOptions): Promise<Profile>;
type ProfileFormat = "text" | "json" | "html" | "trace";
interface FormatProfileOptions {
    readonly format?: ProfileFormat | undefined;
}
declare function formatProfile(profile: Profile, options?: FormatProfileOptions): string;
export { type Analyser, type DiagnosticsOptions, type Format, type FormatProfileOptions, type Profile, type ProfileFormat, type ProfileOptions, type Progress, type Timing, type VisualizeOptions, diagnose, diagnostics, formatProfile, profile, trialRun, visualize };
