// Correct programs that a cleverer type would refuse.
import { MiddlewarePipeline, pipe, Pipeline, type Middleware, type Next, type Stage } from 'chainscope';
import { typeOf } from './expect.js';

type State = { kind: 'raw' } | { kind: 'parsed' };
declare function parse(state: State, next: Next<{ kind: 'parsed' }, State>): State;

let states = new MiddlewarePipeline<State>();
states = states.pipe(parse).pipe((state, next) => (state.kind === 'raw' ? state : next(state)));
states.process.bind(states)({ kind: 'raw' }, (state) => state);

export class Texts extends MiddlewarePipeline<string> {
  override pipe(...added: Parameters<MiddlewarePipeline<string>['pipe']>): this {
    return super.pipe(...added);
  }
  override process(text: string, destination?: Stage<string>) {
    return super.process(text.trim(), destination);
  }
  trimmed(): this {
    return this.pipe((text, next) => next(text.trim()));
  }
}
export const traced = <List extends MiddlewarePipeline<string>>(list: List): List => list.pipe((text, next) => next(text));

export const unit: Middleware<string> = (text, next) => next(text);
unit('', (text) => text);
new MiddlewarePipeline().send('text').through((text, next) => next(String(text).length)).thenReturn();
const passing = <In, Out>(value: In, next: Next<In, Out>) => next(value);
typeOf(new MiddlewarePipeline<string, number>().pipe(passing, passing)).is<MiddlewarePipeline<string, number>>();

let counts = new Pipeline<number>();
counts = counts.pipe((count) => count + 1);
export const loose: Pipeline<any, any> = counts;
loose.pipe((anything) => anything.member).process(1);
counts.pipe.bind(counts)((count) => count.toFixed());
pipe().process(1);
pipe((count: number) => count, undefined).process(1);

export class Lengths extends Pipeline<string> {
  measured() {
    return super.pipe((text) => text.length);
  }
}
typeOf(new Lengths().measured()).is<Pipeline<string, number, string>>();

declare const waiting: { process(count: number): Promise<number> };
export const claimed: Pipeline<number, Promise<number>> = new Pipeline({ processor: waiting });
