import type { MockFunction } from './stub.ts';

/** How vitest and Jest, or else `node:test`, are told what a mock does. */
interface Controls {
  getMockImplementation?(): unknown;
  mockImplementation?(implementation: MockFunction): unknown;
  readonly mock?: Controls;
}

/** A mock that records the calls of `answer`, which answers until the test says otherwise. So do its methods. */
export function recording(answer: MockFunction, mock: () => MockFunction): MockFunction {
  const recorder = answering(answer, mock());
  for (const [name, member] of Object.entries(answer)) {
    Reflect.set(recorder, name, typeof member === 'function' ? answering(member as MockFunction, mock()) : member);
  }
  return recorder;
}

function answering(answer: MockFunction, recorder: MockFunction & Controls): MockFunction {
  const controls = recorder.mockImplementation ? recorder : recorder.mock;
  controls?.mockImplementation?.(answer);

  return new Proxy(recorder, {
    apply(_, self, args: unknown[]) {
      // A reset of all mocks takes the answer away.
      if (recorder.getMockImplementation && !recorder.getMockImplementation()) recorder.mockImplementation?.(answer);
      const result = Reflect.apply(recorder, self, args);
      // With any other runner, a mock that was told nothing looks like one that was told to give nothing.
      return controls?.mockImplementation ? result : (result ?? answer(...args));
    },
  });
}
