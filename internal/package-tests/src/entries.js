// What there is to test, read from the manifests, so that nothing new can be left out.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workbench.js';

export const readManifest = (...folder) => JSON.parse(readFileSync(join(...folder, 'package.json'), 'utf8'));

export const packages = readdirSync(join(root, 'packages'));
export const manifestOf = (name) => readManifest(root, 'packages', name);

/** Entries are named without the scope, as `core/extend`. */
export const entriesOf = (name) =>
  Object.keys(manifestOf(name).exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => name + subpath.slice(1));

export const entries = packages.flatMap(entriesOf);

/** These, or their frameworks, import Node's modules. */
const NEED_NODE_MODULES = [
  'application/node',
  'codegen',
  'integrations/express',
  'integrations/fastify',
  'integrations/koa',
  'integrations/nestjs',
  'lifestyles/cls-hooked',
  'modules/node',
];

/** The entries that must work in workerd and in a browser too. */
export const portableEntries = entries.filter((entry) => !NEED_NODE_MODULES.includes(entry));

/** The ranges of the third parties' libraries that the packages take as peers. */
export const peerRanges = Object.fromEntries(
  packages
    .flatMap((name) => Object.entries(manifestOf(name).peerDependencies ?? {}))
    .filter(([peer]) => !/^@(mortise|types)\//.test(peer)),
);
