import { ts } from 'ts-morph';
import type { Project } from '../../project/project.ts';
import { bare, descendants, lastNameOf } from '../../project/syntax.ts';
import { addTo } from './facts.ts';
import { isInvocation, runnerOf, type Invocation } from './timing.ts';

/** Finds the calls through which a piece of code runs. It does not follow a function that is passed as a value. */
export class Callers {
  private readonly callsByName = new Map<string | undefined, Invocation[]>();
  private readonly callsByRunner = new Map<ts.Node, Invocation[]>();

  constructor(private readonly project: Project) {
    for (const call of project.sources.flatMap((source) => descendants(source, isInvocation))) {
      const callee = bare(call.expression);
      if (ts.isFunctionLike(callee)) this.callsByRunner.set(callee, [call]);
      else addTo(this.callsByName, lastNameOf(callee), call);
    }
  }

  /** The node, the calls of its function, the calls of theirs and so on, but none of the function `outermost`. */
  placesOf(node: ts.Node, outermost?: ts.Node): ts.Node[] {
    const places = new Set([node]);
    for (const place of places) {
      const runner = runnerOf(place);
      for (const call of runner === outermost ? [] : this.callsOf(runner)) places.add(call);
    }
    return [...places];
  }

  private callsOf(runner: ts.Node): Invocation[] {
    if (!ts.isFunctionLike(runner)) return [];
    if (!this.callsByRunner.has(runner)) {
      const name = ts.getNameOfDeclaration(ts.isConstructorDeclaration(runner) ? runner.parent : runner);
      const named = (name && this.callsByName.get(name.getText())) ?? [];
      const calls = named.filter((call) => this.project.checker.getResolvedSignature(call)?.declaration === runner);
      this.callsByRunner.set(runner, calls);
    }
    return this.callsByRunner.get(runner)!;
  }
}
