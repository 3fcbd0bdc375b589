import type { DebugProtocol } from '@vscode/debugprotocol';
import type { DebugSession } from 'vscode';
import { UNPLACED } from '../../../runtime/tracing/debugging/protocol.js';
import type { Place } from '../../messages.js';
import { EDITOR } from './target-scripts.js';

interface Mapped {
  source: DebugProtocol.Source;
  line: number;
  column: number;
}

/** Has the debugger take the locations in a page's records to the original source. */
export async function withOriginalLocations(
  session: DebugSession,
  origin: number,
  text: string,
): Promise<string> {
  async function map(line: string) {
    if (!line.startsWith('{"location":')) return line;
    const record = JSON.parse(line) as Place;
    const isStep = record.file.startsWith(UNPLACED);
    const asked = isStep ? placeOfStep(session, origin, record) : placeOfCall(session, record);
    const place = await asked.catch(() => undefined);
    // A span whose location record is missing has no location.
    if (!place) return isStep ? '' : line;
    return `${JSON.stringify({ ...record, ...place })}\n`;
  }
  return (await Promise.all(text.split(/(?<=\n)/).map(map))).join('');
}

async function placeOfCall(session: DebugSession, { file, line, column }: Place) {
  // This request counts from 0.
  const served = { originalUrl: file, line: line - 1, column: column - 1 };
  const mapped = (await session.customRequest('getPreferredUILocation', served)) as Mapped;
  const { path } = mapped.source;
  return path ? { file: path, line: mapped.line + 1, column: mapped.column + 1 } : undefined;
}

async function placeOfStep(session: DebugSession, origin: number, { file }: Place) {
  // After a reload, or in another frame, the number stands for another function.
  const number = Number(file.slice(UNPLACED.length));
  const expression = `performance.timeOrigin === ${origin} && ${EDITOR}.definition(${number})`;
  const { valueLocationReference: locationReference } = (await session.customRequest('evaluate', {
    expression,
    context: 'watch',
  })) as DebugProtocol.EvaluateResponse['body'];
  if (!locationReference) return undefined;
  const mapped = (await session.customRequest('locations', { locationReference })) as Mapped;
  const { path } = mapped.source;
  return path ? { file: path, line: mapped.line, column: mapped.column } : undefined;
}
