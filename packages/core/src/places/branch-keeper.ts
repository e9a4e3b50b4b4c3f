import { traced } from '../errors/mortise-error.ts';
import { areSame, type Lifestyle } from '../lifestyles/lifestyle.ts';
import type { Component } from '../resolving/component.ts';
import { Cell } from '../resolving/keeper.ts';
import type { OpenScope } from '../scopes/open-scope.ts';
import { wrongPlace } from './messages.ts';
import { PlaceKeeper } from './place-keeper.ts';

/** Leaves each resolve to the component of the branch that its lifestyle picks. */
export class BranchKeeper extends PlaceKeeper {
  /** Those of nested branches too, so that one lifestyle has one set of instances. */
  private readonly branches: Component[] = [];

  override locate(scope: OpenScope | undefined, looksAhead?: boolean): Cell {
    const branch = this.branchFor(scope, looksAhead);
    // A transient branch gets a cell that nobody will find again.
    return branch.keeper ? branch.keeper.locate(scope, looksAhead) : new Cell(branch, scope, []);
  }

  private branchFor(scope: OpenScope | undefined, looksAhead?: boolean): Component {
    const { main, node, lifestyle } = this.component;
    const chosen = this.ask(scope, looksAhead) as Lifestyle;
    if (!lifestyle!.branches.includes(chosen)) throw traced(wrongPlace(lifestyle!), node);
    const { branches } = main.keeper as BranchKeeper;
    const known = branches.find((each) => areSame(each.lifestyle, chosen));
    if (known) return known;
    const branch = main.branch(chosen);
    branches.push(branch);
    return branch;
  }
}
