/// <reference lib="esnext.disposable" />
import { Container } from "@mortise/core";
import { ApplicationOptions, Application } from "./application-BwF-P1fe.js";
declare function runApplication(container: Container, options?: ApplicationOptions): Promise<Application>;
export { runApplication };
