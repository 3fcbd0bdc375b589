import type { Link } from './chain.js';
import type { IO } from './io.js';
import { Type } from './type.js';

/** Trims a text, and collapses each run of white space in it to one space. */
export class Whitespace implements Link {
  /**
   * I  string  The text.
   * O  string  The tidied text.
   * X  no
   */
  execute(io: IO): IO {
    return io.output(io.input(Type.String).trim().replace(/\s+/g, ' '));
  }
}

/** Puts a text in lower case. */
export class Lowercase implements Link {
  /**
   * I  string  The text.
   * O  string  The text in lower case.
   * X  no
   */
  execute(io: IO): IO {
    return io.output(io.input(Type.String).toLowerCase());
  }
}

/** Puts a text in upper case. */
export class Uppercase implements Link {
  /**
   * I  string  The text.
   * O  string  The text in upper case.
   * X  no
   */
  execute(io: IO): IO {
    return io.output(io.input(Type.String).toUpperCase());
  }
}

/** Measures a text. */
export class Length implements Link {
  /**
   * I  string  The text.
   * O  number  Its length, in UTF-16 code units.
   * X  no
   */
  execute(io: IO): IO {
    return io.output(io.input(Type.String).length);
  }
}
