import { ChainError } from '../shared/chain-error.js';
import { checkOptions } from '../shared/misuse.js';
import {
  definitionOf,
  inOrder,
  stageArray,
  titleOf,
  type StageList,
} from '../shared/pipeline-definition.js';
import { refuseExtra } from '../shared/method-calls.js';
import { checkedProcessor, type Processor } from './processor.js';

/** What a constructor's options, or else the static members of a subclass, may say. */
interface Declarations {
  readonly name?: string | undefined;
  readonly stages?: unknown;
  readonly processor?: unknown;
}

/** What every kind of pipeline is made of. */
export interface PipelineSettings {
  readonly name: string | undefined;
  readonly stages: StageList;
  readonly processor: unknown;
  /** The instance of a subclass that it began as, and whether its options gave the stages. */
  readonly origin: readonly [instance: Declarations, gaveStages: boolean] | undefined;
}

/** Checks the arguments of a pipeline's constructor. */
export function checkConstruction(owner: string, given: IArguments, keys: readonly string[]): void {
  const options = given[0];
  refuseExtra(owner, given, 1, 'Pass one object of options.');
  if (options === undefined) return;
  checkOptions(owner, options, keys);
  // Other libraries take a processor, a container or a stage here. Having no keys, it would pass for no options.
  if ((options.process ?? options.get ?? options.handle) && !keys.some((key) => key in options)) {
    const cure = `Pass { ${keys.join(', ')} }.`;
    throw new ChainError(
      'invalid-argument',
      `${owner}: got an object with methods as options. ${cure}`,
    );
  }
}

/** The settings that the options declare, or else the instance's class. Its stages are not yet checked. */
export function declaredBy(options: Declarations, instance: object, isSubclass: boolean) {
  const statics: Declarations = instance.constructor;
  const name = options.name ?? (isSubclass ? statics.name : undefined);
  const processor = options.processor ?? statics.processor;
  return {
    name,
    origin: isSubclass ? ([instance, !!options.stages] as const) : undefined,
    stages: stageArray(name, options.stages ?? statics.stages ?? []),
    processor: processor === undefined ? undefined : checkedProcessor(name, processor),
  };
}

/** Fields are set after the constructor has run, so this waits for the first run. */
export function refuseInstanceFields(used: PipelineSettings): void {
  if (!used.origin) return;
  const [{ stages, processor }, gaveStages] = used.origin;
  const field =
    (!gaveStages && areDropped(stages, inOrder(used.stages)) && 'stages') ||
    (used.processor === undefined && isProcessor(processor) && 'processor');
  if (!field) return;
  const problem = `${titleOf(used.name)}: '${field}' is not static, so nothing reads it.`;
  throw new ChainError('invalid-argument', `${problem} Write 'static ${field}'.`);
}

/** A subclass may keep something else under these names, or pass them on by itself. */
function areDropped(stages: unknown, used: readonly unknown[]): boolean {
  if (!Array.isArray(stages) || stages.some((stage) => used.includes(stage))) return false;
  return stages.some(
    (stage) => !used.length || typeof stage === 'function' || stage?.handle || definitionOf(stage),
  );
}

/** It is told from a payment processor, say, by taking `(payload, stages)`. */
function isProcessor(given: unknown): boolean {
  const instance: unknown = typeof given === 'function' ? given.prototype : given;
  return (instance as Partial<Processor> | undefined)?.process?.length === 2;
}
