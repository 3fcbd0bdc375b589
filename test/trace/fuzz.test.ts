import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SpanList } from '../../runtime/tracing/consumers/span-list.js';
import {
  compare,
  criticalPath,
  locationFigures,
  phaseStrip,
  runningSpans,
  warningsOf,
  whyStopped,
  writeChaintrace,
  type Trace,
} from '../../trace/index.js';
import { parsed } from '../../trace/reading/fields.js';
import { isPreview } from '../../trace/reading/json-check.js';
import { placeOrders } from './shop.js';
import { contentsOf, exported, header, linesOf, read, spansOf, written } from './traces.js';

const SEEDED = { seed: 20_260_214, numRuns: 200 };

const text = await written(placeOrders, { values: true });
const shop = Buffer.from(text);
const otlp = exported(read(shop), 'otlp');
const chunking = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 900 })),
  {
    minLength: 1,
  },
);

/** What the runtime's own gatherer makes of the lines that are JSON. */
function wholeRecordsOf(lines: string) {
  const list = new SpanList();
  for (const line of lines.split('\n')) {
    let record;
    try {
      record = JSON.parse(line);
    } catch {
      continue;
    }
    if ('start' in record) list.writeStart(record);
    else if ('end' in record) list.writeEnd(record);
    else list.write(record);
  }
  return list.finish();
}

/** Asks all that any view asks. */
function useFully(trace: Trace) {
  for (let span = 0; span < trace.size; span++) {
    if (trace.chain(span) !== span && trace.root(span) !== span) continue;
    expect(whyStopped(trace, span).text).toMatch(/\.$/);
    phaseStrip(trace, span);
    criticalPath(trace, span).segments(span);
  }
  runningSpans(trace);
  locationFigures(trace);
  expect(compare({ trace }, { trace }).filter(({ isChanged }) => isChanged)).toEqual([]);
  expect(spansOf(trace)).toHaveLength(trace.size);
  const { traceEvents } = JSON.parse(exported(trace, 'chrome'));
  expect(traceEvents.filter(({ ph }) => ph === 'X')).toHaveLength(trace.size);
  JSON.parse(exported(trace, 'otlp'));
  expect(read([...writeChaintrace(trace)].join('')).size).toBe(trace.size);
}

test('cut anywhere and fed in any chunks, a file gives every whole record', () => {
  fc.assert(
    fc.property(fc.nat(shop.length), chunking, (length, cuts) => {
      const kept = shop.subarray(0, length);
      const { spans, warnings } = contentsOf(read(kept, {}, cuts));
      expect(spans).toEqual(wholeRecordsOf(kept.toString()));
      const isCutInLine = shop[length] !== 0x0a && shop[length - 1] !== 0x0a;
      expect(warnings).toHaveLength(isCutInLine ? 1 : 0);
    }),
    SEEDED,
  );
});

test.each(
  Object.entries({
    gzip: gzipSync(shop),
    'UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    OTLP: Buffer.from(otlp),
    'laid-out OTLP': Buffer.from(JSON.stringify(JSON.parse(otlp), null, 1)),
  }),
)('%s reads the same in any chunks, whole or cut anywhere', (_, bytes) => {
  const lengths = fc.oneof(fc.constant(bytes.length), fc.nat(bytes.length));
  const whole = spansOf(read(bytes)).map(({ id }) => id);
  expect(whole).toHaveLength(read(shop).size);
  fc.assert(
    fc.property(lengths, chunking, (length, cuts) => {
      const kept = bytes.subarray(0, length);
      const { spans, warnings } = contentsOf(read(kept, {}, cuts));
      expect(spans).toEqual(spansOf(read(kept)));
      expect(whole).toEqual(expect.arrayContaining(spans.map(({ id }) => id)));
      expect(length < bytes.length || warnings.length === 0).toBe(true);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test('any name and any value come back as they were written', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'"\\},:a'.split('')) }),
  );
  const time = fc.oneof(fc.nat(), fc.maxSafeNat());
  const spans = fc.array(fc.tuple(name, time, fc.jsonValue(), fc.jsonValue()));
  fc.assert(
    fc.property(spans, chunking, (given, cuts) => {
      const records = given
        .toSorted(([, a], [, b]) => a - b)
        .flatMap(([name, ns, input, output], at) => [
          { start: at + 1, kind: 'stage', name, ns, input },
          { end: at + 1, ns, output },
        ]);
      const lines = linesOf(header(), ...records);
      expect(contentsOf(read(lines, {}, cuts))).toEqual({
        spans: wholeRecordsOf(lines),
        warnings: [],
      });
    }),
    SEEDED,
  );
});

test('a line read from its bytes means what JSON.parse makes of it', () => {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.nat(2),
    fc.constantFrom('', ...'"\\{}[],:0-.e \t\r'.split('')),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 20 }), (edits) => {
      const [first, ...lines] = text.split('\n');
      const body = edits.reduce(
        (all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length),
        lines.join('\n'),
      );
      // Only `JSON.parse` reads a line that opens with a space.
      const indented = body.replace(/(?<=^|\n)/g, ' ');
      expect(contentsOf(read(`${first}\n${body}`))).toEqual(
        contentsOf(read(`${first}\n${indented}`)),
      );
    }),
    SEEDED,
  );
});

test.each(Object.entries({ plain: shop, gzip: gzipSync(shop), OTLP: Buffer.from(otlp) }))(
  'no damage to the bytes of a %s file makes anything throw',
  (_, whole) => {
    const flips = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1 });
    fc.assert(
      fc.property(flips, (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, byte] of changes) bytes[at] = byte;
        useFully(read(bytes));
      }),
      { ...SEEDED, numRuns: 60 },
    );
  },
);

test('no records make anything throw, whatever their fields hold', () => {
  const id = fc.integer({ min: 1, max: 8 });
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(1e20, -1e20, 0.5, -1, 2 ** 53),
  );
  const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 12 }, odd);
  const oneOf = (words: string) => mostly(fc.constantFrom(...words.split(' ')));
  const [ids, ns] = [mostly(id), mostly(fc.nat(50))];
  const record = fc.oneof(
    {
      weight: 1,
      arbitrary: fc.record({ format: fc.constant('chaintrace'), origin: ns, pid: ids, title: odd }),
    },
    {
      weight: 1,
      arbitrary: fc.record({ location: ids, file: oneOf('a.js'), line: ids, column: ids }),
    },
    { weight: 1, arbitrary: fc.record({ pause: ns, resume: ns, pid: ids }) },
    {
      weight: 12,
      arbitrary: fc.record(
        {
          start: ids,
          parent: ids,
          kind: oneOf('run phase hook pipeline stage middleware external future'),
          name: oneOf('mid before a __proto__'),
          ns,
          loc: ids,
          attempt: ids,
          delay: ns,
          input: odd,
        },
        { requiredKeys: ['start', 'kind', 'name', 'ns'] },
      ),
    },
    {
      weight: 12,
      arbitrary: fc.record(
        {
          end: ids,
          ns,
          outcome: oneOf('failed threw again incomplete skipped'),
          status: oneOf('x'),
          error: mostly(fc.record({ name: oneOf('Error'), message: oneOf('m'), stack: odd })),
          reason: oneOf('`a` ` because'),
          stoppedBy: ids,
          policy: oneOf('jumpOnFailure keepRunningOnDone'),
        },
        { requiredKeys: ['end', 'ns'] },
      ),
    },
  );
  fc.assert(
    fc.property(fc.array(record, { minLength: 15, maxLength: 40 }), (records) => {
      const trace = read(linesOf(header(), ...records));
      useFully(trace);
      expect(warningsOf(trace).length).toBeLessThan(14);
    }),
    SEEDED,
  );
});

test('a preview is taken from its bytes exactly when it is JSON', () => {
  const pieces = ['{', '}', '[', ']', '"a"', '"', '\\', ':', ',', '-', '.', '0', '12', 'e', 'null'];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''));
  const spoiled = fc
    .tuple(fc.json({ maxDepth: 2 }), fc.nat(20), fc.nat(1), fc.constantFrom('', ...pieces))
    .map(([json, at, length, put]) => json.slice(0, at) + put + json.slice(at + length));
  fc.assert(
    fc.property(fc.oneof(soup, spoiled), (json) => {
      const line = Buffer.from(`${json}}\n`);
      expect(isPreview(line, 0, line.length - 2)).toBe(parsed(json) !== undefined);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
