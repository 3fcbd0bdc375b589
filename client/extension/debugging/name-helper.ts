import type { Debugger, Runtime } from 'node:inspector';
import { UNLISTED, type InspectorConnection } from './inspector-connection.js';

/** As tsx writes it. In a bundle it has spaces, and the debugger may skip ranges of its own there. */
const TSX_NAME_HELPER = /^\(target,value\)=>.*$/;

/** tsx passes each inline function through `__name`, where a Step Into would stop first. This skips it. */
export async function skipNameHelper(
  connection: InspectorConnection,
  { callFrameId }: Debugger.CallFrame,
): Promise<void> {
  const { result } = await connection.send<Debugger.EvaluateOnCallFrameReturnType>(
    'Debugger.evaluateOnCallFrame',
    {
      callFrameId,
      expression: `__name${UNLISTED}`,
      objectGroup: 'backtrace',
      silent: true,
      throwOnSideEffect: true,
    },
  );
  const { objectId, description = '' } = result;
  if (!TSX_NAME_HELPER.test(description)) return;
  const { internalProperties = [] } = await connection.send<Runtime.GetPropertiesReturnType>(
    'Runtime.getProperties',
    { objectId, ownProperties: true },
  );
  const slot = internalProperties.find(({ name }) => name === '[[FunctionLocation]]');
  if (!slot?.value) return;
  const { scriptId, lineNumber, columnNumber = 0 } = slot.value.value as Debugger.Location;
  const positions = [columnNumber - 1, columnNumber + description.length + 1].map((column) => ({
    lineNumber,
    columnNumber: column,
  }));
  await connection.send('Debugger.setBlackboxedRanges', { scriptId, positions });
}
