import { MiddlewarePipeline } from 'chainscope';

/** @typedef {import('chainscope').Next<string>} Next */

class Trim {
  /**
   * @param {string} text
   * @param {Next} next
   */
  handle(text, next) {
    return next(text.trim());
  }
}

class Censor {
  /**
   * @param {string} text
   * @param {Next} next
   * @param {string[]} words
   */
  handle(text, next, ...words) {
    return next(words.reduce((rest, word) => rest.replaceAll(word, '***'), text));
  }
}

/** @type {import('chainscope').Container} */
const container = { get: (token) => (token === 'censor' ? new Censor() : new Trim()) };

/** @type {MiddlewarePipeline<string>} */
const comments = new MiddlewarePipeline({ name: 'comments', container });

/** @param {string} text */
const save = (text) => `saved: ${text}`;

console.log(comments.send('  darn, it works ').through(Trim, 'censor:darn,heck').run(save));
