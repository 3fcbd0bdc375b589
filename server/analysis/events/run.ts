import ts from 'typescript';
import { cachedByNode, once } from '../caching.js';
import type { EventRun, EventSource, Range, ValueType } from '../model.js';
import { callsIn } from '../source/candidates.js';
import { entriesOf, type Entries } from '../source/keys.js';
import { libraryFunctionOf } from '../source/library.js';
import { lastNameOf, rangeOf, unwrapped } from '../source/syntax.js';
import { nameAt, valueAt } from '../source/values.js';
import { membersOf, typeOfMember } from '../types/queries.js';
import { typeAt, valueType } from '../types/value-type.js';
import { commonEventAt } from './common-events.js';
import { configuredBy } from './configuration.js';
import { hooksAt, hooksIn, type HookModel, type Occasion } from './hook.js';
import { SourceModel } from './source.js';

/** The calls of `run` and `runAsync` in a file. */
export const runsIn = cachedByNode((program: ts.Program, sourceFile: ts.SourceFile): RunModel[] =>
  callsIn(sourceFile).flatMap((call) => {
    const name = libraryFunctionOf(program.getTypeChecker(), call);
    return name === 'run' || name === 'runAsync'
      ? new RunModel(program, call, name === 'runAsync')
      : [];
  }),
);

/** The source that an expression stands for. */
export function sourceAt(program: ts.Program, node: ts.Node): SourceModel | undefined {
  return SourceModel.at(program, node, (sourceFile) => runsIn(program, sourceFile));
}

const PARAMETERS = ['source', 'event', 'data', 'hooks', 'policy'] as const;

type Arguments = Partial<Record<(typeof PARAMETERS)[number] | 'pair', ts.Expression>>;

/** A spread in the place of the data is a `[data, hook]` pair. After any other, nothing can be told. */
function argumentsOf(checker: ts.TypeChecker, call: ts.CallExpression): Arguments {
  const found: Arguments = {};
  let index = 0;
  for (const node of call.arguments) {
    if (!ts.isSpreadElement(node)) {
      if (index < PARAMETERS.length) found[PARAMETERS[index++]] = node;
      continue;
    }
    if (
      PARAMETERS[index] !== 'data' ||
      !typeOfMember(checker, checker.getTypeAtLocation(node.expression), '1')
    )
      break;
    found.pair = node.expression;
    index += 2;
  }
  return found;
}

export class RunModel implements EventRun {
  readonly kind = 'event';
  readonly range: Range;
  readonly head: Range;
  readonly #checker: ts.TypeChecker;
  readonly #given: Arguments;

  constructor(
    private readonly program: ts.Program,
    readonly node: ts.CallExpression,
    readonly isAsync: boolean,
  ) {
    this.#checker = program.getTypeChecker();
    this.#given = argumentsOf(this.#checker, node);
    this.range = rangeOf(node);
    this.head = rangeOf(lastNameOf(unwrapped(node.expression)));
  }

  readonly #source = once(() => this.#given.source && sourceAt(this.program, this.#given.source));

  readonly #data = once((): ValueType | undefined => {
    const { data, pair } = this.#given;
    if (this.#source()?.member('getEventData')) return undefined;
    if (!pair) return data && typeAt(this.#checker, data);
    return valueType(
      this.#checker,
      typeOfMember(this.#checker, this.#checker.getTypeAtLocation(pair), '0'),
      true,
    );
  });

  /** The object that is given as hooks. It has no keys if a bare hook or an array is. */
  readonly hooks = once(() => this.#entriesAt(this.#given.hooks));

  readonly policy = once(() => this.#entriesAt(this.#given.policy));

  /** What the source's `getEventHooks` or `getEventPolicy` returns. */
  configured(method: string): Entries[] {
    const { source } = this.#given;
    return source ? configuredBy(this.#checker, this.#source()?.member(method), source) : [];
  }

  #entriesAt(node: ts.Node | undefined): Entries[] {
    return node ? [entriesOf(this.#checker, valueAt(node))] : [];
  }

  readonly #steps = once((): HookModel[] => {
    const { hooks, source } = this.#given;
    const [entries] = this.hooks();
    if (!hooks) return [];
    const occasion: Occasion = {
      source,
      data: () => (this.#mayGiveFailedData() ? undefined : this.data),
      others: () => this.#steps(),
    };
    const isKeyed = entries.literals.length > 0 || entries.keys.length > 0;
    if (isKeyed) return hooksIn(this.#checker, entries, occasion);
    return hooksAt(this.#checker, valueAt(hooks), 'mid', occasion).filter(
      (hook) => hook.form === 'function' || ts.isFunctionLike(hook.node),
    );
  });

  #mayGiveFailedData(): boolean {
    return [...this.policy(), ...this.configured('getEventPolicy')].some(({ keys }) =>
      keys.some(
        ({ text, value }) =>
          text === 'ignoreFailedDataOnJump' && value?.node.kind !== ts.SyntaxKind.TrueKeyword,
      ),
    );
  }

  get name(): string | undefined {
    return this.event?.text;
  }

  get event(): EventRun['event'] {
    return this.#given.event && nameAt(this.#checker, valueAt(this.#given.event));
  }

  get eventNames(): readonly string[] | undefined {
    const { name } = this;
    if (name !== undefined || !this.#given.event) return name === undefined ? undefined : [name];
    const type = this.#checker.getTypeAtLocation(this.#given.event);
    const members = membersOf(this.#checker.getBaseConstraintOfType(type) ?? type);
    return members.every((member) => member.isStringLiteral())
      ? members.map(({ value }) => value)
      : undefined;
  }

  get source(): EventSource | undefined {
    return this.#source();
  }

  get data(): ValueType | undefined {
    return this.#data();
  }

  get dataAt(): Range | undefined {
    const node = this.#given.data ?? this.#given.pair;
    return node && rangeOf(node);
  }

  get steps(): readonly HookModel[] {
    return this.#steps();
  }

  get commonEvent(): EventRun['commonEvent'] {
    const { pair } = this.#given;
    return pair && !this.#source()?.member('getEventData')
      ? commonEventAt(this.#checker, pair)
      : undefined;
  }
}
