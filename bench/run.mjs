// Usage: node bench/run.mjs [suite...]   Each suite is a folder here with an index.mjs.
import { cpus } from 'node:os';

const SUITES = [
  'runtime',
  'tracing',
  'frameworks',
  'stepping',
  'server',
  'reading',
  'timeline',
  'following',
];

const asked = process.argv.slice(2);
const unknown = asked.find((suite) => !SUITES.includes(suite));
if (unknown) {
  console.error(`There is no suite '${unknown}'. The suites are ${SUITES.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0].model}`);
for (const suite of asked.length > 0 ? asked : SUITES) {
  console.log(`\n${suite}`);
  await import(`./${suite}/index.mjs`);
}
