import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, ServerHttp2Stream } from 'node:http2';
import type { Server, Socket } from 'node:net';
import type { Hub } from '../../tracing/hub.js';
import type { RequestRun } from '../../tracing/scope.js';
import { builtin } from '../platform/builtins.js';
import { http1Exchange, http2Exchange, type Exchange } from './exchange.js';
import { HttpRequest } from './http-request.js';

/** Has the hub hear of every request that comes in, until the returned function is called. */
export const watchRequests = (hub: Hub): (() => void) => hub.share('requests', () => listen(hub));

/** The run of a request that a framework was given, even one that came by no server, as from `inject`. */
export function requestRunOf(
  hub: Hub,
  request: IncomingMessage | Http2ServerRequest,
  response: ServerResponse,
): RequestRun {
  const { stream } = request as Partial<Http2ServerRequest>;
  return (
    hub.requests.get(request) ??
    (stream && hub.requests.get(stream)) ??
    receive(hub, http1Exchange(request as IncomingMessage, response))
  );
}

function receive(hub: Hub, exchange: Exchange): RequestRun {
  const run = hub.receive(new HttpRequest(hub, exchange));
  hub.requests.set(exchange.incoming, run);
  return run;
}

function listen(hub: Hub): () => void {
  const http2Servers = new Set<WeakRef<Server>>();
  const seenServers = new WeakSet<Server>();
  let isListening = true;

  const enter = (exchange: Exchange): void => {
    const run = receive(hub, exchange);
    hub.makeCurrent(run);
    // A body that arrives later is announced in the context of the connection.
    exchange.incoming.on('end', () => {
      if (isListening && hub.scope().request !== run) hub.makeCurrent(run);
    });
  };
  const onRequest = (message: unknown): void => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    enter(http1Exchange(request, response));
  };
  const onStream = (stream: ServerHttp2Stream, headers: IncomingHttpHeaders): void =>
    enter(http2Exchange(stream, headers));
  // Before Node 22 no channel tells of HTTP/2 streams, but a new socket leads to its server.
  const onSocket = (message: unknown): void => {
    const { server } = (message as { socket: Socket & { server?: Server } }).socket;
    if (!server || !('updateSettings' in server) || seenServers.has(server)) return;
    seenServers.add(server);
    http2Servers.add(new WeakRef(server));
    (server as Server).prependListener('stream', onStream);
  };

  const channels = builtin('node:diagnostics_channel');
  channels.subscribe('http.server.request.start', onRequest);
  channels.subscribe('net.server.socket', onSocket);
  return () => {
    isListening = false;
    channels.unsubscribe('http.server.request.start', onRequest);
    channels.unsubscribe('net.server.socket', onSocket);
    for (const server of http2Servers) server.deref()?.off('stream', onStream);
  };
}
