import ts from 'typescript';
import { PHASES } from '../../../runtime/events/phases.js';
import type { Difference, Hook, Lack, StrayReturn, ValueType, Written } from '../model.js';
import { changedBy, either, textOfShape, type Shape } from '../shapes/shape.js';
import { startsWith } from '../shapes/use.js';
import { conditionsOf } from '../source/conditions.js';
import { parametersOf, returnedBy } from '../source/functions.js';
import type { Entries } from '../source/keys.js';
import { possibleItemsOf } from '../source/lists.js';
import { isJavaScript } from '../source/syntax.js';
import type { Value } from '../source/values.js';
import { StepModel, type Listed } from '../steps/step.js';
import { partlyFits } from '../types/difference.js';
import { isResult, membersOf, typeOfMember } from '../types/queries.js';
import { valueType } from '../types/value-type.js';
import { outcomesOf } from './outcomes.js';
import { strayOfType, strayReturnsOf } from './stray-returns.js';

/** What a hook knows of its event. */
export interface Occasion {
  /** The expression that is `this` in the hook. Nothing if it cannot be told. */
  readonly source: ts.Node | undefined;
  readonly data: () => ValueType | undefined;
  /** The hooks that may have changed the data before this one gets it. */
  readonly others: () => readonly HookModel[];
  /** What a hook lacks in the data, by the code that makes that. */
  readonly lacksOf?: (hook: HookModel) => readonly Lack[];
  /** What the data is at the start of the run, by the code that makes it. */
  readonly shape?: () => Shape | undefined;
  /** The call that the hook is given to. */
  readonly owner?: ts.Node;
  readonly isRelayed?: boolean;
}

export class HookModel extends StepModel implements Hook {
  constructor(
    checker: ts.TypeChecker,
    value: Listed,
    readonly phase: string,
    position: string,
    private readonly occasion: Occasion,
  ) {
    const { data: input, owner, isRelayed } = occasion;
    super(
      checker,
      { ...value, isRelayed },
      { position, calling: { method: undefined }, input, owner },
    );
  }

  override get lacks(): readonly Lack[] {
    return this.occasion.lacksOf?.(this) ?? [];
  }

  /** The data that later hooks get. If it `mayNotCount`, that may also be the data as it was. */
  dataAfter(given: Shape | undefined, mayNotCount: boolean): Shape | undefined {
    const [fn, uses] = [this.implementation(), this.uses()];
    // The fourth parameter is the result, which holds the data too.
    if (!fn || !uses || (parametersOf(fn).length > 3 && fn.getText().includes('.data')))
      return undefined;
    const kept = changedBy(given, uses);
    const outcomes = outcomesOf(this.scopeGiven(given), fn, kept);
    const isUnsure = mayNotCount || outcomes.length === 0 || conditionsOf(this.node).length > 0;
    return either(isUnsure ? [kept, ...outcomes] : outcomes);
  }

  isRuledOutOf({ node: run }: Written): boolean {
    const [own, theirs] = [this.node, run].map((node) => conditionsOf(node));
    const [picking, guarding] = [
      own.filter(({ test }) => !theirs.some((other) => other.test === test)),
      theirs.filter(({ test }) => !own.some((other) => other.test === test)),
    ];
    const isAgreed = picking.every((one) =>
      guarding.some(
        ({ test, holds }) => holds === one.holds && test.getText() === one.test.getText(),
      ),
    );
    return guarding.length > 0 && !isAgreed;
  }

  override get mismatch(): Difference | undefined {
    const difference = super.mismatch;
    const { takes } = this;
    if (!difference || !takes) return undefined;
    // The condition that picks the hook may be the one that picks the data.
    const isPicked = ts.isConditionalExpression(this.node.parent) && this.input?.type.isUnion();
    if (isPicked && this.input && partlyFits(this.checker, this.input.type, takes.type))
      return undefined;
    const others = this.occasion.others().filter((other) => other !== this);
    return others.some((other) => other.mayMend(difference, takes)) ? undefined : difference;
  }

  /** Whether it may make the data what is `wanted`. */
  mayMend(difference: Difference, wanted: ValueType): boolean {
    const writesIt = this.uses()?.some(
      ({ kind, path }) => kind === 'write' && startsWith(difference.path, path),
    );
    return writesIt || this.mayAdd(difference) || this.#mayPassOn(wanted);
  }

  /** Whether it returns a `Result` with data of that type, which later hooks are then given. */
  #mayPassOn(wanted: ValueType): boolean {
    const { checker } = this;
    const fn = this.implementation();
    return (fn ? returnedBy(fn) : []).some((node) => {
      const returned = checker.getAwaitedType(checker.getTypeAtLocation(node));
      return (returned ? membersOf(returned) : []).some((member) => {
        const data = isResult(checker, member) && typeOfMember(checker, member, 'data');
        if (!data || data.flags & (ts.TypeFlags.Never | ts.TypeFlags.Unknown)) return false;
        return !valueType(checker, data, true)?.differenceTo(wanted);
      });
    });
  }

  get notFunction(): string | undefined {
    const { node } = this.bare;
    if (!isJavaScript(node) || this.listed.isDoubtful || this.implementation()) return undefined;
    const shape = this.scopeGiven(undefined).shapeOf(node);
    // No hook at all is fine, unless it is what a call gives that was meant to be passed.
    const isAbsent = shape?.kind === 'nothing' && !ts.isCallExpression(node);
    const isOther =
      shape && !isAbsent && shape.lists !== 'some' && !/function|array|boolean/.test(shape.kind);
    return isOther ? textOfShape(shape) : undefined;
  }

  override get unbound(): Hook['unbound'] {
    const { source } = this.occasion;
    return source && this.unboundFor(source);
  }

  get strayReturns(): readonly StrayReturn[] {
    const fn = this.implementation();
    if (fn && !fn.asteriskToken)
      return strayReturnsOf(
        this.checker,
        fn,
        () => this.input,
        () => this.scopeGiven(this.occasion.shape?.()),
      );
    const stray = this.output && strayOfType(this.checker, this.node, this.output.type);
    // With no code to read, a `boolean` may be a widened `true`.
    return stray && (stray.kind !== 'boolean' || !this.output.mayBePromise) ? [stray] : [];
  }
}

/** The hooks of a hooks object, in the order they run. */
export function hooksIn(
  checker: ts.TypeChecker,
  { keys }: Entries,
  occasion: Occasion,
): HookModel[] {
  return PHASES.flatMap((phase) =>
    keys.flatMap(({ text, value }) =>
      text === phase && value ? hooksAt(checker, value, phase, occasion) : [],
    ),
  );
}

/** One hook or an array of them. */
export const hooksAt = (checker: ts.TypeChecker, value: Value, phase: string, occasion: Occasion) =>
  possibleItemsOf(checker, value).map(
    (item) => new HookModel(checker, item, phase, `${phase}[${item.index}]`, occasion),
  );
