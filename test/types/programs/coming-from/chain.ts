import { Chain, IO, Lowercase, Type, Whitespace, type Link } from 'chainscope/links';
import { gives } from './gives.js';

const tidy = new Chain().add(new Whitespace()).add(new Lowercase());
gives(tidy.execute(new IO('  sUCh   a meSS  ')).input(Type.String), 'such a mess');

class Divide implements Link {
  execute(io: IO) {
    return io.output(io.input(Type.Number) / (io.input(Type.Number, { optional: true }) ?? 1));
  }
  breaks(io: IO) {
    return io.input(Type.Number) === 0;
  }
}
gives(new Chain().add(new Divide()).add(new Divide()).execute(new IO(0, 3).prod(true)).input(Type.Number), 0);
gives(new Chain().add(new Divide()).execute(new IO(6)).input(Type.Number), 6);

const io = new IO().output('text', 56, ['a', 'b'], new Date(0));
gives([io.input(Type.String), io.input(Type.Number), io.input(Type.Array).length, io.input(Date).getTime()], ['text', 56, 2, 0]);
