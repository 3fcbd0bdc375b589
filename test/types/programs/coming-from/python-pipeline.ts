import { Command, CommandProcessor, InterruptibleProcessor, pipe, Pipeline, PipelineBuilder, type Processor, type StageObject } from 'chainscope';
import { gives } from './gives.js';

class Times implements StageObject<number, Promise<number>> {
  constructor(private readonly factor: number) {}
  async handle(count: number) {
    return count * this.factor;
  }
}
gives(await new Pipeline<number>().pipe(new Times(2)).pipe((count) => count + 1).process(10), 21);

const labelled: Pipeline<number, string> = new Pipeline<number>().pipe((count) => `Number: ${count}`);
gives(labelled.process(10), 'Number: 10');

class Awaiting<T> implements Processor<T, Promise<T>> {
  async process(payload: T, stages: ((payload: T) => Promise<T>)[]) {
    for (const stage of stages) payload = await stage(payload);
    return payload;
  }
}
const doubling = new Pipeline<number>().pipe((count) => count * 2);
gives(await doubling.withProcessor(new Awaiting<number>()).process(4).then(String), '8');

class Stateful<T> extends Command<T, Promise<T>> {
  override async execute() {
    for (const stage of this.stages) this.payload = await stage(this.payload);
    return this.payload;
  }
}
gives(await doubling.withProcessor(new CommandProcessor(Stateful<number>)).process(4).then(String), '8');

class Declared extends Pipeline<number, Promise<number>> {
  static stages = [new Times(2), new Times(3)];
  static processor = Awaiting;
}
gives(await new Declared().process(5), 30);

const shouldStop = (count: number) => count > 10;
gives(await pipe(new Times(3), new Times(100)).withProcessor(new InterruptibleProcessor((count) => !shouldStop(count))).process(5), 15);

async function* source() {
  yield* [0, 1, 2];
}
const stream = new Pipeline<AsyncIterable<number>>()
  .pipe(async function* (counts) {
    for await (const count of counts) yield count * 2;
  })
  .pipe(async function* (counts) {
    for await (const count of counts) yield `Number: ${count}`;
  });
const lines: string[] = [];
for await (const line of stream.process(source())) lines.push(line);
gives(lines, ['Number: 0', 'Number: 2', 'Number: 4']);

const factory = new PipelineBuilder<number, Promise<number>>().withStages([new Times(2), (count) => count + 1]);
factory.add(new Times(3)).withProcessor(new Awaiting<number>());
gives(await factory.build().process(1), 9);
