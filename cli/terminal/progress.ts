const QUIET_MS = 500;
const EVERY_MS = 100;
const CLEAR_LINE = '\r\u001b[K';

/** Shows how far long work has come, on a terminal only. Short work shows nothing. */
export function showProgress(label: string, total: number) {
  const isWanted = process.stderr.isTTY && process.env.TERM !== 'dumb' && total > 0;
  let done = 0;
  let due = performance.now() + QUIET_MS;
  let isShown = false;
  return {
    advance(amount: number): void {
      done += amount;
      if (!isWanted || performance.now() < due) return;
      due = performance.now() + EVERY_MS;
      isShown = true;
      const percent = Math.min(100, Math.floor((done / total) * 100));
      process.stderr.write(`${CLEAR_LINE}${label} ${percent}%`);
    },
    clear(): void {
      if (isShown) process.stderr.write(CLEAR_LINE);
    },
  };
}
