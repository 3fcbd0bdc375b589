import { ChainedProcessor, Command, CommandProcessor, InterruptibleProcessor, named, pipe, Pipeline, PipelineBuilder, type Processor, type Stage } from 'chainscope';
import { typeOf } from './expect.js';

type Order = { net: number };
type Taxed = Order & { total: number };

declare function parseOrder(text: string): Order;
declare function format(order: Taxed): string;
declare function same<Value>(value: Value): Value;
declare function cached(order: Order): Order | Promise<Order>;
declare function query(order: Order): PromiseLike<number>;
declare const double: (count: number) => number;

export class AddTax {
  handle(order: Order): Taxed {
    return { ...order, total: order.net * 1.2 };
  }
}

export const price = new Pipeline<string>().pipe(parseOrder).pipe(new AddTax()).pipe(format);
export const same3 = pipe(parseOrder, new AddTax(), format);
export const untyped = new Pipeline({ stages: [parseOrder] });
typeOf(price.process('')).is<string>();
typeOf(same3.process('')).is<string>();
export const annotated: Pipeline<string, string>[] = [price, same3];

typeOf(pipe(parseOrder, AddTax, (order) => order.total).process('')).is<number>();
typeOf(pipe(parseOrder, { handle: (order) => order.net }).process('')).is<number>();
typeOf(pipe(pipe(parseOrder), AddTax).pipe(pipe(format)).process('')).is<string>();
typeOf(pipe(parseOrder).pipe(named('net', (order) => order.net)).process('')).is<number>();
typeOf(pipe(parseOrder).pipe(named('tax', AddTax)).process('')).is<Taxed>();
typeOf(pipe(parseOrder, same).pipe(AddTax).pipe(same).process('')).is<Taxed>();
typeOf(pipe(parseOrder, () => {}).process('')).is<void>();
typeOf(pipe((text: string) => JSON.parse(text), (order: Order) => order.net).process('')).is<number>();
typeOf(pipe(...[double, double].map((stage) => stage)).process(1)).is<number>();

typeOf(new Pipeline().pipe(parseOrder).process('')).is<Order>();
typeOf(new Pipeline({ name: 'tax' }).pipe(AddTax).process({ net: 1 })).is<Taxed>();
// @ts-expect-error the first stage fixed the input
new Pipeline().pipe(parseOrder).process(1);
// @ts-expect-error an unknown that was asked for stays unknown
new Pipeline<unknown>().pipe(parseOrder);
untyped.process('anything');

typeOf(pipe(parseOrder, async (order) => order, AddTax).process('')).is<Promise<Taxed>>();
typeOf(pipe(parseOrder).pipe(query).process('')).is<Promise<number>>();
typeOf(pipe(parseOrder, cached, AddTax).process('')).is<Taxed | Promise<Taxed>>();
typeOf(pipe(parseOrder, cached, query).process('')).is<Promise<number>>();

const streamed = new Pipeline<number[]>()
  .pipe(function* (counts) {
    yield* counts;
  })
  .pipe(async function* (counts) {
    for (const count of counts) yield `${count}`;
  });
export const stream: AsyncIterable<string> = streamed.process([1]);

// @ts-expect-error format needs a total
pipe(parseOrder, format);
// @ts-expect-error and by method
pipe(parseOrder).pipe(format);
// @ts-expect-error and from an object's method
pipe(parseOrder).pipe({ handle(order: Taxed) { return order; } });
// @ts-expect-error and from a nested pipeline
pipe(parseOrder).pipe(pipe(format));
// @ts-expect-error no handle
pipe(parseOrder).pipe({ execute: same });
// @ts-expect-error the wrong payload
price.process(1);
// One fault gives one error.
pipe(double)
  // @ts-expect-error AddTax needs an order
  .pipe(AddTax)
  .pipe(format);

const declaredStage: Stage<Order, Taxed> = new AddTax();
typeOf(pipe(parseOrder, declaredStage).process('')).is<Taxed>();

export class Pricing extends Pipeline<string, Taxed> {
  static stages = [parseOrder, AddTax, new AddTax(), pipe(same)];
  static processor = ChainedProcessor;
}
typeOf(new Pricing().pipe(format).process('')).is<string>();
typeOf(new Pipeline<number>({ stages: [(count) => count + 1, double] }).process(1)).is<number>();
typeOf(price.withStages([parseOrder, query]).process('')).is<Promise<number>>();

const reversed: Processor<number> = {
  process: (payload, stages) => stages.reduceRight((value, stage) => stage(value), payload),
};
class Deferred {
  async process(payload: unknown) {
    return payload;
  }
}
class Counting extends Command<number> {
  execute() {
    return this.stages.reduce((value, stage) => stage(value), this.payload);
  }
}
typeOf(pipe(double).withProcessor(reversed).process(1)).is<number>();
typeOf(pipe(double).withProcessor({ process: (payload, stages) => stages[0]?.(payload) }).process(1)).is<number>();
typeOf(pipe(double).withProcessor(Deferred).process(1)).is<Promise<number>>();
typeOf(price.withProcessor(new ChainedProcessor()).process('')).is<string>();
typeOf(pipe(double).withProcessor(new CommandProcessor(Counting)).process(1)).is<number>();
new Pipeline<number>({ processor: new InterruptibleProcessor((count) => count < 10) });
// @ts-expect-error no process()
price.withProcessor({});

export const stopping = pipe(parseOrder, (order) => order.net).withProcessor(new InterruptibleProcessor(Boolean));
typeOf(stopping.process('')).is<Order | number>();
typeOf(stopping.pipe(async (net) => net > 0).process('')).is<Order | number | Promise<boolean>>();
typeOf(pipe(double, double).withProcessor(new InterruptibleProcessor((count) => count < 10)).process(1)).is<number>();

typeOf(new PipelineBuilder<number>().add(double).add((count) => count + 1).build().process(1)).is<number>();
typeOf(new PipelineBuilder<Order, Promise<Order>>().add(cached).add(AddTax).build().process({ net: 1 })).is<Order | Promise<Order>>();
// @ts-expect-error a builder's stages keep the type
new PipelineBuilder<number>().add((count) => `${count}`);
// @ts-expect-error no promise was declared
new PipelineBuilder<number>().add(async (count) => count);

export function through<In, Out>(pipeline: Pipeline<In, Out>, payload: In): Out {
  return pipeline.process(payload);
}
