import { startOnNode } from './platform/start.js';

export * from '../otel.js';

startOnNode();
