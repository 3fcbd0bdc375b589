import { startOnNode } from './start.js';

export * from '../otel.js';

startOnNode();
