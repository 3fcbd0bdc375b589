import type { EnginePosition } from '../locations/engine.js';

/**
 * Where a function's parameters end, given where V8 says that it begins: at their `(`. V8 can stop in
 * a default value or a pattern, where the step's variables are not yet there to see.
 */
export function afterParameters(definition: object, start: EnginePosition): EnginePosition {
  const text = Function.prototype.toString.call(definition);
  const open = text.indexOf('(');
  if (open < 0 || /=>|\{/.test(text.slice(0, open))) return start;
  let end = open;
  for (let depth = 0; end < text.length; end++) {
    if (text[end] === '(') depth++;
    else if (text[end] === ')' && --depth === 0) break;
  }
  const lines = text.slice(open, end).split('\n');
  const indent = lines.length === 1 ? (start.columnNumber ?? 0) : 0;
  return {
    scriptId: start.scriptId,
    lineNumber: start.lineNumber + lines.length - 1,
    columnNumber: indent + lines.at(-1)!.length,
  };
}

/** Whether `position` is at `start` or after it, in one script. */
export const isFrom = (start: EnginePosition, position: EnginePosition): boolean =>
  (position.lineNumber - start.lineNumber ||
    (position.columnNumber ?? 0) - (start.columnNumber ?? 0)) >= 0;
