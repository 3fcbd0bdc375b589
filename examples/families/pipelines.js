import { pipe } from 'chainscope';

/** @param {number} from */
function* countFrom(from) {
  for (let count = from; ; count++) yield count;
}

/** @param {Iterable<number>} counts */
function* square(counts) {
  for (const count of counts) yield count * count;
}

// The stream never ends, but it is lazy: the break closes both stages.
for (const value of pipe(countFrom, square).process(1)) {
  if (value > 10) break;
  console.log(value);
}
