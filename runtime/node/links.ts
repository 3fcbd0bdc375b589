import { startOnNode } from './platform/start.js';

export * from '../links.js';

startOnNode();
