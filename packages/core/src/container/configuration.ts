import { MortiseError } from '../errors/mortise-error.ts';
import type { AmbientSource, Initializer } from '../execution/hooks.ts';
import type { Injectable } from '../keys/key.ts';
import type { Installed } from '../planning/hooks.ts';
import { Registry } from '../registration/registry.ts';
import type { Extension } from './extension.ts';
import type { Host } from './host.ts';

/** Everything that a container has been told before it locks. */
export class Configuration {
  readonly registry = new Registry();
  readonly initializers: Initializer[] = [];
  readonly required: Injectable[] = [];
  readonly extensions: Installed<Extension>[] = [];
  ambient: AmbientSource | undefined = undefined;

  find(name: string): Installed<Extension> | undefined {
    return this.extensions.find(({ extension }) => extension.name === name);
  }

  /** Returns the state of the extension of this name, installing `extension` if there is none. */
  install(extension: Extension, host: Host): unknown {
    const installed = this.find(extension.name);
    if (installed !== undefined) return installed.state;

    const state = extension.setup?.(host);
    if (extension.ambient !== undefined) {
      const rival = this.extensions.find((other) => other.extension.ambient !== undefined);
      if (rival !== undefined) {
        const summary = `${extension.name} cannot supply ambient scopes: ${rival.extension.name} does so already.`;
        throw new MortiseError('duplicate-registration', summary, { fix: 'Install only one of them.' });
      }
      this.ambient = extension.ambient(host, state);
    }
    this.extensions.push({ extension, state });
    return state;
  }
}
