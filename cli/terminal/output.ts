import type { Writable } from 'node:stream';
import { inBatches } from '../../trace/index.js';
import { errorColours } from './colours.js';
import { causeOf, CommandError } from './exit.js';
import { printable } from './text.js';

export type Chunks = Iterable<string> | AsyncIterable<string>;

/** Writes at the pace that the stream takes, and stops quietly once its reader has gone. */
export const print = (chunks: Chunks, stream: Writable = process.stdout): Promise<void> =>
  printBatches(Symbol.asyncIterator in chunks ? chunks : inBatches(chunks), stream);

/** Like `print`, for pieces that are each worth a write. One is written before the next is asked for. */
export async function printBatches(
  batches: Iterable<string | Uint8Array> | AsyncIterable<string>,
  stream: Writable = process.stdout,
): Promise<void> {
  const write = (text: string | Uint8Array) =>
    new Promise<NodeJS.ErrnoException | null | undefined>((done) => stream.write(text, done));
  for await (const text of batches) {
    const error = await write(text);
    // Windows says EOF.
    if (error?.code === 'EPIPE' || error?.code === 'EOF') return;
    if (error) throw new CommandError(`Cannot write the output: ${causeOf(error)}.`);
  }
}

export const printLines = (lines: Iterable<string>): Promise<void> =>
  printBatches(inBatches(lines, '\n'));

export function printWarning(message: string): void {
  process.stderr.write(`${errorColours.yellow('warning:')} ${printable(message)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`${errorColours.red('error:')} ${printable(message)}\n`);
}
