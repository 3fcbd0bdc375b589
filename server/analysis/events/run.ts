import ts from 'typescript';
import { isMain, MAIN_PHASES } from '../../../runtime/events/phases.js';
import { cachedByNode, once } from '../caching.js';
import type { Difference, EventRun, Key, Lack, Range, ValueType } from '../model.js';
import { Scope } from '../shapes/evaluation.js';
import { asSample, type Shape } from '../shapes/shape.js';
import { callsIn } from '../source/candidates.js';
import { isNamed } from '../source/functions.js';
import { entriesOf, type Entries } from '../source/keys.js';
import { libraryFunctionAt } from '../source/library.js';
import { hasGaps } from '../source/lists.js';
import { isDeclaredAnywhere, isInSubclass } from '../source/subclasses.js';
import { lastNameOf, rangeOf, unwrapped } from '../source/syntax.js';
import { nameAt, valueAt, type Value } from '../source/values.js';
import { membersOf, typeOfMember } from '../types/queries.js';
import { typeAt, valueType } from '../types/value-type.js';
import { isFromCaller } from '../wrappers/arguments.js';
import { carriedBy } from '../wrappers/carried.js';
import type { Invocation } from '../wrappers/invocation.js';
import { invocationIn, relayedBy } from '../wrappers/wrapper.js';
import { callbackCallsIn } from './callback-calls.js';
import { commonEventAt } from './common-events.js';
import { ANY_EVENT, configuredBy, hooksAddedBy, methodAt } from './configuration.js';
import { HookModel, hooksAt, hooksIn, type Occasion } from './hook.js';
import { mayGiveFailedData, waitsOf } from './policy.js';
import { runArgumentsOf, type RunArguments } from './run-arguments.js';
import { SourceModel, type SourceRun } from './source.js';

/** The calls of `run` and `runAsync` in a file, and those of their wrappers. */
export const runsIn = cachedByNode((program: ts.Program, sourceFile: ts.SourceFile): RunModel[] =>
  callsIn(sourceFile).flatMap((call) => {
    const direct = runOf(program, call, valueAt(call));
    if (direct) return direct;
    const runs = relayedBy(program, call).flatMap((inner) => runOf(program, call, inner) ?? []);
    // A wrapper that picks between `run` and `runAsync` may pick by what it is given.
    const mayWait = runs.some((run) => run.isAsync && run.isOneOfSeveral);
    return runs.filter((run) => run.isAsync || !run.isOneOfSeveral || !mayWait);
  }),
);

function runOf(program: ts.Program, call: ts.CallExpression, inner: Value): RunModel | undefined {
  const { node } = inner;
  if (!ts.isCallExpression(node)) return undefined;
  const invocation = invocationIn(program, node);
  const name = libraryFunctionAt(program.getTypeChecker(), invocation.callee);
  return name === 'run' || name === 'runAsync'
    ? new RunModel(program, call, { ...inner, node }, invocation, name === 'runAsync')
    : undefined;
}

/** The source that an expression stands for. */
export function sourceAt(program: ts.Program, node: ts.Node): SourceModel | undefined {
  return SourceModel.at(program, node, (sourceFile) => runsIn(program, sourceFile));
}

const headOf = (callee: ts.Node): ts.Node => lastNameOf(unwrapped(callee));

/** Where a phase comes among the main ones. The others may follow any of them. */
const placeOf = (phase: string): number =>
  isMain(phase) ? (MAIN_PHASES as readonly string[]).indexOf(phase) : Infinity;

export class RunModel implements SourceRun {
  readonly kind = 'event';
  readonly range: Range;
  readonly head: Range;
  readonly #checker: ts.TypeChecker;
  readonly #given: RunArguments;
  readonly #head: ts.Node;

  /** `inner` is the library's call: `node` itself, or the one that the wrapper at `node` comes to. */
  constructor(
    private readonly program: ts.Program,
    readonly node: ts.CallExpression,
    private readonly inner: Value<ts.CallExpression>,
    private readonly invocation: Invocation,
    readonly isAsync: boolean,
  ) {
    this.#checker = program.getTypeChecker();
    this.#given = runArgumentsOf(this.#checker, inner, invocation);
    this.#head = headOf(invocationIn(program, node).named);
    this.range = rangeOf(node);
    this.head = rangeOf(this.#head);
  }

  get wrapper(): EventRun['wrapper'] {
    const run = headOf(this.invocation.callee);
    return run === this.#head ? undefined : { name: this.#head.getText(), runAt: rangeOf(run) };
  }

  /** Whether its wrapper makes it only under some condition. */
  get isOneOfSeveral(): boolean {
    return this.inner.isDoubtful ?? false;
  }

  get isOnNothing(): boolean {
    return this.#given.source?.node.kind === ts.SyntaxKind.NullKeyword;
  }

  get namesEvent(): boolean {
    return this.#given.event !== undefined && !this.#given.event.passed;
  }

  get isRerun(): boolean {
    const { hooks, policy } = this.#given;
    return this.wrapper !== undefined && !this.namesEvent && ![hooks, policy].some(isFromCaller);
  }

  get relayedBy(): ts.Declaration | undefined {
    const spread = this.node.arguments.slice(0, 2).find(ts.isSpreadElement)?.expression;
    const event = this.#given.event ? this.namesEvent && this.#given.event.node : spread;
    const [carried] = event ? carriedBy(event) : [];
    if (!event || carried?.node !== unwrapped(event)) return undefined;
    const { fn } = carried;
    return isNamed(fn) ? ((fn.name ? fn : fn.parent) as ts.Declaration) : undefined;
  }

  get isRelay(): boolean {
    return this.relayedBy !== undefined;
  }

  readonly #source = once(
    () => this.#given.source && sourceAt(this.program, this.#given.source.node),
  );

  readonly #data = once((): ValueType | undefined => {
    const { data, pair } = this.#given;
    if (this.#source()?.member('getEventData')) return undefined;
    if (!pair) return data && typeAt(this.#checker, data.node);
    const type = this.#checker.getTypeAtLocation(pair.node);
    return valueType(this.#checker, typeOfMember(this.#checker, type, '0'), true);
  });

  /** The object that is given as hooks. It has no keys if a bare hook or an array is. */
  readonly hooks = once(() => this.#entriesAt(this.#given.hooks));

  readonly policy = once(() => this.#entriesAt(this.#given.policy));

  /** What the source's `getEventHooks` or `getEventPolicy` returns. */
  configured(method: string): Entries[] {
    const { source } = this.#given;
    return source ? configuredBy(this.#checker, this.#source()?.member(method), source.node) : [];
  }

  /** The hooks that the source's `getEventHooks` may add. `from` is where they are shown. */
  addedHooks(from: ts.Node = this.#head) {
    const method = methodAt(this.#checker, this.#source()?.member('getEventHooks'), from);
    return method ? hooksAddedBy(this.#checker, method, this.name) : [];
  }

  #entriesAt(value: Value | undefined): Entries[] {
    return value ? [entriesOf(this.#checker, value)] : [];
  }

  readonly #steps = once((): HookModel[] => {
    const { hooks, source } = this.#given;
    const [entries] = this.hooks();
    if (!hooks) return [];
    const occasion: Occasion = {
      source: source?.node,
      data: () => (this.#mayGiveFailedData() ? undefined : this.data),
      others: () => this.#steps(),
      lacksOf: (hook) => this.lacksOf(hook),
      shape: this.#shape,
      owner: this.node,
      isRelayed: this.wrapper !== undefined,
    };
    const isKeyed = entries.literals.length > 0 || entries.keys.length > 0;
    if (isKeyed) return hooksIn(this.#checker, entries, occasion);
    return hooksAt(this.#checker, hooks, 'mid', occasion).filter(
      (hook) => hook.form === 'function' || ts.isFunctionLike(hook.node),
    );
  });

  #mayGiveFailedData(): boolean {
    return [...this.policy(), ...this.configured('getEventPolicy')].some(mayGiveFailedData);
  }

  get takesCallbacks(): boolean {
    return !this.isOnNothing && (!this.source || this.source.member('callbacks') !== undefined);
  }

  /** Those that may be added for it, with or without a type that says so. */
  readonly #callbacks = once(() => {
    const [source, { name }] = [this.#source(), this];
    if (!this.takesCallbacks) return [];
    return this.program
      .getSourceFiles()
      .filter(
        (file) =>
          !file.isDeclarationFile &&
          (file.identifiers.has('callbacks') || file.text.includes(name ?? '')),
      )
      .flatMap((file) => callbackCallsIn(this.program, file))
      .filter(({ isRelay }) => !isRelay)
      .filter(({ event }) => !event || name === undefined || event.text === name)
      .flatMap(({ isSure, owner, event, stage, hook, priority }) => {
        const other = isSure && owner ? sourceAt(this.program, owner) : undefined;
        if (!hook || (source && other && !source.maySharePlugInsWith(other))) return [];
        const phase = stage?.text ?? 'pre';
        return {
          hook: new HookModel(this.#checker, hook, phase, `${phase} callback`, ANY_EVENT),
          priority,
          isSure: Boolean(other && source?.mayBe(other) && event && stage && name !== undefined),
        };
      });
  });

  get callbacks(): EventRun['callbacks'] {
    return this.#callbacks().filter(({ isSure }) => isSure);
  }

  #listsAllHooks(): boolean {
    const [{ hooks }, [entries]] = [this.#given, this.hooks()];
    if (!hooks) return true;
    if (entries.literals.length === 0) return !hasGaps(this.#checker, hooks);
    return (
      !entries.isOpen && !entries.keys.some(({ value }) => value && hasGaps(this.#checker, value))
    );
  }

  readonly #shape = once((): Shape | undefined => {
    const { data, hasUnseenHooks } = this.#given;
    const isChanged = this.#source()?.member('getEventData') || this.#mayGiveFailedData();
    // Hooks that cannot be seen may do anything to the data.
    const isOpen = hasUnseenHooks || !this.#listsAllHooks();
    if (!data || isChanged || isOpen) return undefined;
    return new Scope(this.#checker).shapeOf(data.node);
  });

  /** What a hook or a callback lacks in the data, as the steps before it leave that. */
  lacksOf(hook: HookModel): readonly Lack[] {
    const place = placeOf(hook.phase);
    const index = this.steps.indexOf(hook);
    const isBefore = (other: HookModel, at: number): boolean =>
      other !== hook &&
      (other.phase === 'again' || (index < 0 ? placeOf(other.phase) < place : at < index));
    const mayNotCount = place === Infinity || this.#given.policy !== undefined;
    const shape = once(() => {
      const isOwn = index >= 0 ? !hook.isInherited : this.wrapper === undefined;
      const start = isOwn ? this.#shape() : asSample(this.#shape());
      return this.steps
        .filter(isBefore)
        .reduce(
          (data, other) => other.dataAfter(data, mayNotCount || other.phase === 'again'),
          start,
        );
    });
    if (hook.lacksGiven(shape).length === 0) return [];

    const source = this.#given.source?.node;
    const isOfAnyClass = !this.source && !this.isOnNothing;
    const isConfigured = (method: string) =>
      isOfAnyClass
        ? isDeclaredAnywhere(this.program, method)
        : source && isInSubclass(this.program, source, method);
    if (['getEventData', 'getEventHooks'].some(isConfigured)) return [];
    const added = [...this.#callbacks(), ...this.addedHooks()].map((one) => one.hook);
    const mayComeFirst = added.filter(
      (other) => other.node !== hook.node && placeOf(other.phase) <= place,
    );
    return hook.lacksGiven(() =>
      mayComeFirst.reduce((data, other) => other.dataAfter(data, true), shape()),
    );
  }

  get undeclaredData(): Difference | undefined {
    const { name } = this;
    const declared = name === undefined ? undefined : this.source?.declaredEvents?.dataOf(name);
    const given = this.#given.data ?? this.#given.pair;
    const difference = declared && given && !given.passed && this.data?.differenceTo(declared);
    if (!difference || declared.isNothing) return undefined;
    const first = [...this.steps, ...this.addedHooks().map(({ hook }) => hook)];
    const mayMend = (hook: HookModel) =>
      hook.phase === 'before' && hook.mayMend(difference, declared);
    return first.some(mayMend) ? undefined : difference;
  }

  get waits(): readonly Key[] {
    return waitsOf(this.policy().at(0), this.configured('getEventPolicy'));
  }

  get name(): string | undefined {
    return this.event?.text;
  }

  get event(): EventRun['event'] {
    return this.#given.event && nameAt(this.#checker, this.#given.event);
  }

  get eventNames(): readonly string[] | undefined {
    const { name } = this;
    if (name !== undefined || !this.#given.event) return name === undefined ? undefined : [name];
    const type = this.#checker.getTypeAtLocation(this.#given.event.node);
    const members = membersOf(this.#checker.getBaseConstraintOfType(type) ?? type);
    return members.every((member) => member.isStringLiteral())
      ? members.map(({ value }) => value)
      : undefined;
  }

  get source(): SourceModel | undefined {
    return this.#source();
  }

  get data(): ValueType | undefined {
    return this.#data();
  }

  get dataAt(): Range | undefined {
    const node = (this.#given.data ?? this.#given.pair)?.node;
    return node && rangeOf(node);
  }

  get steps(): readonly HookModel[] {
    return this.#steps();
  }

  get commonEvent(): EventRun['commonEvent'] {
    const { pair } = this.#given;
    return pair && !this.#source()?.member('getEventData')
      ? commonEventAt(this.#checker, pair.node)
      : undefined;
  }
}
