import { ts } from 'ts-morph';
import { bare, lastNameOf } from '../../project/syntax.ts';
import type { Resolve } from '../model.ts';
import { firstThatApplies, type Reason } from '../reasons.ts';
import { isTrue, optionsIn, type MethodCall, type Reader } from './reader.ts';

const RESOLVING = /^(?<attempt>try)?(?:[gG]et|resolve)(?<all>All)?(?<by>Named|Tagged)?(?<later>Async)?$/;
const TESTING = /^is(?:Registered|Bound|CurrentBound)(?<by>Named|Tagged)?$/;
const KNOWN_OPTIONS = ['name', 'optional', 'autobind'];

export function isResolving(method: string): boolean {
  return RESOLVING.test(method) || TESTING.test(method);
}

export function readResolve(reader: Reader, node: MethodCall): Resolve {
  const { project, library, keys, origins } = reader;
  const { name: method, expression: receiver } = node.expression;
  const isTest = TESTING.test(method.text);
  const { attempt, all, by, later } = (isTest ? TESTING : RESOLVING).exec(method.text)!.groups!;
  const [first, second] = node.arguments;
  const takesOptions = library.name === 'inversify' && by === undefined;
  const options = optionsIn(takesOptions ? second : undefined);
  const naming = by ? second : options?.get('name');
  const name = by === 'Tagged' ? undefined : keys.stringAt(naming);
  const computedName = name === undefined ? (naming ?? options?.get('tag')) : undefined;
  const isOptional = attempt !== undefined || isTrue(options?.get('optional'));

  const { checker } = project;
  const isString =
    computedName && checker.isTypeAssignableTo(checker.getTypeAtLocation(computedName), checker.getStringType());
  const hasStrangeOption = (option: string, value: ts.Expression): boolean =>
    !KNOWN_OPTIONS.includes(option) || (option !== 'name' && !isTrue(value));
  const key = keys.at(first);
  const obstacles: Reason[] = [
    [key === undefined, 'has a key that is known only at run time'],
    [by === 'Tagged', 'asks for a tag'],
    [
      options === undefined || [...options].some(([option, value]) => hasStrangeOption(option, value)),
      'has options without a counterpart',
    ],
    [naming && (all || isTest), 'asks about all the bindings of one name'],
    [computedName && !isString, 'has a name that may be no string'],
    [computedName && isOptional && lastNameOf(bare(computedName)) === undefined, 'computes its name inside the call'],
  ];
  const result = checker.getTypeAtLocation(node);
  const wanted = later ? checker.getAwaitedType(result) : result;
  const buildsAnew = library.name === 'inversify' && method.text === 'resolve';
  const bindsUnasked = isTrue(options?.get('autobind')) ? 'default' : undefined;
  return {
    node,
    key,
    name,
    computedName,
    isMany: all !== undefined,
    isOptional: isOptional || isTest,
    wanted: isTest ? undefined : wanted,
    obstacle: firstThatApplies(obstacles),
    receiver,
    origin: origins.of(receiver),
    isAsync: later !== undefined,
    isTest,
    unbound: buildsAnew ? 'transient' : bindsUnasked,
  };
}
