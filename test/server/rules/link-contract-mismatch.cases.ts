import { describe } from 'vitest';
import { accepts, flags, leavesToCompiler } from './rig/cases.js';

const DIVIDE = `
  class Divide implements Link {
    /**
     * I  number  Numerator.
     * I  number  Denominator.
     * O  number  Quotient.
     * X  no
     */
    execute(io: IO) { return io.output(io.input(Type.Number) / io.input(Type.Number)); }
  }
`;

describe('from link to link', () => {
  flags(
    'a ready link after one of another type',
    `
  new Chain().add(new Length()).add(new Uppercase());
  //                                ^^^^^^^^^^^^^^^ link-contract-mismatch: Uppercase needs string as input 1, but Length before it outputs number.
`,
  );

  flags(
    'too few outputs',
    `${DIVIDE}
  new Chain().add(new Length()).add(new Divide());
  //                                ^^^^^^^^^^^^ link-contract-mismatch: Divide needs number as input 2, but Length before it outputs only 1 value.
`,
  );

  flags(
    'links with no comment, by their code, and links to both',
    `
  // file: main.js
  const count = { execute: (io) => io.output(1) };
  //                                         ~ The values come from here.
  class Shout { execute(io) { return io.output(io.input(Type.String).toUpperCase()); } }
  //                                                    ~~~~~~~~~~~ Input 1 is asked for here.
  new Chain().add(count).add(new Shout());
  //                         ^^^^^^^^^^^ link-contract-mismatch: Shout needs string as input 1, but count before it outputs number.
`,
  );

  flags(
    'links that are added in turn',
    `
  const chain = new Chain();
  chain.add(new Length());
  chain.add(new Length());
  //        ^^^^^^^^^^^^ link-contract-mismatch
`,
  );

  flags(
    'a nested chain, on either side',
    `
  const measure = new Chain().add(new Whitespace()).add(new Length());
  new Chain().add(measure).add(new Lowercase());
  //                           ^^^^^^^^^^^^^^^ link-contract-mismatch: but measure before it outputs number.
  new Chain().add(new Length()).add(measure);
  //                                ^^^^^^^ link-contract-mismatch: measure needs string
`,
  );

  flags(
    'the values that a chain is executed on',
    `${DIVIDE}
  const dividing = new Chain().add(new Divide());
  dividing.execute(new IO(6, '3'));
  //                         ^^^ link-contract-mismatch: Divide needs number as input 2, but the IO holds string.
`,
  );

  flags(
    'an instance of another class',
    `
  class Cart { items = []; }
  const today: Link = { execute: (io) => io.output(new Date()) };
  class Total {
    /** I Cart  The cart. */
    execute(io: IO) { return io.output(io.input(Cart).items.length); }
  }
  new Chain().add(today).add(new Total());
  //                         ^^^^^^^^^^^ link-contract-mismatch: Total needs Cart as input 1, but today before it outputs Date.
`,
  );

  flags(
    'an optional input of another type',
    `
  const pad = { execute: (io: IO) => io.output(io.input(Type.String, { optional: true }) ?? '') };
  new Chain().add(new Length()).add(pad);
  //                                ^^^ link-contract-mismatch
`,
  );

  accepts(
    'links that fit, with outputs to spare',
    `${DIVIDE}
  const pair = { execute: (io: IO) => io.output(6, 3, 'spare') };
  new Chain().add(new Whitespace()).add(new Length()).add(pair).add(new Divide()).execute(new IO('a'));
`,
  );

  accepts(
    'an optional input that is absent',
    `
  class Round {
    /**
     * I number
     * I number? The digits.
     * O string
     */
    execute(io: IO) { return io.output(io.input(Type.Number).toFixed(io.input(Type.Number, { optional: true }))); }
  }
  new Chain().add(new Length()).add(new Round()).add(new Length());
`,
  );

  accepts(
    'a link that passes the values on, or reads only some',
    `
  const look: Link = { execute: (io) => io };
  const first: Link = { execute(io) { log(io.input(Type.Number)); return io; } };
  new Chain().add(new Whitespace()).add(look).add(new Length());
  new Chain().add(first).add(new Length()).execute(new IO(1, 'a'));
`,
  );

  accepts(
    'a subclass for its base, an instance for an object, and an object for a class',
    `
  class Item { sku = ''; }
  class Book extends Item { pages = 1; }
  const make = { execute: (io: IO) => io.output(new Book(), new Date(), draft, [1], new Book() as Item) };
  const take = { execute: (io: IO) => io.output(io.input(Item), io.input(Type.Object), io.input(Item), io.input(Array), io.input(Book)) };
  new Chain().add(make).add(take);
`,
  );

  accepts(
    'other outputs on the way that breaks',
    `
  class Guard {
    execute(io: IO) { return flag ? io.output(null) : io.output('text'); }
    breaks() { return flag; }
  }
  new Chain().add(new Guard()).add(new Length());
`,
  );

  accepts(
    'outputs that cannot be told',
    `
  const spread = { execute: (io: IO) => io.output(...[1, 2]) };
  const either = { execute: (io: IO) => io.output(flag ? 1 : 'one') };
  const handed = { execute: (io: IO) => new Whitespace().execute(io.output(1).output('a')) };
  const again = { execute: (io: IO) => { io.output(1); return io.output('a'); } };
  const fresh = { execute: (io: IO) => { io.output(1); return new IO('a'); } };
  const chained = { execute: (io: IO) => io.output(1).output('a') };
  new Chain().add(spread).add(new Length()).add(either).add(new Length()).add(handed).add(new Length());
  new Chain().add(again).add(new Length()).add(fresh).add(new Length()).add(chained).add(new Length());
`,
  );

  accepts(
    'a link that is known only by its base class',
    `
  class Base { execute(io: IO) { return io.output(); } }
  export const make = (link: Base) => new Chain().add(link).add(new Length());
`,
  );

  accepts(
    'a link that is added only sometimes',
    `
  const chain = new Chain().add(new Length());
  if (flag) chain.add({ execute: (io) => io.output('a') });
  chain.add(new Length());
`,
  );

  accepts(
    'a chain that its subclass fills',
    `
  class Measure extends Chain { constructor() { super(); this.add(new Length()); } }
  const double = { execute: (io: IO) => io.output(io.input(Type.Number) * 2) };
  new Measure().add(double).execute(new IO('a'));
`,
  );

  accepts(
    'an input that is read only sometimes',
    `
  const pick = { execute: (io: IO) => io.output(io.input(Type.Number) > 9 ? io.input(Type.String) : '') };
  new Chain().add(new Length()).add(pick);
`,
  );
});

describe('a contract comment', () => {
  flags(
    'with another input than the code reads',
    `
  class Double {
    /**
     * I string
     //  ^^^^^^ link-contract-mismatch: The contract of Double says that input 1 is string, but its code reads number.
     * O number
     */
    execute(io: IO) { return io.output(io.input(Type.Number) * 2); }
    //                                          ~~~~~~~~~~~ The code reads number.
  }
  new Chain().add(new Length()).add(new Double());
`,
  );

  flags(
    'with another output, in JavaScript',
    `
  // file: main.js
  class Show {
    /** O number */
    //    ^^^^^^ link-contract-mismatch: says that output 1 is number, but its code outputs string.
    execute(io) { return io.output(String(io.input(Type.Number))); }
  }
`,
  );

  flags(
    'with more or fewer values',
    `
  class One {
    /**
     * I number
     * I number
     //  ^^^^^^ link-contract-mismatch: says that it has 2 inputs, but its code reads 1.
     * O number
     //  ^^^^^^ link-contract-mismatch: says that it has 1 output, but its code outputs 2.
     */
    execute(io: IO) { return io.output(io.input(Type.Number), 2); }
  }
`,
  );

  flags(
    'with an optional input that the code requires',
    `
  export const pad: Link = {
    /** I string? */
    //    ^^^^^^^ link-contract-mismatch: says that input 1 is optional, but its code requires it.
    execute: (io) => io.output(io.input(Type.String)),
  };
`,
  );

  flags(
    'that is wrong about breaking',
    `
  class Never {
    /** X yes */
    //    ^^^ link-contract-mismatch: says that it may end the chain, but its code has no breaks that returns true.
    execute(io: IO) { return io; }
  }
  /** X no */
  //    ^^ link-contract-mismatch: says that it never ends the chain
  class Sometimes {
    execute(io: IO) { return io; }
    breaks() { return flag; }
  }
`,
  );

  accepts('that agrees with its code', DIVIDE);

  accepts(
    'with prose that opens with I',
    `
  class Double {
    /**
     * I double a number. O joy!
     * I Think so.
     * I number The number.
     */
    execute(io: IO) { return io.output(io.input(Type.Number) * 2); }
  }
`,
  );

  accepts(
    'whose code reads in a loop or elsewhere',
    `
  const sum = (io: IO) => io.input(Type.Number) + io.input(Type.Number);
  class Sum {
    /**
     * I number
     * I number
     * O number
     */
    execute(io: IO) { return io.output(sum(io)); }
  }
  class Loop {
    /**
     * I number
     * I number
     */
    execute(io: IO) { return io.output([1, 2].map(() => io.input(Type.Number))); }
  }
`,
  );

  accepts(
    'whose input only breaks reads, or is passed on',
    `
  class StopAtZero {
    /**
     * I number
     * O number
     * X yes
     */
    execute(io: IO) { return io; }
    breaks(io: IO) { return io.input(Type.Number) === 0; }
  }
`,
  );

  accepts(
    'of a method that only throws',
    `
  // file: main.js
  import { Type } from 'chainscope/links';
  class Base {
    /**
     * I number
     * O number
     */
    execute(io) { throw new Error('Not implemented.'); }
  }
`,
  );

  accepts(
    'that names a class more closely than the code',
    `
  class Cart { items = []; }
  class Keep {
    /**
     * I Cart
     * O object
     */
    execute(io: IO) { log(io.input(Type.Object)); return io.output(new Cart()); }
  }
`,
  );

  accepts(
    'on an execute that is no link',
    `
  class Job {
    /** I number */
    execute(input: { input(type: string): void }) { input.input('string'); }
  }
  new Chain();
`,
  );

  leavesToCompiler(
    'whose code is being typed',
    `
  class Double {
    /** I number */
    execute(io: IO) { return io.output(io.); }
  }
`,
  );
});
