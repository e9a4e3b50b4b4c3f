// Follows everything that a caller can reach from an instance, and notes what is somebody else's or closed.
import { MortiseError } from '@mortise/core';
import { belongsTo, caller, callers, Marked } from './callers.ts';
import { leaves, wrappers } from './dependencies.ts';
import { lifestyles } from './lifestyles.ts';

/** A loud refusal is fine. Any other exception is a fault, also as the cause of a refusal. */
export function allowRefusal(error) {
  if (error instanceof Marked) return;
  if (!(error instanceof MortiseError)) throw error;
  if (error.code === 'construction-failed') allowRefusal(error.cause);
}

/** Reads an instance's kept wires, as a constructor does that calls its lazy function and stores the result. */
export function keepWhileBuilt(instance) {
  for (const { wire, handle } of instance.held) {
    const { open } = wrappers[wire.wrapper];
    if (!wire.isKept || !open) continue;
    try {
      instance.kept.push(...callers.run({ ...caller(), isKeeping: true }, () => leaves[wire.leaf].list(open(handle))));
    } catch (error) {
      allowRefusal(error);
    }
  }
}

/** A decorator comes and goes with what it wraps, which is its last dependency. */
function isOfPlugIn({ part, held }) {
  return part.role === 'decorator' ? isOfPlugIn(held.at(-1).handle) : ['plugIn', 'partition'].includes(part.role);
}

/** Looks for one caller, for as long as one scope is open. */
export class Witness {
  seen = new Map();

  /**
   * `report` collects `violations` and the `features` that took part. `mayUse` says whether an instance may be seen,
   * `isEntitled` whether the caller may still expect it to be open, and `named` is the scope to give to `.in`.
   */
  constructor(settings) {
    this.settings = settings;
  }

  /** `route` has the `path` so far, and whether that has passed something that cannot tell a plug-in the scope. */
  async look(instance, route = { path: [], isUntold: false }) {
    if (!(instance instanceof Marked) || this.seen.has(instance)) return;
    const { report, isAmbient, mayUse = belongsTo } = this.settings;
    const { part, name, owner } = instance;
    const path = [...route.path, name];
    this.seen.set(instance, { ...route, path });
    // What a level's constructor resolves and keeps is of the level's scope, and so is no single request's.
    const isOfKeeper = part !== undefined && path.includes('kept');
    if (!mayUse(isOfKeeper ? { ...owner, request: undefined } : owner, caller()))
      this.complain(path, `belongs to ${JSON.stringify(owner)}`);
    this.checkOpen(instance);
    if (!part) return;

    report.features.add(part.lifestyle).add(part.role);
    if (part.isAsync) report.features.add('asynchronous');
    if (part.isInModule) report.features.add('exported');
    const { isScopeless } = lifestyles[part.lifestyle];
    for (const kept of instance.kept) {
      await this.look(kept, { path: [...path, 'kept'], isUntold: route.isUntold || isScopeless });
    }
    const isUntold = route.isUntold || (isScopeless && !isAmbient);
    for (const { wire, handle } of instance.held) {
      const onward = { path: [...path, `${wire.wrapper}(${wire.leaf})`], isUntold };
      await this.follow(wire, handle, onward).catch(allowRefusal);
    }
  }

  async follow(wire, handle, route) {
    const { named, report } = this.settings;
    const { open, openAsync = open } = wrappers[wire.wrapper];
    const { list, listAsync = list } = leaves[wire.leaf];
    const lookInto = async (content, witness) => {
      const instances = await listAsync(content, witness.settings.named);
      report.features.add(wire.wrapper).add(wire.leaf);
      for (const instance of instances) await witness.look(instance, route);
    };
    if (wire.wrapper !== 'inNewScope') return lookInto(await openAsync(handle, named), this);
    return handle((content, scope) => lookInto(content, new Witness({ ...this.settings, named: named && scope })));
  }

  /** What was open when it was handed over must stay so until the scope ends. */
  checkAllOpen() {
    for (const instance of this.seen.keys()) this.checkOpen(instance);
  }

  checkOpen(instance) {
    if (!instance.isClosed) return;
    const { path, isUntold } = this.seen.get(instance);
    // A removed plug-in waits only for the scopes that it knows of. A singleton tells it only under ambient scopes.
    const mayBeGone = isUntold && (isOfPlugIn(instance) || path.some((step) => /plugIn|partition/.test(step)));
    if (!mayBeGone && this.settings.isEntitled()) this.complain(path, 'is closed');
  }

  complain(path, fault) {
    this.settings.report.violations.push(`${JSON.stringify(caller())} saw ${path.join(' > ')}, which ${fault}`);
  }
}
