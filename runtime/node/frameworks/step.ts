import type { OpenSpan, StepIdentity } from '../../tracing/tracer.js';

/** One call of a middleware, a hook or a handler. */
export class Step {
  isOpen = true;
  /** It has not returned, or its promise has not settled. */
  isRunning = true;
  hasPassedOn = false;
  hasAnswered = false;
  /** It was given an error to deal with. */
  handlesError = false;
  /** What users call the function that it passes the request on with, if it has one. */
  nextName: string | undefined = 'next';
  /** The steps that are certain to come next. With `isError`, an error handler ends the line. */
  inLine: ((isError: boolean) => StepIdentity[]) | undefined;

  constructor(
    readonly span: OpenSpan,
    readonly identity: StepIdentity,
    /** The step that called into the list which this one is in. */
    readonly parent: Step | undefined,
    /** The request or context, which is recorded as the step got it and as it left it. */
    readonly subject: unknown,
  ) {}

  /** As a sentence quotes it. */
  get quoted(): string {
    return `\`${this.identity.name}\``;
  }
}
