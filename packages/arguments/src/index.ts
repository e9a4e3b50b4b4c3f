export { argument, type Argument, type Declared, type Fitting, type Holes, type Slots } from './argument.ts';
export { asyncFactoryOf, factoryOf, type Factory } from './factory-of.ts';
export { fields } from './fields.ts';
export { withInit, withProperties, type Made, type Properties } from './finishing.ts';
export { registerSettings, settings, type Settings, type SettingsSchema } from './settings/settings.ts';
export { withArguments, type Bound } from './with-arguments.ts';
