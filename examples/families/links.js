import { Chain, IO, Length, Type, Whitespace } from 'chainscope/links';

class Halve {
  /**
   * I  number  A count.
   * O  number  Half of it.
   * X  no
   * @param {IO} io
   */
  execute(io) {
    return io.output(io.input(Type.Number) / 2);
  }
}

const chain = new Chain().add(new Whitespace()).add(new Length()).add(new Halve());
console.log(chain.execute(new IO('  four   words ')).input(Type.Number));
