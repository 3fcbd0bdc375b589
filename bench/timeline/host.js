// Runs in the page, before the timeline, and plays the editor's part.
const SLICE = 256 * 1024;
const SPANS_A_SECOND = 100_000;
const MOST_UNANSWERED = 4;

const onRead = [];
let redraws = 0;
let bytes;

window.acquireVsCodeApi = () => ({
  postMessage: ({ type }) => type === 'read' && onRead.shift()(),
  getState() {},
  setState() {},
});

const { clearRect } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.clearRect = function (...area) {
  redraws++;
  clearRect.apply(this, area);
};

const nextFrame = () => new Promise(requestAnimationFrame);
const begin = (live) =>
  postMessage({ type: 'session', session: { id: 'bench', name: 'bench', live } });

function send(from, to, pending) {
  const slice = bytes.slice(from, to);
  const message = { type: 'bytes', session: 'bench', file: 'bench', bytes: slice, pending };
  postMessage(message, '*', [slice.buffer]);
  return new Promise((resolve) => onRead.push(resolve));
}

async function untilRowsArePainted() {
  while (!document.querySelector('[role=treeitem]')) await nextFrame();
  await nextFrame();
  return performance.now();
}

window.bench = {
  async fetch() {
    bytes = new Uint8Array(await (await fetch('trace')).arrayBuffer());
  },

  parseEachLine() {
    const started = performance.now();
    const decoder = new TextDecoder();
    let rest = '';
    for (let at = 0; at < bytes.length; at += SLICE) {
      const lines = (rest + decoder.decode(bytes.subarray(at, at + SLICE), { stream: true })).split(
        '\n',
      );
      rest = lines.pop();
      for (const line of lines) JSON.parse(line);
    }
    return performance.now() - started;
  },

  async load() {
    const started = performance.now();
    const painted = untilRowsArePainted();
    begin(false);
    const answers = [];
    for (let at = 0; at < bytes.length; at += SLICE) {
      answers.push(send(at, at + SLICE, Math.max(0, bytes.length - at - SLICE)));
      await answers.at(-MOST_UNANSWERED);
    }
    await answers.at(-1);
    await nextFrame();
    bytes = undefined;
    return { whole: performance.now() - started, firstRows: (await painted) - started };
  },

  /** Each frame pans the zoomed waterfall sideways, and scrolls the longer list by five rows. */
  async pan(frames) {
    const [runs, tree] = ['listbox', 'tree'].map((role) =>
      document.querySelector(`[role=${role}]`),
    );
    const list = runs.scrollHeight > tree.scrollHeight ? runs : tree;
    const wheel = (target, turn) =>
      target.dispatchEvent(new WheelEvent('wheel', { bubbles: true, cancelable: true, ...turn }));
    wheel(tree, { ctrlKey: true, deltaY: -240, clientX: 700 });
    const times = [];
    for (let frame = 0; frame < frames; frame++) {
      await nextFrame();
      const direction = frame % 40 < 20 ? 1 : -1;
      const [started, drawn] = [performance.now(), redraws];
      wheel(tree, { deltaX: 10 * direction });
      // A list that is too tall for the browser handles the wheel itself.
      if (wheel(list, { deltaY: 110 * direction })) list.scrollTop += 110 * direction;
      list.dispatchEvent(new Event('scroll'));
      // Rendering follows in microtasks.
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
      times.push(performance.now() - started);
      if (redraws === drawn) throw new Error('The pan drew nothing in the time measured.');
    }
    return times;
  },

  /** Sends the spans at a live program's pace, ten times a second. Gives the time between frames. */
  async follow(spans) {
    const gaps = [];
    let isOver = false;
    void (async () => {
      for (let last = await nextFrame(); !isOver; last += gaps.at(-1))
        gaps.push((await nextFrame()) - last);
    })();
    begin(true);
    const started = performance.now();
    const bytesPerMs = ((bytes.length / spans) * SPANS_A_SECOND) / 1000;
    for (let at = 0; at < bytes.length;) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      const written = Math.min(
        bytes.length,
        Math.floor((performance.now() - started) * bytesPerMs),
      );
      for (let to; at < written; at = to)
        await send(at, (to = Math.min(written, at + SLICE)), written - to);
    }
    isOver = true;
    return { gaps, lag: performance.now() - started - bytes.length / bytesPerMs };
  },
};
