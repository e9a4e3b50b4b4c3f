// Plays the visits and events of a scenario against its containers, with each slow step held until its turn is picked.
import { all } from '@mortise/collections';
import { scopePool, withScope } from '@mortise/lifestyles';
import { Schedule } from '../schedule.ts';
import { callers, Marked } from './callers.ts';
import { assemble, keys, Session, Tenant, User } from './containers.ts';
import { leaves } from './dependencies.ts';
import { session, tenant } from './lifestyles.ts';
import { childsTenant, tenants } from './scenarios.ts';
import { allowRefusal, keepWhileBuilt, Witness } from './witness.ts';

export class Traffic {
  report = { violations: [], features: new Set() };
  schedule = new Schedule();
  pause = this.schedule.pause;
  /** The means to give up each visit that is under way. */
  running = new Set();
  plugIns = [];
  requestCount = 0;

  constructor(wiring, script, compile) {
    Object.assign(this, { wiring, script });
    const workshop = { pause: this.pause, made: keepWhileBuilt, close: (instance) => this.close(instance) };
    this.app = assemble(wiring, workshop, { compile, onError: (error) => this.expectRefusal(error) });
    const setup = (scope, name) => (scope.set(Tenant, new Marked('Tenant', { tenant: name })), this.pause());
    const poolOf = (container) => scopePool(container, { level: tenant, max: script.max, setup });
    this.pools = new Map(this.app.containers.map((container) => [container, poolOf(container)]));
  }

  async play() {
    const { schedule, script, app } = this;
    const playOut = () => schedule.playOut(script.picks);
    if (script.isStarted) {
      for (const container of app.containers) {
        this.after(0, () => container.start());
        await playOut();
      }
    }
    this.addPlugIns();
    script.visits.forEach((visit, index) => this.after(visit.delay, () => this.visit(visit, index)));
    for (const { kind, which, delay } of script.events) this.after(delay, () => this.happen(kind, which));
    await playOut();
    for (const container of app.containers.toReversed()) {
      this.after(0, () => container.dispose());
      await playOut();
    }
    if (schedule.outcomes.includes('unsettled')) this.report.violations.push('a call never ended');
    return this.report;
  }

  after(turns, action) {
    this.schedule.call(async () => {
      for (let turn = 0; turn < turns; turn++) await this.pause();
      await action().catch((error) => this.expectRefusal(error));
    });
  }

  expectRefusal(error) {
    try {
      allowRefusal(error);
    } catch (fault) {
      this.report.violations.push(`unexpected: ${fault?.stack ?? fault}`);
    }
  }

  containerOf(name) {
    return (name === childsTenant && this.app.child) || this.app.root;
  }

  async visit({ tenant: name, door, requests }, index) {
    const container = this.containerOf(name);
    const visitor = { tenant: name, session: index };
    const controller = new AbortController();
    const { signal } = controller;
    const giveUp = () => controller.abort(new Marked('the reason of an abort', visitor));

    const serveInside = (outer, request) => withScope(outer, (scope) => this.serve(request, scope, visitor, signal));
    const inSession = (scope) => {
      scope.set(Session, new Marked('Session', visitor));
      return this.settle(requests.map((request) => serveInside(scope, request)));
    };
    const action = (scope) => {
      if (door === 'session') return withScope(scope, inSession, { level: session });
      const [first, ...others] = requests;
      return this.settle([
        this.serve(first, scope, visitor, signal),
        ...others.map((each) => serveInside(scope, each)),
      ]);
    };
    const enter = () =>
      door === 'top'
        ? withScope(container, action, { signal })
        : this.pools.get(container).use(name, action, { signal });

    this.running.add(giveUp);
    await callers.run(visitor, enter).finally(() => this.running.delete(giveUp));
    this.report.features.add(`door to ${door}`);
    if (container === this.app.child) this.report.features.add('child');
  }

  settle(calls) {
    return Promise.all(calls.map((call) => call.catch((error) => this.expectRefusal(error))));
  }

  serve({ user, namesScope, readsCollections, first }, scope, visitor, signal) {
    const asker = { ...visitor, user: `${user} of ${visitor.tenant}`, request: this.requestCount++ };
    const count = this.wiring.parts.filter(({ role }) => role === 'service').length;
    // The scope of a caller who has given up ends without waiting for the action.
    const witness = this.witness({ named: namesScope ? scope : undefined, isEntitled: () => !signal.aborted });
    const read = async (key) =>
      readsCollections ? leaves.all.listAsync(await scope.getAsync(all(key))) : [await scope.getAsync(key)];

    return callers.run(asker, async () => {
      scope.set(User, new Marked('User', asker));
      for (let step = 0; step < count; step++) {
        const instances = await read(keys[(first + step) % count]).catch((error) => (allowRefusal(error), []));
        for (const instance of instances) await witness.look(instance);
        await this.pause();
        witness.checkAllOpen();
      }
    });
  }

  witness(settings) {
    return new Witness({ report: this.report, isAmbient: this.wiring.isAmbient, ...settings });
  }

  /** A disposer is slow, and uses its dependencies. Another tenant's request may be what has pushed its scope out. */
  async close(instance) {
    instance.isClosed = true;
    if (instance.part.lifestyle === 'tenant') {
      const mayUse = (owner, asker) => owner.tenant === undefined || owner.tenant === asker.tenant;
      const witness = this.witness({ mayUse, isEntitled: () => false });
      await callers.run(instance.owner, () => witness.look(instance));
    }
    await this.pause();
  }

  addPlugIns() {
    if (this.plugIns.length > 0) return;
    for (const part of this.wiring.parts.filter(({ role }) => role === 'plugIn')) {
      for (const container of this.app.containers) {
        try {
          this.plugIns.push(this.app.addPlugIn(container, part));
        } catch (error) {
          allowRefusal(error);
        }
      }
    }
  }

  async happen(kind, which) {
    const name = tenants[which % tenants.length];
    const { partitions, child } = this.app;
    const calls = {
      evict: () => [this.pools.get(this.containerOf(name)).evict(name)],
      abort: () => (this.running.size > 0 ? [[...this.running][which % this.running.size]()] : []),
      removePlugIns: () => this.plugIns.splice(0).map((plugIn) => plugIn.dispose()),
      addPlugIns: () => [this.addPlugIns()],
      unload: () => partitions.map((each) => each.unload(name)),
      disposeChild: () => (child ? [child.dispose({ drain: true })] : []),
    }[kind]();
    if (calls.length > 0 && this.running.size > 0) this.report.features.add(kind);
    await Promise.all(calls);
  }
}
