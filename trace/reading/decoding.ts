import { Gunzip } from 'fflate';
import { choosing, type ByteSink } from './byte-sink.js';

/** Deflate can expand a thousandfold, so this bounds what one step unpacks. */
const PACKED_SLICE = 16_384;

/** Passes on plain UTF-8, whether the bytes are gzip or not, and UTF-8 or UTF-16. */
export function decoding(next: ByteSink, warn: (problem: string) => void): ByteSink {
  const text = byFirstBytes((first, second) => {
    const isMarked = first + second === 0xff + 0xfe;
    if (isMarked ? first === 0xff : first > 0 && second === 0) return fromUtf16('utf-16le', next);
    return isMarked || (first === 0 && second > 0) ? fromUtf16('utf-16be', next) : next;
  });
  return byFirstBytes((first, second) =>
    first === 0x1f && second === 0x8b ? fromGzip(text, warn) : text,
  );
}

const byFirstBytes = (choose: (first: number, second: number) => ByteSink): ByteSink =>
  choosing((head, isAll) => (head.length >= 2 || isAll ? choose(head[0], head[1]) : undefined));

function fromUtf16(encoding: string, next: ByteSink): ByteSink {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  return {
    write: (bytes) => next.write(encoder.encode(decoder.decode(bytes, { stream: true }))),
    end: () => next.end(),
  };
}

function fromGzip(next: ByteSink, warn: (problem: string) => void): ByteSink {
  let memberLength = 0;
  /** The last four bytes, which in a whole file give the length of its last member. */
  let statedLength = 0;
  let isBroken = false;
  const gunzip = new Gunzip((bytes) => {
    memberLength += bytes.length;
    next.write(bytes);
  });
  gunzip.onmember = () => (memberLength = 0);

  function push(bytes: Uint8Array, isLast: boolean): void {
    try {
      if (!isBroken) gunzip.push(bytes, isLast);
    } catch {
      isBroken = true;
    }
  }

  return {
    write(bytes) {
      for (const byte of bytes.subarray(-4)) statedLength = (statedLength >>> 8) | (byte << 24);
      for (let at = 0; at < bytes.length; at += PACKED_SLICE) {
        push(bytes.slice(at, at + PACKED_SLICE), false);
      }
    },
    end() {
      push(new Uint8Array(0), true);
      // The decoder does not notice every cut.
      if (isBroken || statedLength !== (memberLength | 0)) {
        warn('the gzip data is damaged or cut off. What came before that was read.');
      }
      next.end();
    },
  };
}
