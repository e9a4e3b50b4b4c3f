import { Controller, Inject, Module } from '@nestjs/common';
import { Test } from '@nestjs/testing';

export const compile = (...imports) => Test.createTestingModule({ imports }).compile();

/** Applies Nest's decorators by hand, so that these tests need no compiler option. */
export function injecting(type, ...tokens) {
  tokens.forEach((each, index) => Inject(each)(type, undefined, index));
  return type;
}

export function marked(type, method, ...decorators) {
  for (const decorator of decorators)
    decorator(type.prototype, method, Object.getOwnPropertyDescriptor(type.prototype, method));
  return type;
}

export function route(type, method, ...decorators) {
  Controller()(marked(type, method, ...decorators));
  return type;
}

export function moduleOf(providers, Feature = class Feature {}) {
  Module({ providers, exports: providers })(Feature);
  return Feature;
}
