import { memberOf } from '../keys/family.ts';
import { nameOf, type Injectable } from '../keys/key.ts';
import { toProvider, type ProviderData } from '../registration/provider.ts';
import { checkOptionsFit, type Registration } from '../registration/registration.ts';
import type { InjectionPoint } from './injection-point.ts';
import { choosesItself } from './messages.ts';
import { DEPTH_LIMIT } from './node.ts';

/** What the template of `registration` gives for one member. */
export function applyTemplate(registration: Registration<never>, service: Injectable): ProviderData {
  const { template } = registration;
  return checked(`The template for ${nameOf(service)}`, registration, template!(...(memberOf(service)?.args ?? [])));
}

/** What `useByConsumer` picks for this injection point. Any other provider stays as it is. */
export function chooseProvider(
  point: InjectionPoint,
  registration: Registration<never>,
  provider: ProviderData,
): ProviderData {
  for (let choices = 0; provider.form === 'choose'; choices++) {
    if (choices === DEPTH_LIMIT) throw choosesItself();
    const choose = provider.target as (consumer: unknown) => unknown;
    provider = checked('useByConsumer', registration, choose(point.consumer));
  }
  return provider;
}

function checked(culprit: string, registration: Registration<never>, source: unknown): ProviderData {
  const provider = toProvider(culprit, source);
  checkOptionsFit(culprit, registration, provider);
  return provider;
}
