/// <reference lib="esnext.disposable" />
export { Application, ApplicationOptions, Health, HealthStatus, ServiceHealth, startApplication } from "./application-BwF-P1fe.js";
import { Container, Key, Dependency } from "@mortise/core";
interface ServiceHooks<T> {
    readonly start?: ((service: T, signal: AbortSignal) => unknown) | undefined;
    readonly stop?: ((service: T, signal: AbortSignal) => unknown) | undefined;
    readonly health?: ((service: T, signal: AbortSignal) => unknown) | undefined;
    readonly ingress?: boolean | undefined;
}
declare function manage<T>(container: Container, key: Key<T> | Dependency<Iterable<T>>, hooks: ServiceHooks<NoInfer<T>>): void;
export { type ServiceHooks, manage };
