import type { Container, Extension, Finding, Injectable, Severity } from '@mortise/core';
import {
  aFunction,
  anObject,
  checkArgument,
  checkOptions,
  hostOf,
  listOf,
  oneOf,
  type Host,
  type Inspection,
} from '@mortise/core/extend';
import { ambiguousLifestyles } from './analysers/ambiguous-lifestyles.ts';
import type { Analyser } from './analysers/analyser.ts';
import { customInLevel } from './analysers/custom-in-level.ts';
import { disposableTransient } from './analysers/disposable-transient.ts';
import { missedNamesake } from './analysers/missed-namesake.ts';
import { misspeltCode, misspeltIn } from './analysers/misspelt-code.ts';
import { needsAmbientScopes } from './analysers/needs-ambient-scopes.ts';
import { scopedInLevel } from './analysers/scoped-in-level.ts';
import { shortCircuit } from './analysers/short-circuit.ts';
import { tooManyDependencies } from './analysers/too-many-dependencies.ts';
import { tornLifestyle } from './analysers/torn-lifestyle.ts';
import { unusedConditional } from './analysers/unused-conditional.ts';

const NAME = '@mortise/diagnostics';

const BUILT_IN: readonly Analyser[] = [
  disposableTransient,
  scopedInLevel,
  needsAmbientScopes,
  customInLevel,
  ambiguousLifestyles,
  tornLifestyle,
  shortCircuit,
  unusedConditional,
  tooManyDependencies,
  missedNamesake,
  misspeltCode,
];

/** The options of {@link diagnostics}. */
export interface DiagnosticsOptions {
  /** Overrides the severity of a code. A fault that keeps a graph from running stays an error. */
  readonly severities?: Readonly<Record<string, Severity | 'off'>> | undefined;
  /** Analysers of your own, which run after the built-in ones. */
  readonly analysers?: readonly Analyser[] | undefined;
}

/**
 * Runs the analysers at each verification, and makes `verify` fail on warnings too.
 *
 * @param options - Other `severities` for some codes, and `analysers` of your own.
 *
 * @example
 * container.use(diagnostics({ severities: { 'too-many-dependencies': 'warning' } }));
 */
export function diagnostics(options?: DiagnosticsOptions): Extension {
  checkOptions('diagnostics', options, {
    severities: anObject,
    analysers: listOf('an array of functions', aFunction),
  });
  const severities = new Map(Object.entries(options?.severities ?? {}));
  for (const [code, severity] of severities) {
    checkArgument('diagnostics', `the severity of ${code}`, severity, oneOf('error', 'warning', 'info', 'off'));
  }
  const misspeltSeverity: Analyser = () => misspeltIn('severities', severities.keys());
  const analysers = [...BUILT_IN, misspeltSeverity, ...(options?.analysers ?? [])];
  return {
    name: NAME,
    setup: () => true,
    failOnWarnings: true,
    check: (graph) => analysers.flatMap((analyse) => [...analyse(graph)]),
    severity: (code) => severities.get(code),
  };
}

/** The graph with every finding, whether or not `diagnostics()` is installed. */
export function examine(host: Host, ...roots: readonly Injectable[]): Inspection {
  const inspection = host.inspect(...roots);
  if (host.stateOf({ name: NAME })) return inspection;
  const observations = BUILT_IN.flatMap((analyse) => [...analyse(inspection.graph)]);
  return { ...inspection, findings: inspection.findingsWith(observations) };
}

/**
 * Every finding of every severity, the gravest first. Locks the container, constructs nothing, and never throws for a
 * fault.
 *
 * @param container - The container to examine, which may be faulty.
 */
export function diagnose(container: Container): readonly Finding[] {
  return examine(hostOf(container, 'diagnose')).findings;
}
