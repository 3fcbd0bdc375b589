import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** Runs a script in a process of its own, and parses the JSON on the last line that it prints. */
export function inOwnProcess(scriptUrl, args = [], { nodeOptions = [], env = {} } = {}) {
  const output = execFileSync(
    process.execPath,
    [...nodeOptions, fileURLToPath(scriptUrl), ...args],
    {
      encoding: 'utf8',
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  return JSON.parse(output.trim().split('\n').at(-1));
}

const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

/** Prints one measure. With a `peer`, `limit` bounds the ratio; without, it bounds `ours`. */
export function report({ name, ours, peer, peerName, unit, limit }) {
  const judged = peer === undefined ? ours : ours / peer;
  const against =
    peer === undefined ? '' : ` / ${peerName} ${figure(peer)} = ${judged.toFixed(2)} x`;
  const verdict =
    limit === undefined ? '' : `  (at most ${limit}: ${judged <= limit ? 'met' : 'MISSED'})`;
  console.log(`  ${name}: ${figure(ours)} ${unit}${against}${verdict}`);
}
