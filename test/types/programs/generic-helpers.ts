import { Callbacks, CommonEvents, InterruptibleProcessor, pipe, Pipeline, PipelineBuilder, Result, run, runAsync, type Hook, type Hooks, type Stage } from 'chainscope';
import { typeOf } from './expect.js';

type Step<In, Out = In> = (value: In) => Out;

export const apply = <T>(step: Step<T>, value: T): T => pipe(step).process(value);
export const untyped = <T>(step: Step<T>, value: T): T => new Pipeline().pipe(step).process(value);
export const twice = <T>(step: Step<T>): Pipeline<T> => new Pipeline<T>().pipe(step).pipe(step);
export const tenTimes = <T>(s: Step<T>, value: T): T => pipe(s, s, s, s, s).pipe(s).pipe(s).pipe(s).pipe(s).pipe(s).process(value);
export const spread = <T>(steps: Step<T>[], value: T): T => pipe(...steps).process(value);
export const reduced = <T>(steps: Stage<T>[]): Pipeline<T> => steps.reduce<Pipeline<T>>((so, step) => so.pipe(step), new Pipeline<T>());
export const replaced = <T>(steps: Stage<T>[], value: T): T => new Pipeline<T>().withStages(steps).process(value);
export const built = <T>(steps: Stage<T>[], goesOn: Step<T, boolean>): Pipeline<T> => new PipelineBuilder<T>().withStages(steps).build(new InterruptibleProcessor(goesOn));
export const joined = <A, B, C>(one: Stage<A, B>, other: Stage<B, C>): Pipeline<A, C> => pipe(one, other);
export const nested = <A, B, C>(one: Pipeline<A, B>, other: Pipeline<B, C>): Pipeline<A, C> => one.pipe(other);
export const idOf = <T extends { id: string }>(step: Step<T>, value: T): string => new Pipeline<T>().pipe((given) => step(given)).pipe(({ id }) => id).process(value);
export const keyed = <T, K extends keyof T>(step: Step<T[K]>, value: T[K]): T[K] => new Pipeline<T[K]>().pipe(step).process(value);

export const later = <A, B, C>(load: Step<A, Promise<B>>, use: Step<B, C>, value: A): Promise<C> => new Pipeline<A>().pipe(load).pipe(use).process(value);
export const awaited = async <T>(step: Step<T, Promise<T>>, value: T): Promise<T> => new Pipeline<T>().pipe(step).pipe(step).process(value);

export class Plugins<T> {
  private pipeline: Pipeline<T, T | Promise<T>> = new Pipeline<T>();
  use(step: Step<T, T | Promise<T>>) {
    this.pipeline = this.pipeline.pipe(step);
  }
  async apply(value: T): Promise<T> {
    return this.pipeline.process(value);
  }
}

// What is inferred can be written to a declaration file, and is exact once the types are known.
export const both = <A, B, C>(one: Step<A, B>, other: Step<B, C>) => pipe(one, other);
export const listed = <In, Out>(base: Pipeline<In, Out>) => base.pipe((value) => [value]);
typeOf(both((text: string) => text.length, (count) => count > 0).process('')).is<boolean>();
typeOf(listed(pipe((text: string) => text.length)).process('')).is<number[]>();
typeOf(listed(pipe(async (text: string) => text.length)).process('')).is<Promise<number[]>>();

export function refused<A, B>(step: Step<A, B>, load: Step<A, Promise<A>>, value: A): [A, B] {
  // @ts-expect-error B is no A
  new Pipeline<A>().pipe(step).pipe(step);
  // @ts-expect-error nor here
  pipe(step, step);
  return [
    // @ts-expect-error nor as the output
    pipe(step).process(value),
    // @ts-expect-error a promise
    new Pipeline<A>().pipe(load).pipe(step).process(value),
  ];
}

export class Emitter<Events extends object> {
  readonly callbacks = new Callbacks<Events, this>();
  on<Event extends keyof Events & string>(event: Event, hook: Hook<Events[Event], this>) {
    return this.callbacks.add(event, 'pre', hook);
  }
  emit<Event extends keyof Events & string>(event: Event, data: Events[Event], hooks?: Hooks<Events[Event], this>) {
    return run(this, event, data, hooks);
  }
  emitAsync<Event extends keyof Events & string>(event: Event, data: Events[Event], mid: Hook<Events[Event], this>) {
    return runAsync(this, event, data, { before: (given) => Result.ok(given), mid });
  }
}
typeOf(new Emitter<{ pay: number }>().emit('pay', 1)).is<Result<number>>();
// @ts-expect-error the event has other data
new Emitter<{ pay: number }>().emit('pay', 1, { mid: (text: string) => void text });

export const assign = <Values extends object>(target: object, values: Values): Result<Values> => run(target, 'set', ...CommonEvents.setter(values));
export const wrapped: typeof run = (source, event, data, hooks, policy) => run(source, event, data, hooks, policy);
