const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const INNERMOST_BRACKETS = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/g;
/** The call's own parenthesis, then only lists and objects. `0` stands for what is closed. */
const OPEN_ARGUMENTS = /^[\w$.\s]*\([^()]*$/;
const CHOICE_OR_SPREAD = /\?(?!\.)|\|\||&&|\.\.\./;
const LONGEST_CALL = 20_000;

/**
 * Given the code from a call up to a function inside it, tells whether that function is passed in
 * the same position on every call: nothing on the way chooses, spreads or calls. In doubt, it is not.
 */
export function isPlainArgument(lead: string): boolean {
  if (lead.length > LONGEST_CALL) return false;
  // Compilers call an import as `(0, library.run)(...)`, which V8 places at the arguments.
  let code = lead.replace(COMMENT_OR_STRING, '0');
  const opening = code.indexOf('(') + 1;
  const callee = code.slice(0, opening);
  code = code.slice(opening);
  for (let before = ''; before !== code;) {
    before = code;
    code = code.replace(INNERMOST_BRACKETS, '0');
  }
  return OPEN_ARGUMENTS.test(callee + code) && !CHOICE_OR_SPREAD.test(code);
}

/** The index of a position whose line and column count from 0. */
export function offsetOf(source: string, line: number, column: number): number {
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
  for (let passed = 0; passed < line; passed++) if (!lineEnd.test(source)) return -1;
  return lineEnd.lastIndex + column;
}

/** 0, 1, or 2 for any more. */
export function timesWritten(source: string, text: string): number {
  const first = source.indexOf(text);
  if (first < 0) return 0;
  return source.includes(text, first + 1) ? 2 : 1;
}
