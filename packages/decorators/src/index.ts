export { decoratorContext, type DecoratorContext } from './context.ts';
export { decorate, type DecorateOptions } from './decorate.ts';
export { useInterceptor, type Interceptor, type Invocation } from './interceptor.ts';
