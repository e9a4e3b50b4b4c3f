import { ts } from 'ts-morph';
import { declarationOfClass } from '../../project/classes.ts';
import type { Project } from '../../project/project.ts';
import { bare } from '../../project/syntax.ts';
import type { Key, Request } from '../model.ts';
import type { OldLibrary } from '../old-library.ts';
import { firstThatApplies, type Reason } from '../reasons.ts';
import { oldDecoratorsOn, type OldDecorator } from './decorators.ts';
import type { Keys } from './keys.ts';
import { isTrue, optionsIn } from './reader.ts';

const GIVES_KEY = new Set(['inject', 'multiInject', 'injectAll', 'injectWithTransform', 'injectAllWithTransform']);
const CONVERTIBLE = new Set(['inject', 'multiInject', 'injectAll', 'named', 'optional', 'targetName']);

/** Reads what a parameter or a property asks for. */
export class InjectionPoints {
  constructor(
    private readonly project: Project,
    private readonly library: OldLibrary,
    private readonly keys: Keys,
  ) {}

  /** `wanted` is its type in the class that is built, which may have filled in type parameters. */
  read(node: ts.Declaration, wanted: ts.Type): Request {
    const decorators = oldDecoratorsOn(this.library, node);
    const find = (name: string): OldDecorator | undefined => decorators.find((each) => each.name === name);
    const keyed = decorators.find(({ name }) => GIVES_KEY.has(name));
    const delayed = this.behindDelay(keyed?.args[0]);
    const key = keyed ? this.keys.at(delayed ?? keyed.args[0]) : this.keyOfType(node);
    const named = find('named');
    const name = this.keys.stringAt(named?.args[0]);
    const options = keyed && CONVERTIBLE.has(keyed.name) ? optionsIn(keyed.args[1]) : undefined;
    const isMany = keyed !== undefined && /multi|All/.test(keyed.name);
    const isOptional = find('optional') !== undefined || isTrue(options?.get('isOptional'));

    const hasDefault = this.library.name === 'inversify' && ts.isParameter(node) && node.initializer !== undefined;
    const strange = decorators.find((each) => !CONVERTIBLE.has(each.name));
    const obstacles: Reason[] = [
      [strange, `has @${strange?.name}`],
      [delayed, 'has delay(), which injects a proxy. Use lazy(key) there'],
      [key === undefined && keyed, 'has a key that is known only at run time'],
      [key === undefined, 'has neither a key nor a class for its type'],
      [!keyed && hasDefault, 'has a default and no @inject, which the versions of inversify treat differently'],
      [named && name === undefined, 'has a name that is no fixed string'],
      [named && isMany, 'asks for all the bindings of one name'],
    ];
    const obstacle = firstThatApplies(obstacles);
    const isSelective = find('tagged') !== undefined || named !== undefined;
    const request = { node, key, name, isMany, isOptional, wanted, obstacle };
    // A tag cannot cross a bridge. To the planning it is like a name that is not known.
    return isSelective && name === undefined ? { ...request, computedName: decorators[0]!.node.expression } : request;
  }

  /** What the compiler would emit as the parameter's metadata. */
  private keyOfType(node: ts.Declaration): Key | undefined {
    const { type: written } = node as ts.ParameterDeclaration;
    const type = written && this.project.checker.getTypeFromTypeNode(written).getNonNullableType();
    const symbol = type?.getProperty('prototype') ? undefined : type?.getSymbol();
    return declarationOfClass(symbol) && this.keys.ofClass(this.project.resolved(symbol!));
  }

  private behindDelay(expression: ts.Expression | undefined): ts.Expression | undefined {
    const call = expression && bare(expression);
    if (!call || !ts.isCallExpression(call) || this.library.nameOf(call.expression) !== 'delay') return undefined;
    const [callback] = call.arguments;
    return callback && ts.isArrowFunction(callback) && !ts.isBlock(callback.body) ? callback.body : call;
  }
}
