import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isObject } from '../../shared/thenable.js';
import { sharedHub, type Hub } from '../../tracing/hub.js';
import { recordSkipped } from '../../tracing/probes/identity.js';
import type { RequestRun } from '../../tracing/scope.js';
import { sideTable } from '../../tracing/side-table.js';
import { narrowStacks, widenStacks } from '../../tracing/stack-room.js';
import { tracing } from '../../tracing/tracer-switch.js';
import { NO_VALUE, type Ending, type OpenSpan, type StepIdentity } from '../../tracing/tracer.js';
import { requestRunOf } from '../http/requests.js';
import type { Callable } from './shape.js';
import { Step } from './step.js';
import { Story } from './story.js';

/** The most that an adapter puts on the stack between one step and the next. */
const FRAMES_PER_STEP = 8;

/** `null` for a request that came while tracing was off. */
const traces = sideTable<object, RequestTrace | null>();

/** The trace of a request, which every framework that handles it shares. Tests may pass anything. */
export function traceOf(request: unknown, response: unknown): RequestTrace | undefined {
  if (!isObject(request)) return undefined;
  const known = traces.get(request);
  if (known !== undefined) return known ?? undefined;
  if (!isEmitter(request) || !isEmitter(response)) return undefined;
  const trace =
    tracing.probes &&
    new RequestTrace(sharedHub(), request as IncomingMessage, response as ServerResponse);
  traces.set(request, trace ?? null);
  return trace;
}

const isEmitter = (value: unknown): value is EventEmitter =>
  typeof (value as Partial<EventEmitter> | undefined)?.on === 'function';

/** Follows one request through a framework's steps. An adapter says what each step does. */
export class RequestTrace {
  readonly story = new Story();
  /** The step that the request waits for. None, while the framework's own code has it. */
  holder: Step | undefined;
  /** The framework is about to answer by itself, whatever steps may still run. */
  isPastSteps = false;
  /** Called as the answer is given, for an adapter that knows only then what was passed over. */
  passedOver: (() => StepIdentity[]) | undefined;
  private readonly run: RequestRun;
  private readonly steps: Step[] = [];
  /** `null` if the request is left out. */
  private span: OpenSpan | null | undefined;
  private route: string | undefined;
  private isAnswered = false;

  constructor(
    readonly hub: Hub,
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    this.run = requestRunOf(hub, request, response);
  }

  /** Opens the request's span, unless the request is left out of the trace. */
  open(): boolean {
    if (this.span !== undefined) return this.span !== null;
    this.span = this.hub.openRequest(this.run) ?? null;
    if (!this.span) return false;
    if (this.route) this.hub.note(this.span, { route: this.route });
    // Over HTTP/2 it is the stream that tells of the answer.
    const outgoing = (this.request as { stream?: unknown }).stream;
    (this.request.httpVersionMajor === 2 && isEmitter(outgoing) ? outgoing : this.response).on(
      'prefinish',
      () => this.finish(),
    );
    // Bound, not a literal: V8 makes a function literal that is assigned to a property in its old
    // generation, from where it keeps the whole request alive. The adapters avoid that too.
    this.run.beforeEnd = this.abandon.bind(this);
    return true;
  }

  /** Says which route has taken the request, by its pattern. */
  takeRoute(route: string): void {
    if (route === this.route) return;
    this.route = route;
    // With a filter, it may be a chain that opens the request.
    if (this.span) this.hub.note(this.span, { route });
  }

  /** Opens a step, which then holds the request. Only after `open` has said yes. */
  begin(identity: StepIdentity, subject: unknown): Step {
    const parent = this.holder;
    const span = this.hub.open(parent?.span ?? this.span!, identity, subject);
    this.holder = new Step(span, identity, parent, subject);
    this.steps.push(this.holder);
    return this.holder;
  }

  /** Calls `work` within a step, or with no step as the framework's own code. */
  call(step: Step | undefined, work: Callable, self: unknown, args: unknown[]): unknown {
    const outer = this.hub.makeCurrent(step?.span ?? this.span ?? this.run);
    const limit = widenStacks(FRAMES_PER_STEP);
    try {
      return work.apply(self, args);
    } finally {
      narrowStacks(limit, FRAMES_PER_STEP);
      this.hub.makeCurrent(outer);
    }
  }

  /** The step whose code is running. Callbacks can lose their context, and then it is the holder. */
  acting(): Step | undefined {
    const { span } = this.hub.scope();
    return (
      this.steps.find((step) => step.span === span) ?? (this.isPastSteps ? undefined : this.holder)
    );
  }

  /** The step has handed the request on, which ends it. */
  passOn(step: Step): void {
    if (step.handlesError && step.isOpen) this.story.caught(step);
    step.hasPassedOn = true;
    this.end(step);
  }

  /** The step has thrown, or handed an error on. */
  threw(step: Step, thrown: unknown): void {
    const isOnlyPassing = step.handlesError && this.story.isPending(thrown);
    if (!step.isOpen && this.story.isPending(thrown)) return this.end(step);
    // It had ended well, and a span that has ended cannot be changed.
    const late = step.isOpen ? undefined : this.reopen(step);
    const thrower = late ?? step;
    this.story.threw(thrower, thrown);
    this.end(thrower, isOnlyPassing ? undefined : { outcome: 'threw', thrown });
    if (!late && !step.hasPassedOn) this.skip(step, 'threw', step.inLine?.(true));
  }

  /** The step has given the answer, though the response may not have ended yet. */
  answer(step: Step | undefined): void {
    if (!step || this.story.answerer) return;
    this.story.answerer = step;
    this.holder = undefined;
    for (let done: Step | undefined = step; done; done = done.parent) {
      done.hasAnswered = true;
      if (!done.isRunning) this.returned(done);
    }
  }

  /** The step has returned, or its promise is fulfilled. It stays open if the request still waits for it. */
  returned(step: Step): void {
    step.isRunning = false;
    if (!step.isOpen || !(step.hasAnswered || this.isAnswered)) return;
    const isAnswerer = step === this.story.answerer;
    const status = isAnswerer ? `${this.response.statusCode}` : undefined;
    this.close(step, { outcome: 'ok', status });
    if (isAnswerer) this.skip(step, 'answered', step.inLine?.(false));
  }

  /** Ends a step, and gives the request back to whoever had it before. */
  end(step: Step, ending?: Ending): void {
    this.holder = step.parent?.isOpen ? step.parent : undefined;
    this.close(step, ending);
  }

  /** Records the steps that did not run because of what `step` did. */
  skip(step: Step, deed: string, passedOver: StepIdentity[] = [], within = step.parent): void {
    for (const identity of passedOver)
      recordSkipped(this.hub, within?.span ?? this.span!, identity, `${step.quoted} ${deed}`);
  }

  private close(step: Step, ending: Ending | undefined): void {
    step.isOpen = false;
    this.hub.close(step.span, ending?.outcome === 'threw' ? NO_VALUE : step.subject, ending);
  }

  private reopen({ identity, parent, subject }: Step): Step {
    const span = this.hub.open(parent?.span ?? this.span!, identity, NO_VALUE);
    return new Step(span, identity, parent, subject);
  }

  private finish(): void {
    if (this.isAnswered) return;
    this.answer(this.acting());
    this.isAnswered = true;
    const answer = (this.run.answer = this.story.tell());
    for (const identity of this.passedOver?.() ?? [])
      recordSkipped(this.hub, this.span!, identity, answer?.reason ?? '');
  }

  /** The request is over. If it has no answer, the client has left. */
  private abandon(): void {
    const { holder } = this;
    if (this.isAnswered) return;
    // An answer that was under way, such as a stream of events.
    if (this.response.headersSent) return this.answer(holder);
    this.run.answer = this.story.tellUnanswered(holder);
  }
}
