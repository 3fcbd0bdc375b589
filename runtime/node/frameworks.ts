import { startOnNode } from './platform/start.js';

export { traceExpress } from './frameworks/express/adapter.js';
export { traceFastify } from './frameworks/fastify/adapter.js';
export { traceKoa } from './frameworks/koa/adapter.js';

startOnNode();
