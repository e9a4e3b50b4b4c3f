/** An error whose stack is the place in the source, so that it is located like any other. */
export function syntaxError(message: string, file: string, line: number, column: number): Error {
  const error = new Error(message);
  error.stack = `Error: ${message}\n    at ${file}:${line}:${column}`;
  return error;
}
