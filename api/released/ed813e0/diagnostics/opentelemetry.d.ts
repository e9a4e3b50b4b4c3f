/// <reference lib="esnext.disposable" />
import { Container, DisposeOptions, Extension, AbortOptions } from "@mortise/core";
import { Activity } from "@mortise/core/extend";
import { Tracer } from "@opentelemetry/api";
interface OpenTelemetryOptions {
    readonly tracer?: Tracer | undefined;
    readonly when?: ((activity: Activity) => boolean) | undefined;
}
declare function openTelemetry(options?: OpenTelemetryOptions): Extension;
declare function startTraced(container: Container, options?: AbortOptions): Promise<void>;
declare function disposeTraced(container: Container, options?: DisposeOptions): Promise<void>;
export { type OpenTelemetryOptions, disposeTraced, openTelemetry, startTraced };
