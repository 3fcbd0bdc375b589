import { tracing } from './probe.js';
import {
  inOrder,
  type Call,
  type Definition,
  type StageList,
  type Step,
} from '../shared/pipeline-definition.js';
import { refuseInstanceFields, type PipelineSettings } from './declarations.js';
import { inSequence } from './in-sequence.js';
import { processWith, styleOf, withNativePromise, type Style } from './processor.js';
import { blameStage, stageStep } from './stage-step.js';

type Run = (payload: unknown) => unknown;

/** Where code may be generated, `unroll` makes a faster `inSequence` for one pipeline's stages. */
export const hotPath: { unroll?: (stages: readonly Call[]) => Run | undefined } = {};

/** Generating code costs about as much as this many runs save. */
const HOT_RUNS = 500;

/** A pipeline's stages and processor. It prepares them at the first run, so that `pipe` stays cheap. */
export class StageRunner implements Definition, PipelineSettings {
  readonly kind = 'stages';
  private steps: Step[] | undefined;
  private style: Style = 'chained';
  private untraced: Run | undefined;

  constructor(
    readonly name: string | undefined,
    readonly stages: StageList,
    readonly processor: unknown,
    readonly origin: PipelineSettings['origin'],
  ) {}

  /** `entry` is the function that the user called, by which a trace finds the call. */
  run(payload: unknown, entry?: object): unknown {
    const untraced = this.untraced ?? this.prepare();
    const { probes } = tracing;
    if (!probes) return untraced(payload);
    const { name, steps = [], style } = this;
    if (style === 'chained') {
      if (entry) probes.markCall?.(entry);
      return probes.sequence(name, steps, entry, payload);
    }
    return probes.pipeline({
      name,
      steps,
      style,
      entry,
      payload,
      process: (calls) => this.process(payload, calls),
    });
  }

  runNested(payload: unknown): unknown {
    return this.run(payload);
  }

  private process(payload: unknown, calls: readonly Call[]): unknown {
    if (this.style === 'chained') return inSequence(payload, calls);
    return processWith(this.name, this.processor, payload, calls);
  }

  private prepare(): Run {
    refuseInstanceFields(this);
    const style = (this.style = styleOf(this.processor));
    this.steps = inOrder(this.stages).map((given, index) => {
      const step = stageStep(given, blameStage(this.name, given, index), style === 'nested');
      return style === 'chained' ? step : { ...step, call: withNativePromise(step.call) };
    });
    const calls = this.steps.map((step) => step.call);
    let runs = 0;
    return (this.untraced = (payload) => {
      if (++runs === HOT_RUNS && style === 'chained')
        this.untraced = hotPath.unroll?.(calls) ?? this.untraced;
      return this.process(payload, calls);
    });
  }
}
