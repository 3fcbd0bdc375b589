// oxlint-disable-next-line no-restricted-imports -- an optional peer, which only `chainscope/otel` loads
import * as otel from '@opentelemetry/api';
import type { Consumer, Note, StartedSpan } from '../consumer.js';
import { sharedHub, type Hub } from '../hub.js';
import type { SpanError } from '../span.js';
import type { Ending } from '../tracer.js';
import { createPreviewer, type Previewer } from '../values/preview.js';
import { describeThrown } from '../values/thrown.js';

/** The wall clock counts whole milliseconds, so only a gap wider than this is a drift from it. */
const CLOCK_TOLERANCE_MS = 3;

const LONGEST_ATTRIBUTE = 1000;

/** Under this key a context holds the span of ours that it was made in. */
const STEP = otel.createContextKey('chainscope.step');

interface Counterpart {
  readonly span: otel.Span;
  /** When the monotonic clock began. One value for a whole run keeps its spans inside each other. */
  readonly origin: number;
}

/**
 * Makes runs, phases, steps and attempts OpenTelemetry spans, through the provider that the
 * application registered. Returns a function that turns this off.
 */
export function enableOpenTelemetry(): () => void {
  const hub = sharedHub();
  return hub.share('opentelemetry', () => hub.join(new Bridge(hub)));
}

class Bridge implements Consumer {
  private readonly counterparts = new WeakMap<StartedSpan, Counterpart>();

  private readonly previewer: Previewer;

  constructor(private readonly hub: Hub) {
    this.previewer = createPreviewer(hub.platform);
  }

  /** Sampling is the provider's business. */
  accepts(): boolean {
    return true;
  }

  start(started: StartedSpan, parent: StartedSpan | undefined): void {
    const outer = parent && this.counterparts.get(parent);
    const active = otel.context.active();
    // What is active may be a span that a step made for itself, or none, if it asked for a root.
    const followsActive =
      !outer || active.getValue(STEP) === outer.span || (isChain(started) && carriesContext());
    const context = followsActive ? active : otel.trace.setSpan(active, outer.span);
    const origin = outer && !isChain(started) ? outer.origin : this.origin();
    const options = { attributes: attributesOf(started), startTime: this.timeFrom(origin) };
    const span = this.hub.unseen(() =>
      otel.trace.getTracer('chainscope').startSpan(started.name, options, context),
    );
    this.counterparts.set(started, { span, origin });
  }

  note(started: StartedSpan, { label }: Note): void {
    if (typeof label === 'string')
      this.counterparts.get(started)?.span.setAttribute('chainscope.label', this.safe(label)!);
  }

  end(started: StartedSpan, _output: unknown, ending: Ending | undefined): void {
    const counterpart = this.counterparts.get(started);
    if (!counterpart) return;
    const { span, origin } = counterpart;
    const time = this.timeFrom(origin);
    span.setAttribute('chainscope.outcome', ending?.outcome ?? 'ok');
    if (ending && span.isRecording()) this.explain(span, ending, time);
    this.hub.unseen(() => span.end(time));
  }

  wrap<Value>(started: StartedSpan, work: () => Value): () => Value {
    const span = this.counterparts.get(started)?.span;
    if (!span) return work;
    const context = otel.trace.setSpan(otel.context.active(), span).setValue(STEP, span);
    // Bound, since middleware nests on the stack and a closure would be one more frame.
    return otel.context.with.bind(otel.context, context, work) as () => Value;
  }

  private explain(span: otel.Span, ending: Ending, time: otel.HrTime): void {
    const { outcome, policy } = ending;
    const status = this.safe(ending.status);
    span.setAttributes({
      'chainscope.status': status,
      'chainscope.reason': this.safe(ending.reason),
      'chainscope.policy': policy,
    });
    if ('thrown' in ending) {
      const error = describeThrown(ending.thrown, this.hub.platform, this.previewer);
      span.addEvent('exception', exceptionAttributes(error), time);
      markFailed(span, error.name, error.message);
    } else if (outcome === 'failed' || outcome === 'again') {
      markFailed(span, status ?? outcome, status ?? outcome);
    }
  }

  private safe(text: string | undefined): string | undefined {
    return text && this.previewer.text(text, LONGEST_ATTRIBUTE);
  }

  /** The process's own origin, unless the wall clock has since been set or the machine has slept. */
  private origin(): number {
    const { about, now } = this.hub.platform;
    const byWallClock = Date.now() - now();
    return Math.abs(byWallClock - about.origin) > CLOCK_TOLERANCE_MS ? byWallClock : about.origin;
  }

  private timeFrom(origin: number): otel.HrTime {
    const ms = (origin % 1000) + this.hub.platform.now();
    return [Math.floor(origin / 1000) + Math.floor(ms / 1000), Math.floor((ms % 1000) * 1e6)];
  }
}

/** Without a context manager nothing is ever active, which says nothing of what the program wants. */
function carriesContext(): boolean {
  const context = otel.ROOT_CONTEXT.setValue(STEP, true);
  return otel.context.with(context, () => otel.context.active() === context);
}

const isChain = ({ kind }: StartedSpan): boolean =>
  kind === 'run' || kind === 'pipeline' || kind === 'chain';

function attributesOf(span: StartedSpan): otel.Attributes {
  const { kind, name, location, attempt, delay } = span;
  const attributes: otel.Attributes = { 'chainscope.kind': kind };
  if (!isChain(span) && kind !== 'phase') {
    attributes['chainscope.attempt'] = attempt;
    attributes['code.function.name'] = name;
  }
  if (delay > 0) attributes['chainscope.delay'] = delay;
  if (location) {
    attributes['code.file.path'] = location.file;
    attributes['code.line.number'] = location.line;
    attributes['code.column.number'] = location.column;
  }
  return attributes;
}

function exceptionAttributes({ name, message, stack, ...causes }: SpanError): otel.Attributes {
  return {
    'exception.type': name,
    'exception.message': message,
    ...(stack !== undefined && { 'exception.stacktrace': stack }),
    ...(Object.keys(causes).length > 0 && { 'chainscope.error': JSON.stringify(causes) }),
  };
}

function markFailed(span: otel.Span, type: string, message: string): void {
  span.setAttribute('error.type', type);
  span.setStatus({ code: otel.SpanStatusCode.ERROR, message });
}
