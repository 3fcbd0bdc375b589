import { Pipeline, pipe } from 'chainscope';
import { typeOf } from './expect.js';

const fifty = new Pipeline<number>()
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length)
  .pipe((count) => `${count}`)
  .pipe((text) => text.length);
typeOf(fifty.process(1)).is<number>();

const sixteen = pipe(
  (count: number) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  (text) => text.length,
  (count) => `${count}`,
  async (text) => [text],
);
typeOf(sixteen.process(1)).is<Promise<string[]>>();
