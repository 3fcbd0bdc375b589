const BATCH_LENGTH = 65_536;

/** Joins small pieces of text into ones that are worth a write. `after` follows each piece. */
export function* inBatches(
  pieces: Iterable<string>,
  after = '',
  length = BATCH_LENGTH,
): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece + after;
    if (batch.length < length) continue;
    yield batch;
    batch = '';
  }
  if (batch) yield batch;
}

/** A JSON array with an item on each line. No string could hold a large one whole. */
export function* jsonArray(items: Iterable<unknown>): Generator<string> {
  let before = '[\n';
  for (const item of items) {
    yield before + JSON.stringify(item);
    before = ',\n';
  }
  yield before === '[\n' ? '[]' : '\n]';
}
