import { AsyncMiddlewarePipeline, fromKoa } from 'chainscope';
import { gives } from './gives.js';

type Context = { log: string[] };
const marking = (name: string) => async (context: Context, next: () => Promise<unknown>) => {
  context.log.push(name);
  await next();
  context.log.push(`/${name}`);
};

const inner = new AsyncMiddlewarePipeline<Context, void>().pipe([marking('b'), marking('c')].map(fromKoa));
const outer = new AsyncMiddlewarePipeline<Context, void>().pipe(fromKoa(marking('a')), inner);
const context: Context = { log: [] };
await outer.process(context, ({ log }) => void log.push('last'));
gives(context.log.join(' '), 'a b c last /c /b /a');
