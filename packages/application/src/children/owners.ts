import { outerOf, type GraphNode, type Host } from '@mortise/core/extend';
import type { State } from '../extension.ts';
import type { Service } from '../graph/services.ts';
import { layersOf, sharedLayerOf, startsOrStops } from './layers.ts';
import { lineOf } from './relatives.ts';

/** A service, with the container in which it is managed. */
export interface Owned {
  readonly state: State;
  readonly service: Service;
}

/** The service that a child shares, as each ancestor has it, up to the one that builds it. Empty if it is the child's own. */
export function lendersOf(host: Host, service: Service): Owned[] {
  const lenders: Owned[] = [];
  let layer = sharedLayerOf(service);
  for (const state of lineOf(host).slice(1)) {
    const theirs = layer && serviceLike(state, service, layer);
    if (theirs === undefined) break;
    lenders.push({ state, service: theirs });
    layer = sharedLayerOf(theirs);
  }
  return lenders;
}

function serviceLike(state: State, { hooks }: Service, layer: GraphNode): Service | undefined {
  state.byRegistration ??= indexOf(state.lifecycle.services);
  const isSame = ({ service }: GraphNode): boolean => service === layer.service;
  const candidates = state.byRegistration.get(layer.undecorated.registration) ?? [];
  return candidates.find((other) => other.hooks === hooks && layersOf(other.member).some(isSame));
}

/** By the registration beneath each layer, which a child has in common with its parent. */
function indexOf(services: readonly Service[]): Map<unknown, Service[]> {
  const index = new Map<unknown, Service[]>();
  for (const service of services) {
    for (const { undecorated } of layersOf(service.member)) {
      const listed = index.get(undecorated.registration) ?? [];
      listed.push(service);
      index.set(undecorated.registration, listed);
    }
  }
  return index;
}

/** Finds the services of a child that an ancestor starts and stops. Ask it once the child's singletons exist. */
export class Owners {
  /** Each answer is kept, so that a service is stopped by whoever started it. */
  private readonly known = new Map<Service, Owned | undefined>();
  private knownRunning: Map<unknown, Owned> | undefined = undefined;

  constructor(private readonly host: Host) {}

  of(service: Service): Owned | undefined {
    if (outerOf(this.host) === undefined || !startsOrStops(service.hooks)) return undefined;
    if (!this.known.has(service)) this.known.set(service, this.find(service));
    return this.known.get(service);
  }

  private find(service: Service): Owned | undefined {
    const lender = lendersOf(this.host, service).at(-1);
    if (lender !== undefined) return lender;
    // A factory or a value of the child's own may still be the very object that an ancestor runs.
    const owners = objectsOf(this.host, service).map((object) => this.running.get(object));
    return owners.find((owned) => owned !== undefined);
  }

  private get running(): Map<unknown, Owned> {
    if (this.knownRunning) return this.knownRunning;
    this.knownRunning = new Map();
    // The outermost comes last, and so wins.
    for (const state of lineOf(this.host).slice(1)) {
      if (!state.lifecycle.hasBegun) continue;
      for (const service of state.lifecycle.services.filter(({ hooks }) => startsOrStops(hooks))) {
        for (const object of objectsOf(state.host, service)) this.knownRunning.set(object, { state, service });
      }
    }
    return this.knownRunning;
  }
}

function objectsOf(host: Host, { member }: Service): unknown[] {
  const context = host.context();
  const singletons = layersOf(member).filter(({ lifestyle }) => lifestyle?.keep === 'container');
  return singletons.map((layer) => context.peek(layer)?.value).filter((value) => Object(value) === value);
}
