import { startOnNode } from './platform/start.js';

export * from '../tracing.js';

startOnNode();
