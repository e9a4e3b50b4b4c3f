import { aBoolean, aFunction, aName, anObject, listOf, oneOf, type Rule } from '../errors/guards.ts';
import { aLifestyle } from '../lifetime/lifestyle.ts';
import { Node } from './node.ts';

// What the planner, the host and contexts accept from an extension.

export const aNode: Rule = ['a node made by the planner', (value) => value instanceof Node];
export const someNodes = listOf('an array of nodes made by the planner', aNode);
export const aSeverity = oneOf('error', 'warning', 'info');

function withNames(expected: string, ...fields: readonly string[]): Rule {
  return [expected, (value) => anObject[1](value) && fields.every((field) => aName[1](Reflect.get(value!, field)))];
}

export const aProblem = withNames('an object with a code and a summary', 'code', 'summary');
export const aDecision = withNames('a decision with a topic and a reason', 'topic', 'reason');
export const aNodeDefinition = withNames('an object with a kind and a label', 'kind', 'label');
export const anExtension = withNames('an extension', 'name');
export const anAddition: Rule = ['what createAddition returned', (value) => 'productions' in Object(value)];

export const NODE_RULES: Readonly<Record<string, Rule>> = {
  kind: aName,
  label: aName,
  dependencies: someNodes,
  deferred: someNodes,
  lifestyle: aLifestyle,
  contextual: aBoolean,
  followsScope: aBoolean,
  owned: aBoolean,
  create: aFunction,
  createAsync: aFunction,
};

export const SETUP_RULES: Readonly<Record<string, Rule>> = { wraps: aNode, substitute: aFunction };
