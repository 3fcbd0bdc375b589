// Real VS Code with the built extension follows a program that writes 100,000 spans a second, with
// values, through "Run with Tracing". Its source is open, so lenses are kept up to date too. The lag
// is how long ago the newest run on show began. The peer is the same at 1,000 spans a second.
import { inOwnProcess, median, report } from '../measure.mjs';

const { busy, quiet } = inOwnProcess(new URL('./in-editor.mjs', import.meta.url), [], {
  nodeOptions: ['--import', 'tsx'],
});

const name = `In VS Code at ${busy.rate.toLocaleString('en-US')} spans a second, the newest run`;
const peerName = '1,000 spans a second';
report({
  name: `${name}, median`,
  ours: median(busy.lags),
  peer: median(quiet.lags),
  peerName,
  unit: 'ms',
});
report({ name: `${name}, at worst`, ours: Math.max(...busy.lags), unit: 'ms', limit: 3000 });
