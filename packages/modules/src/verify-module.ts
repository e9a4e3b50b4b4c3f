import { Container, useValue, VerificationError, type Extension } from '@mortise/core';
import { checkArgument, createRegistration, hostOf, isFamily, isKey, memberOf } from '@mortise/core/extend';
import { aModule, type Module } from './define-module.ts';
import { install } from './install.ts';
import { installedModules } from './installed-modules.ts';

/**
 * Verifies a module with those that it imports, taking what they require as given, and constructs nothing. It works in
 * a clone of `base`, which brings options and extensions such as ambient scopes.
 *
 * @example
 * test('Billing is complete', () => verifyModule(Billing));
 */
export function verifyModule(module: Module, base: Container = new Container()): void {
  checkArgument('verifyModule', 'the module', module, aModule);
  const container = install(hostOf(base, 'verifyModule').container.clone(), module);
  const host = hostOf(container);
  const needs = [...host.stateOf(installedModules)!].flatMap(({ requires }) => requires);
  host.configure('verifyModule', standIns(new Set(needs)));
  try {
    container.verify();
  } catch (error) {
    if (!(error instanceof VerificationError)) throw error;
    // Nothing can stand in for a collection, so its absence is excused instead.
    const { extraRoots, findings } = host.inspect(
      ...needs.flatMap((need) => (isKey(need) || isFamily(need) ? [] : need)),
    );
    const absent = new Set(extraRoots.flatMap(({ kind, service }) => (kind === 'fault' && service) || []));
    const excused = findings.filter(
      ({ code, node }) => code === 'not-registered' && absent.has(node?.service as never),
    );
    const faults = error.findings.filter(({ message }) => !excused.some((each) => each.message === message));
    if (faults.length > 0) throw new VerificationError(faults);
  }
}

/** A value may be held by anything, and lets the module's decorators of it be verified. */
function standIns(needs: ReadonlySet<unknown>): Extension {
  return {
    name: '@mortise/modules/requirements',
    supply: ({ service }) =>
      needs.has(service) || needs.has(memberOf(service)?.family)
        ? createRegistration('verifyModule', service, useValue(undefined))
        : undefined,
  };
}
