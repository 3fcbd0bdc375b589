/** What was thrown, as the end of a sentence. */
export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
