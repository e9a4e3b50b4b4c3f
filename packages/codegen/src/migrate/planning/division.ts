import { ts } from 'ts-morph';
import { classAt, declarationOfClass } from '../../project/classes.ts';
import { descendants } from '../../project/syntax.ts';
import { needsOf, needsOfClass } from '../model.ts';
import type { Binding, Injectable, Key, Module, Request, Resolve } from '../model.ts';
import { Crossing } from './crossing.ts';
import { findEarlyResolves } from './early-resolves.ts';
import type { Facts } from './facts.ts';
import { obstacleOfBinding, obstacleOfKey } from './obstacles.ts';
import { runnerOf } from './timing.ts';

/**
 * Divides the services between the two containers. A key moves with all its bindings or not at all. It starts from
 * what cannot be converted, and adds whatever could not work across a bridge from that.
 */
export class Division {
  /** The keys that stay with the old container, each with the reason. */
  readonly staying = new Map<Key, string>();
  /** The classes that keep their decorators. */
  readonly keptClasses = new Set<ts.ClassLikeDeclaration>();
  /** Decorated classes that nothing is seen to bind. */
  readonly unbound: readonly Injectable[];
  /** The keys that the old container is seen to ask for. */
  readonly askedOfOld = new Set<Key>();
  readonly crossing: Crossing;
  private readonly early: ReadonlySet<Resolve>;
  private readonly resolvedEarly = new Set<Key>();
  private readonly obstacles = new Map<Binding, string>();

  constructor(private readonly facts: Facts) {
    this.crossing = new Crossing(facts);
    this.early = findEarlyResolves(facts);
    this.unbound = this.findUnbound();
    this.keepModulesTogether();
    this.startFromObstacles();
    this.startFromResolves();
    if (facts.isOpen || this.hasUnseenNeeds) this.keepOutOfReach();
    for (const injectable of [...this.unbound, ...facts.reader.application.passedAround])
      this.keepForUnknownCode(injectable);
    this.spread();
  }

  moves(binding: Binding): boolean {
    return binding.key !== undefined && !this.staying.has(binding.key);
  }

  isServedByMortise(request: Request): boolean {
    return request.key !== undefined && request.obstacle === undefined && !this.staying.has(request.key);
  }

  /** Whether something stays whose needs could not all be read. */
  get hasUnseenNeeds(): boolean {
    return [...this.obstacles.keys()].some(({ source }) => {
      return source.kind === 'class' ? source.injectable.obstacle !== undefined : source.kind === 'factory';
    });
  }

  reasonFor(binding: Binding): string {
    return this.obstacles.get(binding) ?? this.staying.get(binding.key!)!;
  }

  private findUnbound(): Injectable[] {
    const { bindings, decorated, sites } = this.facts.reader.application;
    const built = bindings.flatMap(({ source }) => (source.kind === 'class' ? source.injectable.lineage : []));
    // A class that a factory builds needs its decorators only if unknown code may bind it.
    const made = this.facts.isOpen ? [] : bindings.flatMap((binding) => this.classesMadeBy(binding));
    const inUse = new Set<ts.Node>([...built, ...made, ...sites.map(({ node }) => node.parent)]);
    const bases = new Set(decorated.flatMap(({ lineage }) => lineage.slice(1)));
    return decorated.filter(({ declaration }) => !inUse.has(declaration) && !bases.has(declaration));
  }

  private classesMadeBy({ source }: Binding): ts.ClassLikeDeclaration[] {
    const { project } = this.facts.reader;
    const constructions = 'expression' in source ? descendants(source.expression, ts.isNewExpression) : [];
    return constructions.flatMap(({ expression }) => declarationOfClass(classAt(project, expression)) ?? []);
  }

  /** Where modules are passed around, those of both kinds could not be told apart. */
  private keepModulesTogether(): void {
    const { modules, loads, moduleTypes } = this.facts.reader.application;
    const areMixed = moduleTypes.length > 0 || loads.some((load) => load.modules.includes(undefined));
    if (!areMixed || modules.every(({ obstacle }) => obstacle === undefined)) return;
    for (const module of modules) module.obstacle ??= 'it may be passed around together with a module that stays';
  }

  private startFromObstacles(): void {
    const { application, keys, library } = this.facts.reader;
    for (const binding of application.bindings) {
      const obstacle = obstacleOfBinding(this.facts, binding) ?? obstacleOfModule(binding.site?.module);
      if (obstacle === undefined) continue;
      this.obstacles.set(binding, obstacle);
      if (binding.key === undefined) this.keepBinding(binding);
      else this.keep(binding.key, `another binding of ${binding.key.label} stays`);
    }
    for (const key of keys.all) {
      const obstacle = key.requests.length + key.bindings.length > 0 ? obstacleOfKey(this.facts, key) : undefined;
      if (obstacle !== undefined) this.keep(key, obstacle);
    }
    // The old container begins a new resolve in these places, and Mortise goes on with the one that it is in.
    for (const binding of application.bindings) {
      const isOldAlias = binding.source.kind === 'alias' && library.isInversifyBefore('7');
      const beginsAnew = (request: Request): boolean =>
        isOldAlias || (library.name === 'tsyringe' && request.isMany === true) || 'receiver' in request;
      const key = needsOf(binding)
        .filter(beginsAnew)
        .find((need) => need.key && this.crossing.perCall.has(need.key))?.key;
      if (key && binding.key)
        this.keep(binding.key, `it would come to share the instance for each resolve that ${key.label} has or holds`);
    }
  }

  private startFromResolves(): void {
    const { resolves, bindings } = this.facts.reader.application;
    const insideBindings = new Set(bindings.flatMap((binding) => binding.resolves ?? []));
    for (const resolve of resolves.filter((each) => !insideBindings.has(each))) {
      if (this.early.has(resolve)) this.keepEarly(resolve);
      if (resolve.origin !== 'root') this.askOld(resolve, `the call at ${this.placeOf(resolve)}`);
    }
  }

  /** The old container may be asked for any key, so it keeps those that the bridge cannot expose. */
  private keepOutOfReach(): void {
    for (const key of this.facts.reader.keys.all) {
      const obstacle = key.bindings.length > 0 ? this.crossing.obstacleToSharing(key) : undefined;
      if (obstacle !== undefined) this.keep(key, `the old container may be asked for it, and ${obstacle}`);
    }
  }

  /** Nothing builds such a class, unless the old container may be asked for anything. */
  private keepForUnknownCode(injectable: Injectable): void {
    this.keepClass(injectable);
    if (!this.facts.isOpen) return;
    for (const need of needsOfClass(injectable)) this.askOld(need, injectable.declaration.name?.text ?? 'a class');
  }

  /** The map grows while it is read. */
  private spread(): void {
    for (const key of this.staying.keys()) {
      for (const binding of key.bindings) this.keepBinding(binding);
      const obstacle = this.crossing.obstacleToTaking(key);
      if (obstacle === undefined) continue;
      for (const consumer of this.facts.consumersOf(key)) {
        if (consumer.key) this.keep(consumer.key, `it needs ${key.label}, which stays, and ${obstacle}`);
      }
    }
  }

  private keep(key: Key, reason: string): void {
    if (!this.staying.has(key)) this.staying.set(key, reason);
  }

  private keepBinding(binding: Binding): void {
    const { source, site, key, resolves = [] } = binding;
    if (source.kind === 'class') this.keepClass(source.injectable);
    for (const need of needsOf(binding)) this.askOld(need, key?.label ?? `the binding at ${this.placeOf(binding)}`);
    // A value that stays is still computed between the bindings.
    for (const resolve of resolves) {
      if (source.kind === 'value' && runnerOf(resolve.node) === runnerOf(binding.node)) this.keepEarly(resolve);
    }
    const isRegistry = site !== undefined && site.receiver === undefined;
    for (const sibling of isRegistry ? site.bindings : []) {
      if (sibling.key) this.keep(sibling.key, 'another entry of its @registry stays');
    }
  }

  private keepClass({ lineage, declaration }: Injectable): void {
    for (const each of lineage) {
      this.keptClasses.add(each);
      // A decorator that stays goes on registering its class.
      const registersItself = (binding: Binding): boolean =>
        binding.site === undefined && this.facts.reader.library.name === 'tsyringe';
      for (const { key } of this.facts.bindingsOfClass(each).filter(registersItself)) {
        if (key)
          this.keep(
            key,
            `it keeps its decorators, because the old container may build ${declaration.name?.text ?? 'it'}`,
          );
      }
    }
  }

  private askOld({ key }: Request, asker: string): void {
    if (key === undefined) return;
    this.askedOfOld.add(key);
    const obstacle = this.crossing.obstacleOf(key);
    if (obstacle !== undefined) this.keep(key, `${asker} stays and needs it, and ${obstacle}`);
  }

  /** Nothing that such a resolve reaches may be Mortise's, or it would lock the container. */
  private keepEarly(resolve: Resolve): void {
    const reached = new Set(resolve.key ? [resolve.key] : []);
    for (const key of reached) {
      if (this.resolvedEarly.has(key)) continue;
      this.resolvedEarly.add(key);
      this.keep(key, `it is built at ${this.placeOf(resolve)}, before the last binding. Move that call after them`);
      for (const need of key.bindings.flatMap(needsOf)) {
        if (need.key) reached.add(need.key);
      }
    }
  }

  private placeOf({ node }: { readonly node: ts.Node }): string {
    return this.facts.reader.project.describePlace(node);
  }
}

function obstacleOfModule(module: Module | undefined): string | undefined {
  return module?.obstacle && `its module stays, because ${module.obstacle}`;
}
