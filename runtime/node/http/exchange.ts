import type { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';

/** A request and its answer, whichever version of HTTP carries them. */
export interface Exchange {
  readonly method: string | undefined;
  readonly target: string | undefined;
  /** Emits `end` after the request's body. */
  readonly incoming: EventEmitter;
  /** Emits `prefinish` as the answer is given, and `close` when it is all over. */
  readonly outgoing: EventEmitter & { readonly destroyed: boolean };
  /** What previews are made of. */
  readonly request: unknown;
  response(): unknown;
  /** The status code, if the whole answer was given before the client left. */
  status(): number | undefined;
}

/** An exchange over `node:http` or `node:https`. */
export const http1Exchange = (request: IncomingMessage, response: ServerResponse): Exchange => ({
  method: request.method,
  // A framework may have rewritten `url` by the time that its adapter asks.
  target: (request as { originalUrl?: string }).originalUrl ?? request.url,
  incoming: request,
  outgoing: response,
  request,
  response: () => response,
  status: () => (response.writableEnded ? response.statusCode : undefined),
});

/** An exchange over `node:http2`. */
export function http2Exchange(stream: ServerHttp2Stream, given: IncomingHttpHeaders): Exchange {
  const { ':method': method, ':path': url, ...headers } = given as Record<string, string>;
  const status = (): number | undefined =>
    stream.aborted ? undefined : Number(stream.sentHeaders?.[':status']) || undefined;
  return {
    method,
    target: url,
    incoming: stream,
    outgoing: stream,
    request: { method, url, headers },
    response: () => ({ status: status(), headers: stream.sentHeaders }),
    status,
  };
}
