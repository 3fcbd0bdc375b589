/** What starts a chain, as the text where its location points. */
const CHAIN_CALL = /^(?:\w+\.)?(?:run|runAsync|process|execute|then|thenReturn)\b/;

/** Whether a line that may have changed still shows the chain or step that a trace puts there. */
export function fitsLine(
  { of, name, column }: { of: 'chain' | 'step'; name: string; column: number },
  line: string,
): boolean {
  if (of === 'chain') return CHAIN_CALL.test(line.slice(column - 1));
  // A function's location is its list of parameters, which follows its name.
  return line
    .slice(0, column)
    .split(/[^\p{L}\p{N}_$]+/u)
    .includes(name);
}
