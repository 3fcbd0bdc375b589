import { AsyncMiddlewarePipeline, MiddlewareProcessor, Pipeline, type MiddlewareObject, type Next } from 'chainscope';
import { failureOf, gives } from './gives.js';

type GoOn = Next<number, Promise<number>>;
const counts = new AsyncMiddlewarePipeline<number>();

gives(await counts.pipe((x, next) => next(x + 1)).pipe((x, next) => next(x * 2)).pipe((x, next) => next(x + 3)).process(5), 15);

const log: string[] = [];
const around = (name: string, change: (count: number) => number) => async (count: number, next: GoOn) => {
  log.push(`${name} before`);
  const result = await next(change(count));
  log.push(`${name} after`);
  return result;
};
const [one, two] = [around('one', (count) => count + 1), around('two', (count) => count * 2)];
gives(await counts.pipe(one).pipe(two).process(5), 12);
gives(log, ['one before', 'two before', 'two after', 'one after']);

class AddThree implements MiddlewareObject<number, Promise<number>> {
  async handle(count: number, next: GoOn) {
    return next(count + 3);
  }
}
gives(await counts.pipe(new AddThree()).process(5), 8);

gives(await new Pipeline<number, Promise<number>>({ processor: new MiddlewareProcessor(), stages: [one] }).process(5), 6);

class Declared extends AsyncMiddlewarePipeline<number> {
  static stages = [one, two];
}
class Custom extends MiddlewareProcessor {}
gives(await new Declared().process(5), 12);
gives(await new Declared({ processor: new Custom() }).process(5), 12);

const guarded = counts.pipe((count, next) => {
  if (count < 0) throw new Error('negative');
  return next(count);
});
gives(await failureOf(() => guarded.process(-1)), 'negative');
