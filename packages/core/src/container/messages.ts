import { FULL } from '../errors/edition.ts';
import { errorFor, type MortiseError } from '../errors/mortise-error.ts';
import { problem } from '../errors/problem.ts';
import { nameOf } from '../keys/key.ts';

export const AUTO_VERIFY_NOTE = FULL
  ? 'The first resolve verifies the whole container. To check only what is resolved, pass { autoVerify: false }.'
  : undefined;

export const NOT_INJECTABLE = FULL
  ? 'The container is not injectable. Depend on the services, or on lazy(key), instead.'
  : undefined;

export function locked(verb: string, site: Error | undefined): MortiseError {
  const words = FULL && {
    summary: `${verb}: the container is locked, because it has been used or verified.`,
    fix: 'Configure it first, or change an open copy from container.clone(). The cause shows where it locked.',
  };
  return errorFor(problem('locked', words, site));
}

export function installedTwice(name: string): MortiseError {
  const words = FULL && { summary: `An extension named ${name} is installed already.`, fix: 'Install it once.' };
  return errorFor(problem('duplicate-registration', words));
}

export function twoAmbientSources(name: string, rival: string): MortiseError {
  const words = FULL && {
    summary: `${name} cannot supply ambient scopes: ${rival} does so already.`,
    fix: 'Install only one of them.',
  };
  return errorFor(problem('duplicate-registration', words));
}

export function notAScopeValue(verb: string, key: object, isRegistered: boolean): MortiseError {
  const name = nameOf(key);
  const words = FULL && {
    summary: `${verb}: ${name} is ${isRegistered ? 'registered, but not as a scope value' : 'not registered'}.`,
    fix: `Register it with container.register(${name}, useScopeValue()), from @mortise/lifestyles.`,
  };
  return errorFor(problem(isRegistered ? 'invalid-registration' : 'not-registered', words), name);
}
