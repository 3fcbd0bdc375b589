import { unrollHotPipelines } from '../pipeline/unroll.js';
import { startOnNode } from './platform/start.js';

export * from '../index.js';

unrollHotPipelines();
startOnNode();
