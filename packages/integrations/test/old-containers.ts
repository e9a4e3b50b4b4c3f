// Each library's way to make a container, add a singleton that needs other services, resolve and dispose.
import 'reflect-metadata';
import { bridge as toAwilix } from '@mortise/integrations/awilix';
import { bridge as toInversify } from '@mortise/integrations/inversify';
import { bridge as toTsyringe } from '@mortise/integrations/tsyringe';
import * as awilix from 'awilix';
import * as awilix4 from 'awilix4';
import * as inversify from 'inversify';
import * as inversify5 from 'inversify5';
import * as inversify6 from 'inversify6';
import * as inversify7 from 'inversify7';
import * as tsyringe from 'tsyringe';
import * as oldestTsyringe from 'tsyringe-oldest';

const ofInversify = ({ Container }, dispose?) => ({
  bridge: toInversify,
  create: () => new Container({ defaultScope: 'Singleton' }),
  add(old, id, inject, make) {
    const binding = old.bind(id).toDynamicValue(() => make(...inject.map((each) => old.get(each))));
    binding.onDeactivation?.((made) => made.dispose?.());
  },
  get: (old, id) => old.get(id),
  dispose,
});

const ofTsyringe = ({ container }, dispose?) => ({
  bridge: toTsyringe,
  create: () => container.createChildContainer(),
  add(old, id, inject, make) {
    function Made() {
      return make(...inject.map((each) => old.resolve(each)));
    }
    old.registerSingleton(id, Made);
  },
  get: (old, id) => old.resolve(id),
  dispose,
});

const ofAwilix = ({ createContainer, asFunction }) => ({
  bridge: toAwilix,
  create: () => createContainer({ strict: true }),
  add: (old, id, inject, make) =>
    old.register(
      id,
      asFunction((cradle) => make(...inject.map((each) => cradle[each])))
        .singleton()
        .disposer((made) => made.dispose?.()),
    ),
  get: (old, id) => old.resolve(id),
  dispose: (old) => old.dispose(),
});

/** Both ends of each peer range, and each major version of inversify, since they differ much. */
export const libraries = {
  'inversify 5': ofInversify(inversify5),
  'inversify 6': ofInversify(inversify6, (old) => old.unbindAllAsync()),
  'inversify 7': ofInversify(inversify7, (old) => old.unbindAll()),
  'inversify 8': ofInversify(inversify, (old) => old.unbindAllAsync()),
  'tsyringe 4.0': ofTsyringe(oldestTsyringe),
  'tsyringe 4.10': ofTsyringe(tsyringe, (old) => old.dispose()),
  'awilix 4': ofAwilix(awilix4),
  'awilix 14': ofAwilix(awilix),
};
