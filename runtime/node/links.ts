import { startOnNode } from './start.js';

export * from '../links.js';

startOnNode();
