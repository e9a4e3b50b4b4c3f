import { Container, VerificationError } from '@mortise/core';
import { checkArgument, hostOf, type GraphFinding } from '@mortise/core/extend';
import { aModule, type Module } from './define-module.ts';
import { install } from './install.ts';
import { installedModules } from './installed-modules.ts';
import { findingsAboutNeeds, standIns } from './requirements.ts';

/**
 * Verifies a module with those that it imports, taking what they require as given, and constructs nothing. It works in
 * a clone of `base`, which brings options and extensions such as ambient scopes.
 *
 * @param module - What `defineModule` has made.
 * @param base - The container to clone. By default, an empty one.
 *
 * @example
 * test('Billing is complete', () => verifyModule(Billing));
 */
export function verifyModule(module: Module, base: Container = new Container()): void {
  checkArgument('verifyModule', 'the module', module, aModule);
  const container = install(hostOf(base, 'verifyModule').container.clone(), module);
  const host = hostOf(container);
  const needs = [...host.stateOf(installedModules)!].flatMap(({ requires }) => requires);
  const extension = standIns(needs);
  host.configure('verifyModule', extension);
  try {
    container.verify();
  } catch (error) {
    if (!(error instanceof VerificationError)) throw error;
    const excused = findingsAboutNeeds(host, needs, host.stateOf(extension)!);
    const excusedNodes = new Set(excused.map(({ node }) => node));
    const faults = error.findings.filter((finding) => !excusedNodes.has((finding as GraphFinding).node));
    if (faults.length > 0) throw new VerificationError(faults);
  }
}
