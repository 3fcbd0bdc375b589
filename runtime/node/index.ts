import { keepMiddlewareApart } from '../middleware/calling-async.js';
import { unrollHotPipelines } from '../pipeline/unroll.js';
import { startOnNode } from './platform/start.js';

export * from '../index.js';

unrollHotPipelines();
if (Number.parseInt(globalThis.process?.versions?.v8) < 13) keepMiddlewareApart();
startOnNode();
