import { Chain, IO, Length, Type, Whitespace, type Link } from 'chainscope/links';
import { typeOf } from './expect.js';

export class Divide implements Link {
  execute(io: IO) {
    return io.output(io.input(Type.Number) / io.input(Type.Number));
  }
  breaks(io: IO) {
    return io.input(Type.Number) === 0;
  }
}

export const chain = new Chain().add(new Whitespace()).add(new Chain().add(new Length()));
const io = chain.execute(new IO(' a ').prod(true));
typeOf(io.input(Type.Number)).is<number>();
typeOf(io.input(Type.String, { optional: true })).is<string | undefined>();
typeOf(io.input(Type.Null)).is<null>();
typeOf(io.input(Type.Array)).is<unknown[]>();
typeOf(io.input(Date)).is<Date>();

// @ts-expect-error links are synchronous
chain.add({ execute: async (given: IO) => given });
// @ts-expect-error an instance, not its class
chain.add(Divide);
// @ts-expect-error no such type
io.input('text');
