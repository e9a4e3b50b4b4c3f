import type { AnyFamily } from '../keys/family.ts';
import type { Injectable } from '../keys/key.ts';

/** Where registrations come from, such as a module. Make them inside {@link Host.withOrigin}. */
export interface Origin {
  /** Its name in messages. */
  readonly name: string;
  /**
   * Whether what it registers for `service` is seen only by its own components, for which it then comes first.
   *
   * @param service - A key or a family that this origin registers.
   */
  hides?(service: Injectable | AnyFamily): boolean;
}
