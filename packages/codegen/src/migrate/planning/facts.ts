import { ts } from 'ts-morph';
import {
  needsOf,
  needsOfClass,
  type Application,
  type Binding,
  type Key,
  type Lifestyle,
  type Request,
} from '../model.ts';
import type { Reader } from '../reading/reader.ts';
import { FileGraph } from './file-graph.ts';
import { Placement } from './placement.ts';
import { addUnaskedBindings } from './unasked-bindings.ts';

/** The graph of the old container, and what follows from it before anything is decided. */
export class Facts {
  readonly files: FileGraph;
  readonly placement: Placement;
  /** Whether code that cannot be read may bind in the old container. */
  readonly hasUnknownBindings: boolean;
  /** Whether the old container may be asked for any key. */
  readonly isOpen: boolean;
  /** A binding whose key is computed and may be any class. */
  readonly bindingOfAnyClass: Binding | undefined;
  /** The keys that a call of the application leads to. */
  readonly resolvedKeys: ReadonlySet<Key>;
  private readonly consumers = new Map<Key, Binding[]>();
  private readonly bindingsByClass = new Map<ts.Node, Binding[]>();

  constructor(readonly reader: Reader) {
    const { application, project } = reader;
    this.files = new FileGraph(project);
    const loadsForeignModules = application.loads.some(({ modules }) => modules.includes('foreign'));
    const bindsAnyKey = application.bindings.some(({ key }) => key === undefined);
    this.hasUnknownBindings = bindsAnyKey || loadsForeignModules || application.handovers.length > 0;
    const buildsUnknown = application.bindings.some(({ source }) => source.kind === 'unknown');
    const asksForAnyKey = [...application.resolves, ...application.bindings.flatMap(needsOf)].some(({ key }) => !key);
    this.isOpen = this.hasUnknownBindings || buildsUnknown || asksForAnyKey;
    this.bindingOfAnyClass = application.bindings.find((binding) => mayBindAnyClass(project.checker, binding));
    addUnaskedBindings(reader, this.files, this.isOpen);
    this.placement = new Placement(reader, this.files);

    for (const binding of application.bindings) {
      for (const { key } of needsOf(binding)) {
        if (key !== undefined) addTo(this.consumers, key, binding);
      }
      if (binding.source.kind === 'class') addTo(this.bindingsByClass, binding.source.injectable.declaration, binding);
    }
    const requests = new Set<Request>([...application.resolves, ...application.bindings.flatMap(needsOf)]);
    for (const request of requests) request.key?.requests.push(request);
    this.resolvedKeys = findResolvedKeys(application, this.files, this.isOpen);
  }

  consumersOf(key: Key): readonly Binding[] {
    return this.consumers.get(key) ?? [];
  }

  bindingsOfClass(declaration: ts.Node): readonly Binding[] {
    return this.bindingsByClass.get(declaration) ?? [];
  }

  /** More than one if it goes by the default, and containers with different defaults may load it. */
  lifestylesOf(binding: Binding): readonly Lifestyle[] {
    const { creations, hasChildren } = this.reader.application;
    if (binding.lifestyle === 'perContainer' && !hasChildren) return ['singleton'];
    const lifestyle = binding.lifestyle ?? binding.site?.owner?.lifestyle;
    if (lifestyle !== undefined) return [lifestyle];
    return creations.length === 0 ? ['transient', 'singleton'] : [...new Set(creations.map((each) => each.lifestyle))];
  }
}

/** Where the old container may be asked for anything, a decorated class without a binding counts as resolved. */
function findResolvedKeys({ bindings, resolves, decorated }: Application, files: FileGraph, isOpen: boolean): Set<Key> {
  const needs = new Set(bindings.flatMap(needsOf));
  const requests = [...resolves.filter(({ isTest }) => !isTest), ...(isOpen ? decorated.flatMap(needsOfClass) : [])];
  const roots = requests.filter((request) => !needs.has(request) && !files.isTest(request.node.getSourceFile()));
  const keys = new Set(roots.flatMap(({ key }) => key ?? []));
  for (const key of keys) {
    for (const need of key.bindings.flatMap(needsOf)) {
      if (need.key !== undefined) keys.add(need.key);
    }
  }
  return keys;
}

function mayBindAnyClass(checker: ts.TypeChecker, { key, node, site }: Binding): boolean {
  if (key !== undefined) return false;
  const call = site?.bind?.parent ?? node;
  const argument = ts.isCallExpression(call) ? call.arguments[0] : undefined;
  if (argument === undefined) return true;
  const type = checker.getTypeAtLocation(argument);
  const plain = ts.TypeFlags.StringLike | ts.TypeFlags.ESSymbolLike;
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => (flags & plain) === 0);
}

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)!.push(value);
}

export function isCollected({ requests }: Key): boolean {
  return requests.some(({ isMany }) => isMany);
}

export function isChosenAtRunTime({ requests }: Key): boolean {
  return requests.some(({ computedName }) => computedName !== undefined);
}

/** Whether anything asks for the key's one binding of this name, or of no name. */
export function isAskedFor({ requests }: Key, name: string | undefined): boolean {
  return requests.some((request) => !request.isMany && request.computedName === undefined && request.name === name);
}

/** Whether a key is one service, without names and collections. */
export function isPlain(key: Key): boolean {
  const hasNames = [...key.bindings, ...key.requests].some(({ name }) => name !== undefined);
  return !hasNames && !isCollected(key) && !isChosenAtRunTime(key);
}
