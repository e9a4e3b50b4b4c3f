import { traced } from '../errors/mortise-error.ts';
import type { Build } from '../execution/closures.ts';
import type { Component } from '../execution/component.ts';
import type { Cell } from '../execution/keeper.ts';
import type { OpenScope } from '../execution/open-scope.ts';
import { areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import { wrongPlace } from './messages.ts';
import { Placed } from './placed.ts';

/** Leaves each resolve to the component of the branch that its lifestyle picks. */
export class Branching extends Placed {
  /** Those of nested branches too, so that one lifestyle has one set of instances. */
  private readonly branches: Component[] = [];

  override locate(scope: OpenScope | undefined, early?: boolean): Cell {
    const component = this.branchFor(scope, early);
    return component.keeper?.locate(scope, early) ?? { component, home: scope, slots: [], index: 0 };
  }

  closure(): Build {
    return (scope) => this.branchFor(scope).get(scope);
  }

  private branchFor(scope: OpenScope | undefined, early?: boolean): Component {
    const { main, node, lifestyle } = this.component;
    const chosen = this.ask(scope, early) as Lifestyle;
    if (!lifestyle!.branches.includes(chosen)) throw traced(wrongPlace(lifestyle!), node);
    const { branches } = main.keeper as Branching;
    let branch = branches.find((each) => areSame(each.lifestyle, chosen));
    if (!branch) branches.push((branch = main.branch(chosen)));
    return branch;
  }
}
