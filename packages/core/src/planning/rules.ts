import { aBoolean, aFunction, aName, anObject, choiceOf, type Rule, type Rules } from '../errors/guards.ts';
import { aLifestyle } from '../lifestyles/lifestyle.ts';
import { someNodes } from './node.ts';

// What the planner and the host accept from an extension.

function withNames(expected: string, ...fields: readonly string[]): Rule {
  return [expected, (value) => anObject[1](value) && fields.every((field) => aName[1](Reflect.get(value!, field)))];
}

export const aSeverity = choiceOf('error', 'warning', 'info');
export const aProblem = withNames('an object with a code and a summary', 'code', 'summary');
export const aDecision = withNames('a decision with a topic and a reason', 'topic', 'reason');
export const aNodeDefinition = withNames('an object with a kind and a label', 'kind', 'label');
export const aNamedObject = withNames('an object with a name', 'name');
export const anAddition: Rule = ['what createAddition returned', (value) => 'roots' in Object(value)];

export const NODE_RULES: Rules = {
  kind: aName,
  label: aName,
  labelBefore: aFunction,
  dependencies: someNodes,
  deferred: someNodes,
  reaches: aFunction,
  lifestyle: aLifestyle,
  contextual: aBoolean,
  followsScope: aBoolean,
  owned: aBoolean,
  sharing: choiceOf('never', 'if-claimed', 'any-scope'),
  create: aFunction,
  createAsync: aFunction,
};
