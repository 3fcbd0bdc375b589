import type { Callable } from '../shape.js';

/** The hooks that lead to the handler, in order. An answer or an error passes over the rest. */
export const BEFORE_HANDLER = ['onRequest', 'preParsing', 'preValidation', 'preHandler'] as const;
/** The hooks that `reply.send` sets going. */
export const ON_ANSWER = ['preSerialization', 'onSend'] as const;
const OTHERS = ['onError', 'onResponse', 'onTimeout', 'onRequestAbort'] as const;
/** Every hook that runs for a request. */
export const HOOKS = [...BEFORE_HANDLER, ...ON_ANSWER, ...OTHERS];

/** What a function is to its route. */
export type Role = (typeof HOOKS)[number] | 'handler' | 'errorHandler';

/** Error handlers inherit from those of the plugins round them, down to Fastify's own. */
export interface ErrorHandler {
  func: Callable;
}

/** What Fastify keeps for a route, with its lists of hooks complete. */
export interface RouteContext extends Record<(typeof HOOKS)[number], Callable[] | null> {
  handler: Callable;
  errorHandler: ErrorHandler;
  config?: { url?: string };
}

/** Fastify's request or reply, round Node's. */
export interface Request {
  raw: unknown;
}
