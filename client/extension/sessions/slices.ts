import { open } from 'node:fs/promises';

/** Small enough that reading one never holds up the editor. */
export const SLICE_BYTES = 256 * 1024;

/** Reads the bytes of a file between two offsets. Each slice has a buffer of its own, unless one is `lent`. */
export async function* slicesOf(path: string, from: number, to: number, lent?: Uint8Array) {
  if (from >= to) return;
  const file = await open(path);
  try {
    for (let offset = from; offset < to;) {
      const slice =
        lent?.subarray(0, to - offset) ?? new Uint8Array(Math.min(SLICE_BYTES, to - offset));
      const { bytesRead } = await file.read(slice, 0, slice.length, offset);
      if (bytesRead === 0) return;
      offset += bytesRead;
      yield bytesRead === slice.length ? slice : slice.slice(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
