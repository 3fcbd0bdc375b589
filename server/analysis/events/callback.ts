import type ts from 'typescript';
import { once } from '../caching.js';
import type { Callback, Lack, ValueType } from '../model.js';
import { asSample, shapeOfType } from '../shapes/shape.js';
import { written } from '../source/syntax.js';
import { typeOfMember } from '../types/queries.js';
import { valueType } from '../types/value-type.js';
import { callbackCallsIn, type CallbackCall } from './callback-calls.js';
import { eventsTypeOf } from './declared-events.js';
import { HookModel } from './hook.js';
import { sourceAt, type RunModel } from './run.js';

/** The calls of `callbacks.add` in a file. */
export const callbacksIn = (program: ts.Program, sourceFile: ts.SourceFile): Callback[] =>
  callbackCallsIn(program, sourceFile)
    .filter(({ isSure }) => isSure)
    .map((call) => callbackAt(program, call));

function callbackAt(program: ts.Program, added: CallbackCall): Callback {
  const checker = program.getTypeChecker();
  const { call, callbacks, owner, event, stage, hook: given, priority } = added;
  const source = owner && sourceAt(program, owner);
  const events = eventsTypeOf(checker, checker.getTypeAtLocation(callbacks));
  const declared =
    event &&
    ((events && typeOfMember(checker, events, event.text)) ??
      source?.declaredEvents?.dataOf(event.text)?.type);
  const runs = once(
    () =>
      (source?.runs.filter((run) => event && run.eventNames?.includes(event.text)) ??
        []) as RunModel[],
  );

  function data(): ValueType | undefined {
    if (declared) return valueType(checker, declared);
    const [first, ...others] = runs().map((run) => run.data);
    return others.every((other) => other?.text === first?.text) ? first : undefined;
  }

  /** Only what the data of every run lacks, since a callback may be meant for some of them. */
  function lacksOf(hook: HookModel): readonly Lack[] {
    if (declared) return hook.lacksGiven(() => asSample(shapeOfType(checker, declared)));
    if (source?.runs.some(({ eventNames, isRelay }) => !eventNames && !isRelay)) return [];
    const [first = [], ...others] = runs().map((run) => run.lacksOf(hook));
    return first.filter(({ node }) => others.every((all) => all.some((one) => one.node === node)));
  }

  const phase = stage?.text ?? 'pre';
  const others = () => runs().flatMap((run) => run.steps);
  const occasion = {
    source: owner,
    data,
    others,
    lacksOf,
    owner: call,
    isRelayed: given?.isRelayed,
  };
  return {
    ...written(call),
    source,
    event,
    stage,
    priority,
    hook: given && new HookModel(checker, given, phase, `${phase} callback`, occasion),
    isDeclared: declared !== undefined,
    get runs() {
      return runs();
    },
  };
}
