import type { ServerResponse } from 'node:http';
import type { Ending, StepIdentity } from '../../../tracing/tracer.js';
import type { RequestTrace } from '../request-trace.js';
import { isCallable, type Callable } from '../shape.js';
import type { Step } from '../step.js';
import { sourceOf } from '../wrappers.js';

/** What is read of Koa's context. These are plain fields, so that no getter of the program's runs. */
export interface Context {
  req: unknown;
  res: ServerResponse;
  response: { _body?: unknown; _explicitStatus?: boolean };
  /** @koa/router's. */
  _matchedRoute?: unknown;
  _matchedParams?: WeakMap<object, unknown>;
}

const NOT_FOUND = 404;

/** The step whose `next` is being called. Where one `next` leads to another, it is the first. */
let caller: Step | undefined;

/** A request's way in and out through Koa's steps. Koa answers after them, with what they have set. */
export class Onion {
  private body: unknown;
  private status: number | undefined;
  private readonly running: Step[] = [];
  /** The step whose `next` rejected last. */
  private offered: Step | undefined;

  constructor(
    private readonly trace: RequestTrace,
    private readonly context: Context,
  ) {}

  begin(identity: StepIdentity): Step {
    if (caller) this.trace.holder = caller;
    caller = undefined;
    this.noteAnswer(this.trace.holder);
    const step = this.trace.begin(identity, this.context);
    this.running.push(step);
    return step;
  }

  watchNext(step: Step, original: Callable): Callable {
    const next = () => {
      // Else a Step Into would stop in koa-compose.
      this.trace.hub.observer?.enter();
      step.hasPassedOn = true;
      this.noteAnswer(step);
      caller ??= step;
      try {
        return original();
      } finally {
        caller = undefined;
      }
    };
    return next;
  }

  /** Credits `step` with what has changed since last asked. One body for another is only a rewording. */
  noteAnswer(step: Step | undefined): void {
    const { response, res } = this.context;
    const { story } = this.trace;
    const status =
      response._explicitStatus || res.statusCode !== NOT_FOUND ? res.statusCode : undefined;
    const isFirstBody = response._body !== this.body && (!story.answerer || this.body == null);
    if ((status !== this.status || isFirstBody) && step && !res.writableEnded)
      story.answerer = step;
    this.status = status;
    this.body = response._body;
  }

  settle(step: Step, ending: Ending | undefined): void {
    const { trace, running } = this;
    const { story, holder } = trace;
    this.noteAnswer(step);
    running.splice(running.lastIndexOf(step), 1);
    const isEarly = running.some(({ parent }) => parent === step);
    if (ending) {
      story.threw(step, ending.thrown);
      this.offered = step.parent;
    } else if (this.offered === step) story.caught(this.hasCaught(step) ? step : undefined);
    else if (isEarly) story.lapse = { step, how: 'did not wait for `next`' };
    else if (!step.hasPassedOn)
      story.lapse ??= { step, how: 'did not call `next`, and no step answered' };

    if (!step.hasPassedOn) {
      const deed = ending ? 'threw' : story.answerer === step ? 'answered' : 'did not call `next`';
      trace.skip(step, deed, step.inLine?.(false), step);
    }
    step.isRunning = false;
    trace.end(step, ending);
    if (!isEarly && holder !== step) trace.holder = holder;
    if (!step.parent) trace.isPastSteps = true;
  }

  /** A step that ends well after a rejection may just have dropped the promise. */
  private hasCaught(step: Step): boolean {
    const { definition } = step.identity;
    if (this.trace.story.answerer === step) return true;
    return isCallable(definition) && /\bcatch\b|\.then\(/.test(sourceOf(definition));
  }
}
