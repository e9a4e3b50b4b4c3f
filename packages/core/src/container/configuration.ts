import type { AmbientSource } from '../scopes/ambient-source.ts';
import type { Initializer } from '../resolving/initializers.ts';
import { memberOf } from '../keys/family.ts';
import type { Injectable, Key } from '../keys/key.ts';
import type { Installed } from '../planning/hooks.ts';
import { nothingToReplace, replacesHidden } from '../planning/messages.ts';
import type { Registration } from '../registration/registration.ts';
import { Registry } from '../registration/registry.ts';
import type { Extension } from './extension.ts';
import type { Host } from './host.ts';
import { twoAmbientSources } from './messages.ts';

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
      const rival = this.extensions.find((other) => other.extension.ambient);
      if (rival !== undefined) throw twoAmbientSources(extension.name, rival.extension.name);
      this.ambient = extension.ambient(host, state);
    }
    this.extensions.push({ extension, state });
    return state;
  }

  /** Whether a replacement is hidden, and finds nothing of its own origin to take the place of. */
  hidesInsteadOfReplacing(registration: Registration): boolean {
    if (!registration.hidden) return false;
    const earlier = this.registry.homeOf(registration).candidatesFor(registration.service as Key<unknown>);
    return earlier.every(({ replacesNothing }) => replacesNothing);
  }

  /** Refuses to replace a key that has no registration, where something suggests that another key was meant. */
  checkReplaceable(registration: Registration): void {
    const { extensions } = this;
    const registry = this.registry.homeOf(registration);
    const key = registration.service as Key<unknown>;
    if (registry.candidatesFor(key).length > 0) return;
    const hidden = registry.hiddenFor(key);
    if (hidden.length > 0) throw replacesHidden(key, hidden);
    if (registration.template !== undefined) return;
    // Minifiers give different classes one name, and that must not change what is accepted.
    const byName = typeof key !== 'function' && memberOf(key) === undefined;
    const { namesake, implemented, base } = registry.lookalikesOf(key);
    const isHinted = extensions.some(({ extension, state }) => extension.hint?.(key, state));
    if (isHinted || (byName && namesake) || implemented[0] || base)
      throw nothingToReplace({ registry, extensions }, key, byName);
  }
}
