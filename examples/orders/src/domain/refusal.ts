/** A message that was turned down, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 403,
    message: string,
  ) {
    super(message);
  }
}
