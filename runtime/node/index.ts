import { unrollHotPipelines } from '../pipeline/unroll.js';
import { startOnNode } from './start.js';

export * from '../index.js';

unrollHotPipelines();
startOnNode();
