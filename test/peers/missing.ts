// Each container gets the same class twice: with its dependency registered, and without.
import { Container as InferDI } from '@inferdi/inferdi';
import { createInjector } from 'typed-inject';

class Clock {
  readonly now = 0;
}
class Audit {
  static readonly inject = ['clock'] as const;
  constructor(readonly clock: Clock) {}
}

new InferDI().registerClass('clock', Clock, []).registerClass('audit', Audit, ['clock']);
// @ts-expect-error: nothing is registered as 'clock'
new InferDI().registerClass('audit', Audit, ['clock']);

createInjector().provideClass('clock', Clock).provideClass('audit', Audit);
// @ts-expect-error: nothing is provided as 'clock'
createInjector().provideClass('audit', Audit);
