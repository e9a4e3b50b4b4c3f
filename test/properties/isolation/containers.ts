// Turns a wiring into containers whose instances say whom they were built for.
import { AsyncLocalStorage } from 'node:async_hooks';
import { append, appendPartitioned, extend } from '@mortise/collections';
import { Container, token, useAsyncFactory, useFactory, useValue } from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { diagnostics } from '@mortise/diagnostics';
import { ambientScopes, useScopeValue } from '@mortise/lifestyles';
import { childOf, defineModule, install } from '@mortise/modules';
import { Marked } from './callers.ts';
import { dependencyOf, leaves } from './dependencies.ts';
import { lifestyles, session, tenant } from './lifestyles.ts';
import { childsTenant } from './scenarios.ts';

export const [User, Tenant, Session, Brand] = ['User', 'Tenant', 'Session', 'Brand'].map((name) => token(name));
export const keys = [0, 1, 2, 3, 4].map((index) => token(`S${index}`));

// One store for all containers, since each that has been used slows every promise down.
const store = new AsyncLocalStorage();

/** The services and the extras as one list. `service` is the index of a part's key. */
export function partsOf({ palette, services, extras }) {
  // A module cannot both export a key and have a private registration of it.
  const isShadowed = (index) => extras.some(({ role, service }) => role === 'private' && service === index);
  const mains = services.map((part, service) => {
    return { ...part, role: 'service', service, isInModule: part.isInModule && !isShadowed(service) };
  });
  return [...mains, ...extras].map((part) => ({ ...part, lifestyle: palette[part.lifestyle] }));
}

/** `workshop` has `pause`, which a slow step awaits, and `made` and `close`, which are told of each instance. */
export function assemble({ isAmbient, hasChild, parts }, workshop, options) {
  const withRole = (...roles) => parts.filter(({ role }) => roles.includes(role));
  const root = new Container(options)
    .use(diagnostics())
    .register(User, useScopeValue())
    .register(Tenant, useScopeValue({ level: tenant }))
    .register(Session, useScopeValue({ level: session }))
    .register(Brand, useValue(new Marked('Brand', {})));
  if (isAmbient) root.use(ambientScopes(store));

  function add(container, part, more) {
    const recipe = new Recipe(part, workshop);
    const [key, provider, options] = [keys[part.service], recipe.provider(), recipe.options()];
    if (part.role === 'decorator') return decorate(container, key, provider, options);
    if (part.role !== 'element') container.register(key, provider, { ...options, ...more });
    if (['service', 'element'].includes(part.role)) append(container, key, provider, { ...options, name: recipe.name });
  }

  const isInModule = (part) => part.isInModule || part.role === 'private';
  const exports = parts.filter((part) => part.isInModule).map(({ service }) => keys[service]);
  const body = (inside) => parts.filter(isInModule).forEach((part) => add(inside, part));
  install(root, defineModule('Module', { exports }, body));
  for (const part of withRole('service', 'element', 'decorator')) if (!isInModule(part)) add(root, part);

  const partitions = withRole('partition').map((part) => {
    const recipe = new Recipe(part, workshop);
    return appendPartitioned(root, keys[part.service], {
      ...recipe.options(),
      inject: [Tenant],
      select: ({ owner }) => owner.tenant,
      load: (name) => workshop.pause().then(() => recipe.plugIn({ tenant: name })),
    });
  });

  const child = hasChild ? childOf(root) : undefined;
  if (child) {
    child.register(Brand, useValue(new Marked('Brand', { tenant: childsTenant })), { replace: true });
    for (const part of withRole('replacement')) add(child, part, { replace: true });
  }

  function addPlugIn(container, part) {
    const recipe = new Recipe(part, workshop);
    return extend(container, keys[part.service], recipe.plugIn({}), recipe.options());
  }
  return { root, child, containers: child ? [root, child] : [root], partitions, addPlugIn };
}

/** How one part is made. */
class Recipe {
  constructor(part, workshop) {
    this.part = part;
    this.workshop = workshop;
    this.name = `${part.lifestyle} ${part.role} of S${part.service}`;
    this.style = lifestyles[part.lifestyle];
    this.wires = part.wires.map((wire) => ({ ...wire, key: targetOf(wire, part.service) }));
    if (part.role === 'decorator') this.wires.push({ wrapper: 'plain', leaf: 'service', key: keys[part.service] });
    this.inject = this.wires.map((wire) => dependencyOf(wire, wire.key));
  }

  options() {
    const { lifestyle, isCallers } = this.style;
    return { lifestyle, dispose: isCallers && !this.part.isOwned ? false : this.workshop.close };
  }

  provider() {
    const make = (...handles) => this.make(handles, {});
    if (!this.part.isAsync) return useFactory(this.inject, make);
    return useAsyncFactory(this.inject, (...handles) => this.workshop.pause().then(() => make(...handles)));
  }

  /** A module of one class, whose instances belong to `owner` whatever their lifestyle. */
  plugIn(owner) {
    const make = (handles) => this.make(handles, owner);
    const statics = { inject: this.inject, provides: [keys[this.part.service]] };
    class PlugIn {
      constructor(...handles) {
        return make(handles);
      }
    }
    return { PlugIn: Object.assign(PlugIn, statics, this.part.role === 'plugIn' && { elementName: this.name }) };
  }

  make(handles, owner) {
    const instance = new Marked(this.name, { ...this.style.owner(), ...owner }, this.part);
    instance.held = this.wires.map((wire, index) => ({ wire, handle: handles[index] }));
    this.workshop.made(instance);
    return instance;
  }
}

/** The first service has none before it, and so has no wire that leads to one. */
export const leadsSomewhere = ({ leaf }, service) => service > 0 || leaves[leaf].of === 'values';

function targetOf({ leaf, to }, service) {
  return leaves[leaf].of === 'services' ? keys[to % service] : [User, Tenant, Session, Brand][to % 4];
}
