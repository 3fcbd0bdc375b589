import ts from 'typescript';

const LONGEST = 80;

/** A type on one line, short enough for a message or a hint. */
export function textOf(checker: ts.TypeChecker, type: ts.Type): string {
  const text = checker
    .typeToString(type, undefined, ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope)
    .replaceAll('; }', ' }');
  return text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
}
