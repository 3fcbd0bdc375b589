import { tracing, type PipelineProbe } from './probe.js';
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
  style: Style = 'chained';
  private steps: Step[] = [];
  private untraced: Run | undefined;

  constructor(
    readonly name: string | undefined,
    readonly stages: StageList,
    readonly processor: unknown,
    readonly origin: PipelineSettings['origin'],
  ) {}

  /** What runs the stages while tracing is off. */
  ready(): Run {
    return this.untraced ?? this.prepare();
  }

  runNested(payload: unknown): unknown {
    const untraced = this.ready();
    const { probes } = tracing;
    return probes ? this.trace(probes, payload) : untraced(payload);
  }

  /** Comes after `ready`. `entry` is the function that the user called, by which a trace finds the call. */
  trace(probes: PipelineProbe, payload: unknown, entry?: object): unknown {
    const { name, steps, style } = this;
    if (style === 'chained') return probes.sequence(name, steps, entry, payload);
    return probes.pipeline({
      name,
      steps,
      style,
      entry,
      payload,
      process: (calls) => this.process(payload, calls),
    });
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
