import type { HostMessage, PageMessage, SessionInfo } from '../../messages.js';

const SLICE = 256 * 1024;

/** Some of a file's bytes, fetched when their turn comes. */
interface Piece {
  file: string;
  /** Its share of the whole, in any unit. */
  weight: number;
  bytes: () => Promise<ArrayBuffer>;
}

function embeddedPieces(): Piece[] {
  return [...document.querySelectorAll<HTMLScriptElement>('script[data-file]')].map((element) => ({
    file: element.dataset.file!,
    weight: (element.firstChild as Text | null)?.length ?? 0,
    bytes() {
      const binary = atob(element.text);
      element.remove();
      const packed = new Uint8Array(binary.length);
      for (let at = 0; at < binary.length; at++) packed[at] = binary.charCodeAt(at);
      const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
      return new Response(unpacked).arrayBuffer();
    },
  }));
}

/** Plays the editor's part for an exported page, from the trace that the page itself holds. */
export function createExportHost(receive: (message: HostMessage) => void) {
  // A channel makes each message a task of its own, so the page paints and takes input between them.
  const { port1, port2 } = new MessageChannel();
  port2.onmessage = (event) => receive(event.data as HostMessage);
  const send = (message: HostMessage) => port1.postMessage(message);
  let onRead: (full: boolean) => void;
  // One session at a time, since `onRead` serves them all.
  let queue = Promise.resolve();
  let comparisons = 0;

  async function feed(session: string, pieces: Piece[]) {
    let weightLeft = pieces.reduce((sum, { weight }) => sum + weight, 0);
    for (const [index, { file, weight, bytes: fetchBytes }] of pieces.entries()) {
      const whole = new Uint8Array(await fetchBytes());
      weightLeft -= weight;
      const later = Math.round((weightLeft * whole.length) / (weight || 1));
      for (let at = 0; at === 0 || at < whole.length; at += SLICE) {
        const rest = Math.max(0, whole.length - at - SLICE);
        const last = rest === 0 && pieces[index + 1]?.file !== file;
        const bytes = whole.slice(at, at + SLICE);
        const full = await new Promise<boolean>((resolve) => {
          onRead = resolve;
          send({ type: 'bytes', session, file, bytes, pending: rest + later, last });
        });
        if (full) return;
      }
    }
  }

  function open(session: SessionInfo, pieces: Piece[]) {
    send({ type: 'session', session });
    queue = queue
      .then(() => feed(session.id, pieces))
      .catch((error: unknown) => {
        send({ type: 'notice', text: `${session.name} could not be read: ${String(error)}` });
      });
  }

  function pickComparison() {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => {
      const picked = input.files![0];
      const piece = { file: picked.name, weight: 1, bytes: () => picked.arrayBuffer() };
      const id = `comparison ${++comparisons}`;
      open({ id, name: picked.name, live: false, baseline: true }, [piece]);
    });
    input.click();
  }

  return {
    postMessage(message: PageMessage) {
      if (message.type === 'ready') {
        open({ id: 'export', name: document.title, live: false }, embeddedPieces());
        for (const { content } of document.querySelectorAll<HTMLMetaElement>('meta[name=notice]')) {
          send({ type: 'notice', text: content });
        }
      } else if (message.type === 'read') onRead(message.full);
      else if (message.type === 'pickComparison') pickComparison();
    },
    getState: () => undefined,
    setState() {},
  };
}
