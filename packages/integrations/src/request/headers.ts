const OF_THE_ANSWER =
  /^(content-(?!security-policy).*|.*cache-control|etag|expires|last-modified|location|set-cookie|transfer-encoding)$/i;

/** Whether a header belongs to one answer, and must not stay for the error that replaces it. Those of CORS must. */
export function describesAnswer(name: string): boolean {
  return OF_THE_ANSWER.test(name);
}
