import ts from 'typescript';
import { once } from '../caching.js';
import type { Difference, Lack, Range, Stage, ValueType } from '../model.js';
import { isTested } from '../shapes/usage.js';
import { asSample, awaited, type Shape } from '../shapes/shape.js';
import type { Use } from '../shapes/use.js';
import { usesOfDeclared } from '../shapes/uses.js';
import { parametersOf } from '../source/functions.js';
import { isJavaScript, rangeOf } from '../source/syntax.js';
import { StepModel, type Listed, type Place } from '../steps/step.js';
import { partlyFits } from '../types/difference.js';
import { typeOfMember } from '../types/queries.js';
import { definitionHeldBy, type Definition } from './definition.js';
import { endsOf, payloadShapeOf } from './payload.js';

interface StagePlace extends Place {
  readonly earlier: readonly StageModel[];
  readonly previous: () => StageModel | undefined;
  readonly mustReturn: () => ValueType | undefined;
  readonly endsDeclaredList: boolean;
  readonly assumedInput: () => ValueType | undefined;
  /** A check may stop the run on some of what a stage returns, so that the next never sees it. */
  readonly mayBeFiltered: boolean;
  readonly hasCustomProcessor: boolean;
  /** How many pipelines it is nested in. */
  readonly depth: number;
}

/** Pipelines that hold each other are never followed further than this. */
const DEEPEST = 5;

export class StageModel extends StepModel implements Stage {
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

  get nextCall(): Range | undefined {
    const root = this.stagePlace.hasCustomProcessor ? undefined : this.implementation();
    const next = root && parametersOf(root).at(1);
    if (!next || next.dotDotDotToken || next.questionToken || this.listed.isDoubtful)
      return undefined;
    const uses = usesOfDeclared(this.checker, next);
    const call = uses.find(({ kind, path }) => kind === 'call' && path.length === 0);
    return call && !isTested([], { uses, root, isExclusive: false })
      ? rangeOf(call.node)
      : undefined;
  }

  /** The stages of a nested pipeline, as they are with this payload. */
  #nested(shape: () => Shape | undefined): StageModel[] | undefined {
    const { depth } = this.stagePlace;
    const isFollowed = depth < DEEPEST && this.form === 'pipeline';
    const nested = isFollowed ? definitionHeldBy(this.checker, this.bare.node) : undefined;
    return nested?.processor === 'default'
      ? stagesOf(this.checker, nested, nested.root, shape, depth + 1)
      : undefined;
  }

  override lacksGiven(shape: () => Shape | undefined): readonly Lack[] {
    const nested = this.#nested(() => asSample(shape()));
    if (!nested) return super.lacksGiven(shape);
    // What it lacks whatever it is given is told where it is defined.
    const lacks = nested.flatMap((stage) => stage.lacks).filter(({ isOfSample }) => isOfSample);
    return lacks.map((lack) => ({ ...lack, isOfSample: shape()?.isSample ?? false }));
  }

  override returnedFor(shape: Shape | undefined): Shape | undefined {
    if (this.form !== 'pipeline') return super.returnedFor(shape);
    return this.#nested(() => shape)
      ?.at(-1)
      ?.passedOn();
  }

  /** The shape that the next stage is given. */
  readonly passedOn = once((): Shape | undefined => {
    const { shape, mayBeFiltered } = this.stagePlace;
    const output = awaited(this.returnedFor(shape?.()));
    return mayBeFiltered && /nothing|boolean/.test(output?.kind ?? '') ? undefined : output;
  });

  /** `new Pipeline<In, Out>()` has no stages, yet its first is typed as if some had made an `Out`. */
  override get takes(): ValueType | undefined {
    const assumed = this.stagePlace.assumedInput();
    const reads = assumed && this.body?.isInline ? this.uses() : undefined;
    const has = (type: ValueType | undefined, member: string) =>
      type !== undefined && typeOfMember(this.checker, type.type, member) !== undefined;
    const isOnlyOfAssumed = ({ member, path }: Use): boolean =>
      path.length === 0 && member !== undefined && has(assumed, member) && !has(this.input, member);
    return super.takes ?? (reads?.some(isOnlyOfAssumed) ? assumed : undefined);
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
export function stagesOf(
  checker: ts.TypeChecker,
  definition: Definition,
  owner: ts.Node,
  payload = () => payloadShapeOf(checker, definition),
  depth = 0,
): StageModel[] {
  const { items, processor, kind, claimedOf, root } = definition;
  const hasCustomProcessor = processor === 'custom' || processor === 'nested';
  const ends = once(() => endsOf(checker, definition.typedBy));
  const collected = kind === 'builder' ? items.length : (definition.built ?? 0);
  const claimsOutput =
    kind === 'pipeline' && ts.isNewExpression(root) && root.typeArguments?.length === 2;
  const stages: StageModel[] = [];

  items.forEach((item, index) => {
    // Each stage of a typed builder answers to the builder, and not to its neighbours.
    const followsBuilder = (): boolean =>
      index <= collected && collected > 0 && ends().input !== undefined;
    const previous = () =>
      index === 0 || items[index - 1].isGap || followsBuilder() ? undefined : stages[index - 1];

    function input(): ValueType | undefined {
      if (hasCustomProcessor) return undefined;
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
      shape: once(() =>
        hasCustomProcessor ? undefined : index === 0 ? payload() : stages[index - 1].passedOn(),
      ),
      owner,
      depth,
      hasCustomProcessor,
      assumedInput: () =>
        index === 0 && claimsOutput && !item.isDeclared ? ends().output?.awaited : undefined,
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
