// What TypeScript 5.0 cannot do: read Inversify's declarations, or infer through `named` in `pipe`.
import { MiddlewarePipeline, named, pipe } from 'chainscope';
import { Container } from 'inversify';
import { typeOf } from './expect.js';

new MiddlewarePipeline<string>().withContainer(new Container());
typeOf(pipe((text: string) => ({ net: Number(text) }), named('net', (order) => order.net)).process('')).is<number>();
