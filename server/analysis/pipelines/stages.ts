import type ts from 'typescript';
import { once } from '../caching.js';
import type { Difference, Stage, ValueType } from '../model.js';
import { isJavaScript } from '../source/syntax.js';
import { StepModel, type Listed, type Place } from '../steps/step.js';
import { partlyFits } from '../types/difference.js';
import type { Definition } from './definition.js';
import { endsOf } from './payload.js';

interface StagePlace extends Place {
  readonly earlier: readonly StageModel[];
  readonly previous: () => StageModel | undefined;
  readonly mustReturn: () => ValueType | undefined;
  readonly endsDeclaredList: boolean;
  /** A check may stop the run on some of what a stage returns, so that the next never sees it. */
  readonly mayBeFiltered: boolean;
}

class StageModel extends StepModel implements Stage {
  constructor(
    checker: ts.TypeChecker,
    listed: Listed,
    private readonly stagePlace: StagePlace,
  ) {
    super(checker, listed, stagePlace);
  }

  get previous(): Stage | undefined {
    return this.stagePlace.previous();
  }

  get mustReturn(): ValueType | undefined {
    return this.stagePlace.mustReturn();
  }

  get endsDeclaredList(): boolean {
    return this.stagePlace.endsDeclaredList;
  }

  override get mismatch(): Difference | undefined {
    const difference = super.mismatch;
    const { input, takes } = this;
    if (!difference || !input || !takes) return undefined;
    const { earlier, mayBeFiltered } = this.stagePlace;
    const isPartlyTaken = input.type.isUnion() && partlyFits(this.checker, input.type, takes.type);
    if (mayBeFiltered && isPartlyTaken) return undefined;
    const before = earlier.slice(0, earlier.indexOf(this));
    return before.some((stage) => stage.mayAdd(difference)) ? undefined : difference;
  }
}

/** The stages of a pipeline or a builder, each given what the one before it returns. */
export function stagesOf(checker: ts.TypeChecker, definition: Definition): Stage[] {
  const { items, processor, kind, claimedOf } = definition;
  const ends = once(() => endsOf(checker, definition.typedBy));
  const collected = kind === 'builder' ? items.length : (definition.built ?? 0);
  const stages: StageModel[] = [];

  items.forEach((item, index) => {
    // Each stage of a typed builder answers to the builder, and not to its neighbours.
    const followsBuilder = (): boolean =>
      index <= collected && collected > 0 && ends().input !== undefined;
    const previous = () =>
      index === 0 || items[index - 1].isGap || followsBuilder() ? undefined : stages[index - 1];

    function input(): ValueType | undefined {
      if (processor === 'custom') return undefined;
      if (index === 0 || followsBuilder()) return ends().input;
      const before = items[index - 1];
      if (before.node === claimedOf) return (stages[index - 1].output ?? ends().output)?.awaited;
      // In JavaScript a variable keeps the type of its first pipeline, whatever it is given later.
      const isUnseenBase =
        before.isGap && before.isInherited && processor === 'default' && !isJavaScript(before.node);
      return (isUnseenBase ? endsOf(checker, before.node).output : stages[index - 1].output)
        ?.awaited;
    }

    function mustReturn(): ValueType | undefined {
      const isClaimed = index < collected || item.node === claimedOf;
      return isClaimed && processor === 'default' && !item.isInherited ? ends().output : undefined;
    }

    const position = `stage[${index}]`;
    const mayBeFiltered = processor === 'interruptible';
    const place = {
      position,
      calling: definition,
      input,
      previous,
      mustReturn,
      endsDeclaredList: kind === 'pipeline' && item.node === claimedOf,
      mayBeFiltered,
      earlier: stages,
    };
    stages.push(new StageModel(checker, item, place));
  });
  return stages;
}
