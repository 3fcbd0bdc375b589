import { startOnNode } from './start.js';

export * from '../tracing.js';

startOnNode();
