import { AsyncMiddlewarePipeline, MiddlewarePipeline, MiddlewareProcessor, named, pipe, type Container, type Middleware, type Next } from 'chainscope';
import { typeOf } from './expect.js';

declare const container: Container;
declare const trim: (text: string) => string;

class Trim {
  execute(text: string, next: Next<string>) {
    return next(text.trim());
  }
}
export class Censor {
  constructor(readonly mask: string) {}
  handle(text: string, next: Next<string>, ...words: string[]) {
    return next(words.reduce((rest, word) => rest.replace(word, this.mask), text));
  }
}
class Counter {
  handle(count: number, next: Next<number>) {
    return next(count);
  }
}

export const numbers = new MiddlewarePipeline<number>().pipe((x, next) => next(x + 1)).pipe((x, next) => next(x * 2));
typeOf(numbers.process(5)).is<number>();
const texts = new MiddlewarePipeline<string>({ container });
typeOf(texts.send('').through(Trim, 'censor:darn,heck').via('execute').run(trim)).is<string>();
texts.through([Censor, new Censor('*'), new Trim(), (text, next) => next(text), pipe(trim, trim), texts]);
texts.pipe({ handle: (text, next) => next(text.trim()) }, { execute: (text, next) => next(text.trim()) });
texts.pipe(named('inline', (text, next) => next(text.trim())));
texts.withContainer(new Map([['trim', new Trim()]]));

const measured = new MiddlewarePipeline<string, number>().pipe((text, next) => (text ? next(text) + 1 : 0));
typeOf(measured.process('', (text) => text.length)).is<number>();
typeOf(measured.send('').run(pipe(trim, (text) => text.length))).is<number>();

const declared: Middleware<string, Promise<number>> = async (text, next) => (await next(text)) + 1;
export const served = new AsyncMiddlewarePipeline<string, number>({ stages: [(text, next) => next(text)] }).pipe(
  declared,
  (text, next) => (text ? next(text) : 0),
  async (text, next) => {
    typeOf(next(text)).is<Promise<number>>();
    return 1;
  },
  pipe(async (text: string) => text),
);
typeOf(served.process('', async (text) => text.length)).is<Promise<number>>();
typeOf(served.pipe(served).send('').run((text) => text.length)).is<Promise<number>>();

class Logged extends MiddlewareProcessor<string> {
  process(text: string, stages: Parameters<MiddlewareProcessor<string>['process']>[1]) {
    return super.process(text.trim(), stages);
  }
}
export class Comments extends MiddlewarePipeline<string> {
  static stages = [Censor, 'trim'];
}
typeOf(new Comments({ processor: new Logged() }).pipe(Censor)).is<Comments>();

// @ts-expect-error next takes the payload's type
numbers.pipe((x, next) => next(`${x}`));
// @ts-expect-error the result was not returned
numbers.pipe((x, next) => void next(x));
// @ts-expect-error a promise in the synchronous form
numbers.pipe(async (x, next) => next(x));
// @ts-expect-error a middleware for another payload
texts.pipe(new Counter());
// @ts-expect-error and its class
texts.pipe(Counter);
// @ts-expect-error and in an array
texts.pipe([Counter]);
// @ts-expect-error a nested pipeline must keep the payload's type
texts.pipe(pipe((text: string) => text.length));
// @ts-expect-error a synchronous list cannot nest in an asynchronous one
served.pipe(measured);
// @ts-expect-error the destination gives the final result
measured.process('', trim);
// @ts-expect-error await would run the pipeline
void texts.then;
