// Each statement under a comment is a mistake. The comment is a pattern for the first two lines of its message.
/* It may begin with "at X:", where X is the text that the compiler underlines. */
import { argument, factoryOf, withArguments, withInit, withProperties } from '@mortise/arguments';
import { append, appendFrom, providing, registerCollection } from '@mortise/collections';
import {
  Container,
  dependsOn,
  family,
  lazy,
  optional,
  singleton,
  token,
  useClass,
  useFactory,
  useValue,
  type Class,
  type Generic,
} from '@mortise/core';
import { decorate } from '@mortise/decorators';
import { isolate } from '@mortise/testing';

interface Store {
  read(): string;
}
interface BoxOf extends Generic {
  readonly service: Set<this['args'][0]>;
}
const [Host, Store, Box] = [token<string>('Host'), token<Store>('Store'), family<BoxOf>('Box')];
class Clock {
  now = 0;
}
class Disk {
  read = () => '';
}
class Mistyped extends Disk {
  static readonly inject = [Host, Host] as const;
  constructor(_host: string, _port: number) {
    super();
  }
}
class Widened extends Disk {
  static readonly inject = [Host];
  constructor(_host: string) {
    super();
  }
}
class Undeclared extends Disk {
  constructor(_host: string) {
    super();
  }
}
class Base {
  static readonly inject = dependsOn(Host, Clock);
  constructor(_host: string, _clock: Clock) {}
}
class Inheriting extends Base {
  constructor(host: string, clock: Clock, _store: Store) {
    super(host, clock);
  }
}
class Overriding extends Base {
  static override readonly inject = dependsOn(Host);
  constructor(clock: Clock) {
    super('', clock);
  }
}
class Mailer {
  static readonly inject = [argument('host'), Clock] as const;
  constructor(_host: string, _store: Store) {}
}
class Holder<T> extends Set<T> {
  constructor(content: T) {
    super([content]);
  }
}
declare function create<T>(type: Class<T>): T;
const Port = token<number>('Port');
const container = new Container();

// wrong type for parameter 2
container.register(Mistyped);
// needs .*as const
container.register(Widened, { lifestyle: singleton });
// add static inject
container.register(Undeclared, { when: () => true });
// nothing for parameter 3
container.register(Inheriting);
// wrong type for parameter 1
container.register(Overriding);
// 'lifestlye' does not exist
container.register(Clock, { lifestlye: singleton });
// wrong type for parameter 2
container.register(Store, Mistyped);
// wrong type for parameter 2
container.register(Disk, Mistyped, { lifestyle: singleton });
// 'typeof Clock' is not assignable.*Store
container.register(Store, Clock);
// 'typeof Clock' is not assignable.*Disk
container.register(Disk, Clock);
// 'Provider<number>' is not assignable.*string
container.register(Host, useValue(25));
// 'Disk' is not assignable.*Source<.*Store
container.register(Store, new Disk());
// 'string' is not assignable to type 'Lifestyle
container.register(Store, Disk, { lifestyle: 'singleton' });
// 'symbol' is not assignable.*Key<
container.register(Symbol.for('Store'), Disk);
// 'Token<Store>' is not assignable.*Constructor
container.register(Store);
// 'Provider<number>' is not assignable.*Provider<
container.register(Box, () => useValue(25));
// 'lifestlye' does not exist
container.register(Box, (type) => useFactory([type], (content) => new Set([content])), { lifestlye: singleton });
// at Port: 'Token<number>' is not assignable.*Injectable<string>
useClass(Undeclared, [Port]);
// at Disk: 'typeof Disk' is not assignable.*Injectable<Clock>
container.register(Base, useClass(Base, [Host, Disk]));
// NothingFor<\[_clock: Clock\]>
useClass(Base, [Host]);
// at Disk: 'typeof Disk' is not assignable.*Injectable<Clock>
container.register(Inheriting, [Host, Disk, Store]);
// at 'mail': 'string' is not assignable.*Injectable<string>
container.register(Base, ['mail', Clock], { lifestyle: singleton });
// NothingFor<\[clock: Clock, _store: Store\]>
container.register(Inheriting, [Host]);
// at Clock: 'typeof Clock' is not assignable.*Injectable<number>
container.register(Store, Mistyped, [Host, Clock]);
// NothingFor<\[_port: number\]>
container.register(Store, Mistyped, [Host], { lifestyle: singleton });
// at Base: 'typeof Base' is not assignable.*Store
container.register(Store, Base, [Host, Clock]);
// at Holder: 'typeof Holder' is not assignable.*Set<Clock>
container.register(Box.of(Clock), Holder, [Disk]);
// at lifestlye: 'lifestlye' does not exist
container.register(Base, [Host, Clock], { lifestlye: singleton });
// at Port: 'Token<number>' is not assignable.*Injectable<string>
append(container, Store, Undeclared, [Port]);
// NothingFor<\[_port: number\]>
decorate(container, Store, Mistyped, [Host]);
// 'Key<X>' is not assignable.*Class
container.register(Box, (type) => useValue(new Set([create(type)])));
// 'port'
useFactory([Host], (port: number) => port);
// Lazy<Clock>.*not assignable
optional(lazy(Clock));

// wrong type for parameter 2
append(container, Store, Mistyped);
// 'typeof Clock' is not assignable.*Store
append(container, Store, Clock, { name: 'clock' });
// 'Provider<number>' is not assignable.*Provider<
append(container, Box, () => useValue(25));
// 'Provider<number>' is not assignable.*Iterable<
appendFrom(container, Store, useValue(25));
// 'typeof Clock' is not assignable.*Store
registerCollection(container, Store, [Disk, Clock]);
// 'Provider<Disk>' is not assignable.*Clock
providing([Store, Clock], useClass(Disk));
// at Port: 'Token<number>' is not assignable.*Injectable<string>
providing([Store], Undeclared, [Port]);
// readonly \[\]
registerCollection(container, Box, [Disk]);
// add static inject
decorate(container, Store, Undeclared);
// 'Provider<number>' is not assignable.*Provider<
decorate(container, Box, () => useValue(25));

// does not fit the constructor
factoryOf(Mailer);
// does not fit the constructor
factoryOf(Overriding);
// does not fit the constructor
withArguments(Mailer, { host: 'mail' });
// 'Token<string>' is not assignable.*number
withProperties(Clock, { now: Host });
// 'start' does not exist on type 'Clock'
withInit(Clock, (clock) => clock.start());
// 'number' is not assignable.*'string'
isolate(Disk, { mock: () => ({ mockReturnValue() {} }) })
  .stubOf(Store)
  .read.mockReturnValue(25);
// 'number' is not assignable.*'string'
isolate(Disk, { mock: () => () => {}, values: [[Host, 25]] });

/* eslint-disable-next-line @typescript-eslint/no-namespace -- a second type named Container */
declare namespace other {
  class Container {
    id: number;
  }
}
// 'import\(.*\)\.Container'
container satisfies other.Container;
