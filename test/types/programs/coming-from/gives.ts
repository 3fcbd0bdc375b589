/** Throws unless `actual` is what the other library's example gives. */
export function gives<Value>(actual: Value, expected: Value): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Got ${got}, not ${wanted}.`);
}

/** The message of what `work` throws or rejects with. */
export async function failureOf(work: () => unknown): Promise<string> {
  try {
    await work();
    return 'nothing';
  } catch (thrown) {
    return thrown instanceof Error ? thrown.message : 'no error';
  }
}
