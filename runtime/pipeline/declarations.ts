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
import { isClass } from './handler.js';
import { checkedProcessor } from './processor.js';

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
  /** The instance of a subclass that it began as. */
  readonly instance: object | undefined;
}

/** Other libraries take these in place of options. Having no keys, they would pass for none. */
const OPTION_BY_METHOD = { process: 'processor', get: 'container', handle: 'stages' };

/** Checks the arguments of a pipeline's constructor. */
export function checkConstruction(owner: string, given: IArguments, keys: readonly string[]): void {
  const [options = {}] = given;
  const cure = `Pass { ${keys.join(', ')} }.`;
  for (const [method, key] of Object.entries(OPTION_BY_METHOD)) {
    if (typeof options?.[method] !== 'function' || keys.some((one) => one in options)) continue;
    const meant = definitionOf(options) ? 'stages' : key;
    const advice = keys.includes(meant) ? `Pass it under '${meant}'.` : cure;
    const problem = `${owner}: got an object with ${method}() as options.`;
    throw new ChainError('invalid-argument', `${problem} ${advice}`);
  }
  checkOptions(owner, options, keys);
  refuseExtra(`new ${owner}()`, given, 1, cure);
}

/** The settings that the options declare, or else the instance's class. Its stages are not yet checked. */
export function declaredBy(options: Declarations, instance: object, isSubclass: boolean) {
  const statics: Declarations = instance.constructor;
  const name = options.name ?? (isSubclass ? statics.name : undefined);
  const processor = options.processor ?? statics.processor;
  return {
    name,
    instance: isSubclass ? instance : undefined,
    stages: stageArray(name, options.stages ?? statics.stages ?? []),
    processor: processor === undefined ? undefined : checkedProcessor(name, processor),
  };
}

/** Fields are set after the constructor has run, so this waits for the first run. */
export function refuseInstanceFields({ name, instance, ...used }: PipelineSettings): void {
  if (!instance) return;
  const { stages, processor }: Declarations = instance;
  const field =
    (areDropped(stages, inOrder(used.stages)) && 'stages') ||
    (used.processor === undefined && isProcessor(processor) && 'processor');
  if (!field) return;
  const problem = `${titleOf(name)}: '${field}' is a field of the instance, which nothing reads.`;
  throw new ChainError('invalid-argument', `${problem} Declare it as 'static ${field}'.`);
}

/** A subclass may keep something else under these names, or pass them on by itself. */
function areDropped(stages: unknown, used: readonly unknown[]): boolean {
  if (!Array.isArray(stages) || stages.some((stage) => used.includes(stage))) return false;
  const isStage = (stage: unknown): boolean =>
    typeof stage === 'function' || 'handle' in Object(stage) || !!definitionOf(stage);
  return stages.some((stage) => used.length === 0 || isStage(stage));
}

function isProcessor(given: unknown): boolean {
  const instance: unknown = isClass(given, 'process') ? given.prototype : given;
  const { process } = Object(instance) as { process?: unknown };
  return typeof process === 'function' && process.length === 2;
}
