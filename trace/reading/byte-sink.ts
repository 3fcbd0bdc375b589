/** One stage on the way from a file's bytes to its spans. It keeps no hold on the bytes it is given. */
export interface ByteSink {
  write(bytes: Uint8Array): void;
  end(): void;
}

export const DISCARD: ByteSink = { write() {}, end() {} };

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Holds the first bytes back until `choose` can tell where they go. At the end, it must tell. */
export function choosing(
  choose: (head: Uint8Array, isAll: boolean) => ByteSink | undefined,
): ByteSink {
  let head: Uint8Array = new Uint8Array(0);
  let chosen: ByteSink | undefined;

  function decide(isAll: boolean): void {
    chosen = choose(head, isAll);
    if (!chosen) return;
    chosen.write(head);
    head = new Uint8Array(0);
  }

  return {
    write(bytes) {
      if (chosen) return chosen.write(bytes);
      head = joined([head, bytes]);
      decide(false);
    },
    end() {
      if (!chosen) decide(true);
      chosen?.end();
    },
  };
}
