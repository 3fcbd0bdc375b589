import { Option, type Command } from 'commander';
import {
  createWriteStream,
  existsSync,
  fchmodSync,
  fstatSync,
  openSync,
  mkdirSync,
  readFileSync,
  realpathSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import {
  exportHtml,
  exportTrace,
  holdsValues,
  type DataFormat,
  type Trace,
} from '../../trace/index.js';
import { causeOf, CommandError } from '../terminal/exit.js';
import { examples, TRACE_ARGUMENT } from '../terminal/help.js';
import { print, printWarning, type Chunks } from '../terminal/output.js';
import { readTrace } from '../traces/read-trace.js';

type Format = DataFormat | 'html';

interface Options {
  format: Format;
  out?: string;
  values: boolean;
}

const OWNER_ONLY = 0o600;

const FORMATS: Record<Format, string> = {
  json: 'the spans and warnings, for scripts',
  html: 'the whole timeline in one offline file',
  chrome: "for Perfetto and Chrome's Performance panel",
  otlp: 'OTLP JSON, for an OpenTelemetry back end',
};

export function addExportCommand(program: Command): void {
  const formats = Object.entries(FORMATS).map(([name, use]) => `  ${name.padEnd(8)}${use}`);
  program
    .command('export')
    .summary('write a trace as JSON, HTML, a Chrome trace or OTLP')
    .description(['Write a trace in another format:', ...formats].join('\n'))
    .argument('<trace>', TRACE_ARGUMENT)
    .addOption(
      new Option('--format <format>', 'what to write')
        .choices(Object.keys(FORMATS))
        .makeOptionMandatory(),
    )
    .option('--out <file>', 'where to write it (default: standard output)')
    .option('--no-values', "leave out the previews of the program's data")
    .addHelpText(
      'after',
      examples(
        'chainscope export traces --format html --no-values --out timeline.html',
        'chainscope export traces --format json | jq .spans',
      ),
    )
    .action(async (path: string, { format, out, values }: Options) => {
      const trace = readTrace(path, { values });
      const chunks = format === 'html' ? asPage(trace, path) : exportTrace(trace, format);
      if (out !== undefined) refuseToOverwrite(trace, out);
      await (out === undefined ? print(chunks) : writeFile(out, chunks));
      if (holdsValues(trace, format)) {
        printWarning("This export holds the program's values. --no-values leaves them out.");
      }
    });
}

function asPage(trace: Trace, path: string): Chunks {
  const built = (name: string) => readFileSync(join(__dirname, '..', 'timeline', name), 'utf8');
  const title = basename(resolve(path));
  return exportHtml(trace, { title, script: built('timeline.js'), style: built('timeline.css') });
}

function refuseToOverwrite(trace: Trace, out: string): void {
  const real = (path: string) => (existsSync(path) ? realpathSync(path) : resolve(path));
  if (trace.processes.some(({ file }) => real(file) === real(out))) {
    throw new CommandError(`${out} is part of the trace being read. Give --out another file.`);
  }
}

async function writeFile(out: string, chunks: Chunks): Promise<void> {
  try {
    if (!existsSync(dirname(out))) mkdirSync(dirname(out), { recursive: true });
    await pipeline(chunks, createWriteStream(out, { fd: openPrivately(out) }));
  } catch (error) {
    throw new CommandError(`Cannot write ${out}: ${causeOf(error)}.`);
  }
}

/** For its owner only, like the trace. A file that was there already keeps its mode unless told. */
function openPrivately(out: string): number {
  const descriptor = openSync(out, 'w', OWNER_ONLY);
  try {
    if (fstatSync(descriptor).isFile()) fchmodSync(descriptor, OWNER_ONLY);
  } catch (error) {
    printWarning(`Others may be able to read ${out}: its mode cannot be set (${causeOf(error)}).`);
  }
  return descriptor;
}
