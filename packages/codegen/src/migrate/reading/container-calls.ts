import type { ts } from 'ts-morph';
import { BINDING, readLoad } from './containers.ts';
import { readBindChain } from './inversify-bindings.ts';
import { isMethodCall, type MethodCall, type Reader } from './reader.ts';
import { isResolving, readResolve } from './resolves.ts';
import { readRegisterChain, REGISTERING } from './tsyringe-bindings.ts';

const LOADING = new Set(['load', 'loadSync', 'loadAsync']);
const DISPOSING = new Set(['dispose', 'unbindAll', 'unbindAllSync', 'unbindAllAsync']);

/** Methods that would miss the services of Mortise if they were called across a bridge, with what to do instead. */
const WITHOUT_COUNTERPART: readonly (readonly [RegExp, string])[] = [
  [/^(snapshot|restore|reset|clearInstances)$/, 'Give each test a container.clone().'],
  [
    /^(unbind|unload)(Sync|Async)?$/,
    'Register the other service with { replace: true }, in a clone if the container is in use.',
  ],
  [
    /^(onActivation|afterResolution|beforeResolution|applyMiddleware|applyCustomMetadataReader)$/,
    'Use container.initialize or decorate.',
  ],
  [/^onDeactivation$/, 'Give the registration the option dispose.'],
];

/** Whether a container has a method of this name. It saves asking the compiler about every call in the project. */
export function isContainerMethod(name: string): boolean {
  const isListed = [BINDING, REGISTERING, LOADING, DISPOSING].some((names) => names.has(name));
  return (
    isListed ||
    isResolving(name) ||
    name.startsWith('createChild') ||
    WITHOUT_COUNTERPART.some(([names]) => names.test(name))
  );
}

export function isBindingCall({ expression }: MethodCall): boolean {
  return BINDING.has(expression.name.text) || REGISTERING.has(expression.name.text);
}

export function readBindingCall(reader: Reader, call: MethodCall): void {
  const receiver: ts.Expression = call.expression.expression;
  if (reader.library.name === 'inversify') readBindChain(reader, call, receiver);
  else if (!isMethodCall(receiver) || !isBindingCall(receiver)) readRegisterChain(reader, call);
}

/** Reads any call on a container but one that binds. */
export function readOtherCall(reader: Reader, call: MethodCall): void {
  const { application, origins } = reader;
  const { name, expression: receiver } = call.expression;
  if (isResolving(name.text)) {
    application.resolves.push(readResolve(reader, call));
    return;
  }
  if (name.text.startsWith('createChild')) application.hasChildren = true;
  if (origins.of(receiver) !== 'root') {
    if (LOADING.has(name.text)) keepModules(reader, call);
    return;
  }
  const [, fix] = WITHOUT_COUNTERPART.find(([names]) => names.test(name.text)) ?? [];
  if (fix !== undefined) {
    application.remarks.push({ kind: 'error', node: name, message: `Mortise has no ${name.text}.\nFix: ${fix}` });
  } else if (LOADING.has(name.text)) {
    application.loads.push(readLoad(reader, call));
  } else if (DISPOSING.has(name.text)) {
    application.disposals.push(call);
  } else {
    application.handovers.push({ node: receiver, reason: 'it makes a child container' });
  }
}

/** A module that is not known may be any of them. */
function keepModules(reader: Reader, call: MethodCall): void {
  const { modules } = readLoad(reader, call);
  const loaded = reader.application.modules.filter((module) => modules.includes(module) || modules.includes(undefined));
  for (const module of loaded) module.obstacle ??= 'a child container loads it';
  for (const binding of reader.application.bindings) {
    const module = binding.site?.module;
    if (module && loaded.includes(module)) binding.isContextual = true;
  }
}
