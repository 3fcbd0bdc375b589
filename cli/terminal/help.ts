import { colours } from './colours.js';

export const TRACE_ARGUMENT =
  'a .chaintrace file, the JSON of OTLP, Jaeger, Tempo or Zipkin, or a folder of them';

/** Text to go after a command's help. */
export const examples = (...lines: string[]): string =>
  ['', colours.bold('Examples:'), ...lines.map((line) => `  ${line}`)].join('\n');
