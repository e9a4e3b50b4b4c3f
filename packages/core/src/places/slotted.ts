import type { Build } from '../execution/closures.ts';
import type { Component } from '../execution/component.ts';
import { BUSY, NOTHING, type Cell, type Stretch } from '../execution/keeper.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import type { Writer } from '../execution/writer.ts';
import type { Key } from '../keys/key.ts';
import type { Disposer } from '../lifetime/task.ts';
import { generateDisposer } from './disposer.ts';
import { Placed, type Ask, type Store } from './placed.ts';
import { holderOf } from './scope-value.ts';
import { stretchFor } from './stretch.ts';

/**
 * Keeps instances in a numbered slot that every scope has. The two fast ways handle only the usual case, where the
 * place is the scope itself, and leave everything else to `getFrom`.
 */
export class Slotted extends Placed {
  private readonly index: number;
  /** A scope value is only ever set, and may come from a scope further out. */
  private readonly isValue: boolean;
  private knownDisposer: Disposer | undefined = undefined;

  constructor(component: Component, place: Ask) {
    super(component, place);
    const { node, runtime } = component;
    this.isValue = Boolean(node.provider?.settable);
    this.index = this.isValue
      ? runtime.slots.addValue(node.service as Key<unknown>, node.lifestyle!).slot
      : runtime.slots.take(node.async ? 2 : 1);
  }

  closure(create: Build): Build {
    const { index, place, isValue } = this;
    return (scope) => {
      let answer;
      try {
        answer = place(scope, this);
      } catch (error) {
        throw this.blame(error);
      }
      if (answer !== scope || scope === undefined) return this.getFrom(answer, scope);
      const { slots } = scope;
      let instance = slots[index];
      if (instance !== undefined) return typeof instance === 'symbol' ? this.getFrom(scope, scope) : instance;
      if (isValue === true || scope.disposed === true) return this.getFrom(scope, scope);
      slots[index] = BUSY;
      try {
        instance = create(scope);
      } catch (error) {
        slots[index] = undefined;
        throw error;
      }
      slots[index] = instance === undefined ? NOTHING : instance;
      return instance;
    };
  }

  write(writer: Writer, consumer: number): string {
    const { component } = this;
    const { inlined } = writer;
    const fills = !this.isValue && !inlined.has(component);
    if (fills && !writer.inlines(component)) return writer.callHelper(component, consumer);
    inlined.add(component);

    const [own, busy] = [writer.constant(this), writer.constant(BUSY)];
    const [place, slots, kept] = [0, 1, 2].map(() => writer.assign(consumer, 'undefined')) as [string, string, string];
    writer.emit(`try{${place}=${writer.constant(this.place)}(s,${own})}catch(e){throw ${own}.blame(e)}`);
    const slot = `${slots}[${this.index}]`;
    // As one chain of conditions, each step is checked once. The engine repeats its checks after branches have met.
    const isEmpty = `s!==undefined&&s.disposed===false&&${place}===s&&(${slots}=s.slots,${kept}=${slot})===undefined`;
    if (!fills) writer.emit(`${isEmpty};`);
    else {
      writer.emit(`if(${isEmpty}){${slot}=${busy};try{`);
      writer.inBlock(() => writer.emit(`${kept}=${writer.create(component, consumer)}`));
      writer.emit(`}catch(e){${slot}=undefined;throw e}`);
      writer.emit(`${slot}=${kept}===undefined?${writer.constant(NOTHING)}:${kept}}else `);
    }
    writer.emit(`if(${kept}===undefined||typeof ${kept}==='symbol')${kept}=${own}.getFrom(${place},s);`);
    return kept;
  }

  disposer(): Disposer | undefined {
    const { component } = this;
    return component.node.form === 'construct' ? (this.knownDisposer ??= generateDisposer(component)) : undefined;
  }

  stretch(root: Component): Stretch | undefined {
    const { component, index, place, isValue } = this;
    // The general way explains failures, and waits for what another scope or caller is making.
    return stretchFor(root, component, (home) => {
      try {
        if (home === undefined || place(home, this) !== home || isValue) return undefined;
      } catch {
        return undefined;
      }
      const { slots } = home;
      return slots[index] === BUSY ? undefined : { component, home, slots, index };
    });
  }

  /** The instance in the place that the lifestyle gave as `answer`. */
  getFrom(answer: unknown, scope: OpenScope | undefined): unknown {
    return this.component.getFrom(this.cellIn(this.checked(answer, scope), scope), scope);
  }

  protected override cellIn(place: Store, asker: OpenScope | undefined): Cell {
    if (!place.slots) return super.cellIn(place, asker);
    const { component, index } = this;
    const home = place as OpenScope;
    return { component, home, slots: ((this.isValue && holderOf(home, index)) || home).slots, index };
  }
}
