/// <reference lib="esnext.disposable" />
import { Graph, Observation } from "@mortise/core/extend";
import { Severity, Container, Finding, Extension, Injectable } from "@mortise/core";
type Analyser = (graph: Graph) => Iterable<Observation>;
interface DiagnosticsOptions {
    readonly severities?: Readonly<Record<string, Severity | "off">>;
    readonly analysers?: readonly Analyser[];
}
declare function diagnostics(options?: DiagnosticsOptions): Extension;
declare function diagnose(container: Container): readonly Finding[];
type Format = "text" | "json" | "mermaid" | "dot" | "html";
interface VisualizeOptions {
    readonly root?: Injectable;
    readonly format?: Format;
}
declare function visualize(container: Container, options?: VisualizeOptions): string;
declare function trialRun(container: Container): Promise<readonly Finding[]>;
export { type Analyser, type DiagnosticsOptions, type Format, type VisualizeOptions, diagnose, diagnostics, trialRun, visualize };
