import {
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { nearest } from '../../runtime/shared/nearest.js';
import type { ConfigProblem } from './config-problem.js';
import { Lines } from '../files/lines.js';
import { RULES } from '../rules/index.js';
import type { Severity } from '../rules/rule.js';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'off'];
const EXAMPLE = '"chainscope": { "rules": { "unknown-event": "off" } }';

export interface Severities {
  /** By rule id. A bad entry is left out, and the others still count. */
  severities: Record<string, Severity>;
  problems: ConfigProblem[];
}

const entriesOf = (object: Node): Node[][] =>
  (object.children ?? []).map((property) => property.children ?? []);

/** Reads `"chainscope": { "rules": { ... } }` from the text of a package.json. */
export function readSeverities(file: string, text: string): Severities {
  const result: Severities = { severities: {}, problems: [] };
  const spelled = ({ offset, length }: Node) =>
    text.slice(offset, offset + length).replace(/\s+/g, ' ');
  function complain({ offset }: { offset: number }, message: string): Severities {
    const line = new Lines(text).positionAt(offset).line + 1;
    result.problems.push({ kind: 'severities', file, line, message });
    return result;
  }

  const errors: ParseError[] = [];
  const manifest = parseTree(text, errors, { allowEmptyContent: true });
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return complain(errors[0], `This is not valid JSON (${cause}), so no severities are read.`);
  }
  const settings = manifest && findNodeAtLocation(manifest, ['chainscope']);
  if (!settings) return result;
  if (settings.type !== 'object')
    return complain(settings, `Expected an object, as in ${EXAMPLE}.`);

  for (const [key, rules] of entriesOf(settings)) {
    if (key.value !== 'rules') complain(key, `Unknown setting ${spelled(key)}. Write ${EXAMPLE}.`);
    else if (rules.type !== 'object') complain(rules, `Expected an object, as in ${EXAMPLE}.`);
    else for (const [rule, severity] of entriesOf(rules)) readEntry(rule, severity);
  }
  return result;

  function readEntry(rule: Node, severity: Node): void {
    const [id, ids] = [rule.value as string, RULES.map((each) => each.id)];
    if (!ids.includes(id)) {
      complain(rule, `There is no rule ${spelled(rule)}. Did you mean "${nearest(id, ids)}"?`);
    } else if (SEVERITIES.includes(severity.value as Severity)) {
      result.severities[id] = severity.value as Severity;
    } else {
      const choice = 'Use "error", "warning" or "off".';
      complain(severity, `${spelled(severity)} is no severity for "${id}". ${choice}`);
    }
  }
}

/** The same settings as a JSON Schema, for editors to complete and check a package.json. */
export function manifestSchema(): object {
  const closed = (description: string, properties: object) => ({
    description,
    type: 'object',
    additionalProperties: false,
    properties,
  });
  const rules = RULES.map(({ id, severity, summary }) => [
    id,
    { markdownDescription: summary, enum: SEVERITIES, default: severity },
  ]);
  const chainscope = closed('Settings for the Chainscope editor support and `chainscope check`.', {
    rules: closed('The severity of each rule.', Object.fromEntries(rules)),
  });
  return { $schema: 'http://json-schema.org/draft-07/schema#', properties: { chainscope } };
}
