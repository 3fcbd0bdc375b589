import { Gunzip } from 'fflate';
import { choosing, type ByteSink } from './byte-sink.js';

/** Deflate can expand a thousandfold, so this bounds what one step unpacks. */
const PACKED_SLICE = 16_384;

const [RETURN, NEWLINE] = [0x0d, 0x0a];

/** Passes on plain UTF-8 with line feeds, whether the bytes are gzip or not, and UTF-8 or UTF-16. */
export function decoding(next: ByteSink, warn: (problem: string) => void): ByteSink {
  const lines = withLineFeeds(next);
  const text = byFirstBytes((head) => {
    const encoding = utf16Of(head);
    return encoding ? fromUtf16(encoding, lines) : lines;
  });
  return byFirstBytes(([first, second]) =>
    first === 0x1f && second === 0x8b ? fromGzip(text, warn) : text,
  );
}

const byFirstBytes = (choose: (head: Uint8Array) => ByteSink): ByteSink =>
  choosing((head, isAll) => (head.length >= 4 || isAll ? choose(head) : undefined));

/** By its mark, or else by the zeros in its first two characters. */
function utf16Of([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first + second === 0xff + 0xfe) return first === 0xff ? 'utf-16le' : 'utf-16be';
  if (first > 0 && second === 0 && !fourth) return 'utf-16le';
  return first === 0 && second > 0 && !third ? 'utf-16be' : undefined;
}

/** A file whose first line ends in a carriage return alone has each of those made a line feed. */
function withLineFeeds(next: ByteSink): ByteSink {
  let endsInReturns: boolean | undefined;
  let isAfterReturn = false;
  return {
    write(bytes) {
      let at = 0;
      for (; endsInReturns === undefined && at < bytes.length; at++) {
        if (bytes[at] === NEWLINE) endsInReturns = false;
        else if (bytes[at] === RETURN) isAfterReturn = true;
        else if (isAfterReturn) endsInReturns = true;
      }
      if (!endsInReturns) return next.write(bytes);
      // The first line's end went by as it was, if it came in the bytes before these.
      if (at === 1 && isAfterReturn) next.write(Uint8Array.of(NEWLINE));
      next.write(bytes.map((byte) => (byte === RETURN ? NEWLINE : byte)));
    },
    end: () => next.end(),
  };
}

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
