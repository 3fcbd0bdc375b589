import {
  inOrder,
  titleOf,
  type Call,
  type Definition,
  type StageList,
  type Step,
} from '../shared/pipeline-definition.js';
import { refuseInstanceFields, type PipelineSettings } from '../pipeline/declarations.js';
import { processWith, styleOf } from '../pipeline/processor.js';
import { stageStep } from '../pipeline/stage-step.js';
import { ownName } from '../shared/step-name.js';
import { tracing } from '../pipeline/probe.js';
import { callingAsync, isAsyncFunction } from './calling-async.js';
import {
  blameMiddleware,
  middlewareStep,
  notPromise,
  type ListSettings,
} from './middleware-step.js';

export type MiddlewareSettings = ListSettings & PipelineSettings;

const returnPayload: Call = (payload) => payload;

/** Calls `step` with `next`, so that it always gives a promise and never throws. */
const promising =
  (step: Call, next?: Call): Call =>
  (payload) => {
    try {
      const output = step(payload, next);
      return output instanceof Promise ? output : Promise.resolve(output);
    } catch (thrown) {
      return Promise.reject(thrown);
    }
  };

/** A middleware list with its settings. It prepares them at the first run, so that `pipe` stays cheap. */
export class MiddlewareRunner implements Definition {
  readonly kind: Definition['kind'];
  readonly name: string | undefined;
  readonly stages: StageList;
  private prepared: Step[] | undefined;
  /** The whole list as one function, for untraced runs that end nowhere. */
  private composed: Call | undefined;

  constructor(readonly settings: MiddlewareSettings) {
    this.kind = settings.isAsync ? 'async-middleware' : 'middleware';
    this.name = settings.name;
    this.stages = settings.stages;
  }

  /** `entry` is the function that the user called, by which a trace finds the call. */
  run(payload: unknown, destination: unknown, entry: object): unknown {
    const { composed } = this;
    if (composed && destination === undefined && !tracing.probes) return composed(payload);
    if (!this.settings.isAsync) return this.start(payload, destination, returnPayload, entry);
    return promising(() => this.start(payload, destination, returnPayload, entry))(payload);
  }

  runNested(payload: unknown, next = returnPayload): unknown {
    return this.start(payload, undefined, next);
  }

  private start(payload: unknown, destination: unknown, end: Call, entry?: object): unknown {
    const { settings } = this;
    const listed = (this.prepared ??= this.prepare());
    const steps =
      destination === undefined ? listed : [...listed, this.destinationStep(destination)];
    const { probes } = tracing;
    if (probes) {
      const nested = settings.isAsync ? 'nested' : 'nested-sync';
      const style = settings.processor === undefined ? nested : styleOf(settings.processor);
      const process = (calls: readonly Call[]): unknown => this.compose(steps, calls, end)(payload);
      return probes.pipeline({ name: this.name, steps, style, entry, payload, process });
    }
    const first = this.compose(
      steps,
      steps.map((step) => step.call),
      end,
    );
    if (steps === listed && end === returnPayload) this.composed = first;
    return first(payload);
  }

  private prepare(): Step[] {
    const { settings } = this;
    refuseInstanceFields(settings);
    return inOrder(this.stages).map((given, index) => middlewareStep(settings, given, index));
  }

  private destinationStep(given: unknown): Step {
    const step = stageStep(given, () => this.blameDestination(given));
    const { call } = step;
    return { ...step, call: (payload) => call(payload), isDestination: true };
  }

  private blameDestination(given: unknown): string {
    return `${titleOf(this.name)}: the destination ${ownName(given) ?? ''}`.trimEnd();
  }

  private blame({ given, isDestination }: Step, index: number): () => string {
    return isDestination
      ? () => this.blameDestination(given)
      : blameMiddleware(this.settings, given, index);
  }

  /** Joins `step` to `next`, holding it to this pipeline's promise: always one, or never. */
  private join(step: Step, index: number, call: Call, next: Call): Call {
    if (this.settings.isAsync)
      return isAsyncFunction(call) ? callingAsync(call, next) : promising(call, next);
    const blame = this.blame(step, index);
    return (payload) => notPromise(call(payload, next), blame);
  }

  /** Like `join`, for a processor, which calls the step with whatever arguments it chooses. */
  private forwarding(step: Step, index: number, call: Call): Call {
    if (!this.settings.isAsync) {
      const blame = this.blame(step, index);
      return (...args) => notPromise(call(...args), blame);
    }
    return (...args) => {
      if (typeof args[1] === 'function') args[1] = promising(args[1] as Call);
      try {
        return Promise.resolve(call(...args));
      } catch (thrown) {
        return Promise.reject(thrown);
      }
    };
  }

  private compose(steps: readonly Step[], calls: readonly Call[], end: Call): Call {
    const { isAsync, processor } = this.settings;
    if (processor === undefined) {
      const last = isAsync && end === returnPayload ? promising(end) : end;
      return calls.reduceRight<Call>(
        (next, call, index) => this.join(steps[index], index, call, next),
        last,
      );
    }
    const stages = calls.map((call, index) => this.forwarding(steps[index], index, call));
    if (end !== returnPayload) stages.push((payload) => end(payload));
    const process: Call = (payload) => processWith(this.name, processor, payload, stages);
    return isAsync ? promising(process) : process;
  }
}
