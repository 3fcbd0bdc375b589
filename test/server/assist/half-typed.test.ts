import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inProcess } from '../in-process.js';
import { workspaceFolder } from '../workspace-folder.js';

const HEAD = `import { AsyncMiddlewarePipeline, Callbacks, CommonEvents, pipe, Pipeline, run } from 'chainscope';
import { Chain, Length, Type } from 'chainscope/links';
`;
const BODY = `class Shop extends Pipeline {
  static stages = [String, (text) => text.length];
  callbacks = new Callbacks();
  getEventHooks(event, hooks) { return { ...hooks, 'after': [() => true] }; }
  save(data) { return run(this, 'save', data, { before: this.check, mid() {} }, { againLimit: 2 }); }
  emit(event, ...rest) { return run(this, event, ...rest); }
  pay(net) { return this.emit('pay', { net }, { mid: ({ net }) => { for (const one of net) one?.(); } }); }
  rename(name) { return run(this, \`rename\`, ...CommonEvents.setter({ name })); }
}
new Shop().callbacks.add('save', 'pre', (data) => data.ok);
const price = new Pipeline({ name: 'price' }).pipe(Number).pipe(pipe(Math.round, String));
new AsyncMiddlewarePipeline().through(async (text, next) => { await next(text); }).via('handle').send(1).run(price);
const flow = (...all) => pipe(...all);
flow((row) => ({ id: row[0] }), (one) => one.id.trim()).process([]).length;
class Half { /** I number */ execute(io) { return io.output(io.input(Type.Number) / 2); } }
new Chain().add(new Length()).add(new Half());`;

test.each(['a.ts', 'a.js'])(
  'every question is answered, whatever part of %s is missing',
  (name) => {
    const { workspace, open } = inProcess(
      workspaceFolder({ 'tsconfig.json': { compilerOptions: { allowJs: true, lib: ['es2020'] } } }),
    );
    const gaps = fc.tuple(fc.noBias(fc.nat(BODY.length)), fc.constantFrom(1, 3, 20, BODY.length));
    const isAnswered = fc.property(gaps, ([from, length]) => {
      const [goOn, file, offset] = open(
        name,
        `${HEAD}${BODY.slice(0, from)}¦${BODY.slice(from + length)}`,
      );
      expect(workspace.check(goOn, file).failures).toEqual([]);
      workspace.fixes(goOn, file, 0, Infinity);
      workspace.completions(goOn, file, offset);
      workspace.hover(goOn, file, offset - 1);
      workspace.hints(goOn, file, 0, Infinity);
      for (const item of workspace.outline(goOn, file)) expect(item.name.trim()).not.toBe('');
    });
    fc.assert(isAnswered, { seed: 4, numRuns: 80 });
  },
);
