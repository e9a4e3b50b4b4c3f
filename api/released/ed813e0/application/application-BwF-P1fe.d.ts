/// <reference lib="esnext.disposable" />
import { Dependency, Container } from "@mortise/core";
interface ApplicationOptions {
    readonly startTimeout?: number | undefined;
    readonly stopTimeout?: number | undefined;
    readonly healthTimeout?: number | undefined;
}
type HealthStatus = "starting" | "up" | "down" | "stopping" | "stopped";
interface ServiceHealth {
    readonly status: HealthStatus;
    readonly error?: string;
}
interface Health {
    readonly status: HealthStatus;
    readonly ready: boolean;
    readonly services: Readonly<Record<string, ServiceHealth>>;
}
interface Application extends AsyncDisposable {
    health(): Promise<Health>;
    stop(): Promise<void>;
}
declare const Application: Dependency<Application>;
declare function startApplication(container: Container, options?: ApplicationOptions): Promise<Application>;
export { Application, type Health, type ServiceHealth, type ApplicationOptions, type HealthStatus, startApplication };
