import ts from 'typescript';
import { once } from '../caching.js';
import type { Difference, Lack, Middleware, ValueType, Written } from '../model.js';
import { lacksOf } from '../shapes/lacks.js';
import { asSample, changedBy, either, shapeOfKind, type Shape } from '../shapes/shape.js';
import { isTested, timeOf, type Usage } from '../shapes/usage.js';
import { candidatesIn } from '../source/candidates.js';
import {
  functionAround,
  isAnnotated,
  returnedBy,
  type Implementation,
} from '../source/functions.js';
import { libraryClassOf } from '../source/library.js';
import { holderNameOf, isAssignment, methodOf, unwrapped, wrapped } from '../source/syntax.js';
import { soleValueOf, valueAt } from '../source/values.js';
import { StepModel, type Listed, type Place } from '../steps/step.js';
import { definitionHeldBy, type Definition } from './definition.js';
import { payloadAfter, type Payload } from './growth.js';
import { declaredPayloadOf, isDeclaredAsyncMiddleware, useOfNext } from './next.js';
import { endsOf, payloadShapeOf } from './payload.js';
import { stagesOf } from './stages.js';

interface MiddlewarePlace extends Omit<Place, 'input'> {
  readonly isDestination?: boolean;
  readonly payload: () => Payload;
  /** What the list is declared to take, or what a middleware has declared in its place. */
  readonly declaredPayload: () => ValueType | undefined;
  /** The lists that it is nested in. */
  readonly around?: readonly ts.Node[];
  readonly later: () => readonly MiddlewareModel[];
  /** What it would be given if the list were given nothing, where the payload cannot be seen. */
  readonly leastShape?: () => Shape | undefined;
}

export class MiddlewareModel extends StepModel implements Middleware {
  readonly isDestination: boolean;

  constructor(
    checker: ts.TypeChecker,
    listed: Listed,
    private readonly at: MiddlewarePlace,
  ) {
    super(checker, listed, { ...at, input: () => at.payload().type });
    this.isDestination = at.isDestination ?? false;
  }

  readonly isKoa = once(() => soleValueOf(this.checker, this.listed)?.isKoa ?? false);

  readonly #next = once(() => {
    const fn = this.isDestination ? undefined : this.implementation();
    return fn && useOfNext(this.checker, fn, this.isKoa());
  });

  get isDeclaredAsync(): boolean {
    const fn = this.implementation();
    return fn !== undefined && isDeclaredAsyncMiddleware(this.checker, fn);
  }

  get next() {
    return this.#next();
  }

  override get returnsPromise(): boolean {
    return this.isKoa() || super.returnsPromise;
  }

  protected override ownReturnsOf(fn: Implementation): ts.Expression[] {
    const handedOn = new Set(this.next?.calls.map(({ node }) => node));
    return super.ownReturnsOf(fn).filter((node) => !handedOn.has(unwrapped(node)));
  }

  /** What it returns, if its code can be seen. */
  get returned(): readonly ts.Expression[] | undefined {
    const fn = this.implementation();
    return fn && returnedBy(fn);
  }

  readonly #declaredPayload = once((): ValueType | undefined => {
    if (this.form === 'pipeline') return this.output?.awaited;
    const second = this.body?.isInline && (this.body.node as Implementation).parameters.at(1);
    // The signature of an inline function would have the whole call resolved.
    const signature = second && !isAnnotated(second) ? undefined : this.signature();
    return signature && this.form !== 'middleware'
      ? declaredPayloadOf(this.checker, signature)
      : undefined;
  });

  /** Its own declaration may say that it passes on another kind of payload altogether. */
  readonly #replacement = once(() => {
    const given = this.at.declaredPayload();
    const declared = given && this.form !== 'pipeline' ? this.#declaredPayload() : undefined;
    const isOfItsOwn = declared && (!this.takes || declared.differenceTo(this.takes));
    return given && isOfItsOwn && declared.differenceTo(given) ? declared : undefined;
  });

  get mustPass(): ValueType | undefined {
    return this.#replacement() ?? this.at.declaredPayload();
  }

  /** The type of what the steps after it are given. */
  readonly passedOn = once((): Payload => {
    const replacement = this.#replacement();
    if (replacement) return { type: replacement, mayHaveMore: false };
    const [{ next, mustPass }, uses] = [this, this.uses()];
    // What is wrong to pass is told where it is passed, and not again at each step that follows.
    const isRight = (type: ValueType | undefined) =>
      !type || !mustPass || !type.differenceTo(mustPass);
    const calls = next?.calls.filter(({ payload }) => isRight(payload)) ?? [];
    const code = next && uses && !next.isHandedOn ? { calls, uses } : undefined;
    const declared = this.#declaredPayload();
    const given = this.at.payload();
    const mayHaveMore = given.mayHaveMore || (next?.isHandedOn ?? false);
    return payloadAfter(
      this.checker,
      { ...given, mayHaveMore },
      {
        code,
        declared: isRight(declared) ? declared : mustPass,
      },
    );
  });

  override get mismatch(): Difference | undefined {
    const difference = super.mismatch;
    if (!difference || !this.at.payload().mayHaveMore) return difference;
    const isAbsent = difference.kind === 'missing' || /\bundefined\b/.test(difference.given);
    return isAbsent ? undefined : difference;
  }

  /** The shape of what it passes on, when it is given a value of this shape. */
  shapeAfter(given: Shape | undefined): Shape | undefined {
    if (this.form === 'pipeline' || this.form === 'middleware')
      return this.#shapeAfterNested(given);
    const [{ next }, uses] = [this, this.uses()];
    if (!next || !uses || next.isHandedOn) return undefined;
    const [scope, root] = [this.scopeGiven(given), this.implementation()];
    const isGiven = ({ node }: Written): boolean =>
      uses.some((use) => use.node === node && use.path.length === 0) &&
      !isTested([], { uses, root, isExclusive: false });
    // What is done once `next` has been awaited comes too late for the steps after it.
    const doneBefore = (call: ts.Node) =>
      ts.isAwaitExpression(call.parent) && functionAround(call) === root
        ? uses.filter((use) => timeOf(use, root) < call.end)
        : uses;
    return either(
      next.calls.map(({ node, argument }) => {
        if (this.isKoa() || (argument && isGiven(argument)))
          return changedBy(given, doneBefore(node));
        return argument ? scope.shapeOf(argument.node) : shapeOfKind('nothing');
      }),
    );
  }

  #shapeAfterNested(given: Shape | undefined): Shape | undefined {
    const { checker, at } = this;
    const nested = definitionHeldBy(checker, this.bare.node);
    if (nested?.processor !== 'default' || at.around?.includes(nested.root)) return undefined;
    if (nested.kind !== 'middleware')
      return stagesOf(checker, nested, nested.root, () => given)
        .at(-1)
        ?.passedOn();
    const steps = middlewareOf(checker, nested, nested.root, [...(at.around ?? []), nested.root]);
    return steps.reduce((shape, step) => step.shapeAfter(shape), given);
  }

  get isSyncList(): boolean {
    const type = this.form === 'middleware' && this.checker.getTypeAtLocation(this.bare.node);
    return type && libraryClassOf(this.checker, type) === 'MiddlewarePipeline';
  }

  adds(member: string): boolean {
    const uses = (this.uses() ?? []).filter(({ path }) => path[0] === member);
    const setAt = uses.find(({ kind }) => kind === 'write')?.node.parent.end ?? Infinity;
    if (uses.some(({ kind, node }) => kind !== 'write' && kind !== 'test' && node.end <= setAt))
      return false;
    const isDeclared =
      this.#declaredPayload()?.type.getProperty(member) && !this.takes?.type.getProperty(member);
    return (
      Boolean(isDeclared) || (this.shapeAfter(shapeOfKind('object'))?.members.has(member) ?? false)
    );
  }

  /** Whether it sets a member to a constant, as one does that marks the payload or answers in it. */
  #marks(member: string): boolean {
    return (this.uses() ?? []).some(
      ({ path, node: { parent } }) =>
        path[0] === member &&
        isAssignment(parent) &&
        ts.isLiteralExpression((parent as ts.BinaryExpression).right),
    );
  }

  /** The offset from which the payload has whatever the rest of the list gave it. */
  #sharedFrom(root: ts.Node): number | undefined {
    const { next, isDestination } = this;
    if (isDestination) return undefined;
    if (!next || next.isHandedOn) return 0;
    const offsets = next.calls.map(({ node }) => {
      const around = (test: (one: ts.Node) => boolean) =>
        ts.findAncestor(node, (one) => (one === root ? 'quit' : test(one)));
      const loop = around((one) => ts.isIterationStatement(one, false));
      const { parent } = wrapped(ts.isAwaitExpression(node.parent) ? node.parent : node);
      const isLast =
        (ts.isReturnStatement(parent) || parent === root) && !around(ts.isTryStatement);
      return loop?.pos ?? (isLast ? root.end : node.end);
    });
    return Math.min(root.end, ...offsets);
  }

  /** One that is listed again further on is meant for both sides of the step that adds the member. */
  #isAddedLater(member: string): boolean {
    const later = this.at.later();
    return (
      later.some((step) => step.adds(member)) &&
      !later.some(({ body }) => body?.node === this.body?.node)
    );
  }

  protected override usage(): Usage | undefined {
    const usage = super.usage();
    const isAddedLater = (member: string) => this.#isAddedLater(member);
    return (
      usage?.root &&
      Object.assign(usage, { sharedFrom: this.#sharedFrom(usage.root), isAddedLater })
    );
  }

  /** A type may call a member optional, and then only the order shows that it is not there yet. */
  override lacksGiven(shape: () => Shape | undefined): readonly Lack[] {
    if (!this.isTyped) return super.lacksGiven(shape);
    const isOptional = (name: string) =>
      ((this.takes ?? this.input)?.type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional;
    const isEarly = ({ path }: { path: readonly string[] }) =>
      path.length === 1 && isOptional(path[0]) && this.#isAddedLater(path[0]);
    const usage = this.at.later().length > 0 && this.uses()?.some(isEarly) && this.usage();
    return usage ? lacksOf(usage, shape()).filter(isEarly) : [];
  }

  override get lacks(): readonly Lack[] {
    const { leastShape, later } = this.at;
    const lacks = super.lacks;
    if (lacks.length > 0 || !leastShape) return lacks;
    // The payload may have anything, so only a read that would throw before the step that cures it counts.
    const isCuredLater = ({ path: [name, ...deeper], member, isOfSample }: Lack): boolean =>
      isOfSample &&
      deeper.length === 0 &&
      member !== undefined &&
      later().some((step) => step.adds(name) && !step.#marks(name));
    return this.lacksGiven(leastShape).filter(isCuredLater);
  }
}

/** The middleware of a list, then its destination. */
export function middlewareOf(
  checker: ts.TypeChecker,
  definition: Definition,
  owner: ts.Node,
  around: readonly ts.Node[] = [],
): MiddlewareModel[] {
  const { items, method, mayHaveContainer, processor, runBy, kind } = definition;
  const isFollowed = processor === 'default' || processor === 'nested';
  const input = once(() => (isFollowed ? endsOf(checker, definition.typedBy).input : undefined));
  const payload = once(() => (isFollowed ? payloadShapeOf(checker, definition) : undefined));
  const least = () =>
    isFollowed && !payload() && !definition.isRunOnKnownPayload
      ? asSample(shapeOfKind('object'))
      : undefined;
  const destination = runBy && kind === 'middleware' && destinationOf(runBy);
  const steps: MiddlewareModel[] = [];
  let before = { shape: payload, leastShape: least };

  for (const [index, item] of [
    ...items,
    ...(destination ? [valueAt(destination)] : []),
  ].entries()) {
    const previous = steps.at(-1);
    const isDestination = index === items.length;
    const step = new MiddlewareModel(checker, item, {
      ...before,
      owner,
      around,
      isDestination,
      position: isDestination
        ? 'destination'
        : `${kind === 'middleware' ? kind : 'stage'}[${index}]`,
      calling: isDestination
        ? { method: 'handle' }
        : { method, takesTokens: kind === 'middleware', mayResolveClasses: mayHaveContainer },
      payload: () => previous?.passedOn() ?? { type: input(), mayHaveMore: false },
      declaredPayload: once(() => (previous ? previous.mustPass : input())),
      later: () => steps.slice(index + 1),
    });
    const { shape, leastShape } = before;
    before = {
      shape: once(() => (isFollowed ? step.shapeAfter(shape()) : undefined)),
      leastShape: once(() => leastShape() && step.shapeAfter(leastShape())),
    };
    steps.push(step);
  }
  return steps;
}

export function destinationOf(run: NonNullable<Definition['runBy']>): ts.Expression | undefined {
  const node = run.arguments.at(methodOf(run) === 'process' ? 1 : 0);
  return node && node.getText() !== 'undefined' && !run.arguments.some(ts.isSpreadElement)
    ? node
    : undefined;
}

/** The file's functions that are declared as asynchronous middleware, by the library's `Next`. */
export function asyncMiddlewareIn(
  checker: ts.TypeChecker,
  sourceFile: ts.SourceFile,
): Middleware[] {
  return candidatesIn(sourceFile)
    .functions.filter((fn) => isDeclaredAsyncMiddleware(checker, fn))
    .map((fn) => {
      const position = holderNameOf(ts.isMethodDeclaration(fn) ? fn.parent : fn) ?? 'middleware';
      return new MiddlewareModel(checker, valueAt(fn), {
        position,
        calling: { method: undefined },
        payload: () => ({ type: undefined, mayHaveMore: true }),
        declaredPayload: () => undefined,
        later: () => [],
      });
    });
}
