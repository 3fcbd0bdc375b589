// The requests and responses of Node's servers, and what Koa and Fastify wrap them in. They are
// known by shape and read by their fields, so none of their code runs and no body is read.
import { isObject } from '../../shared/thenable.js';
import { classNames, ownValue, type IsProxy } from './inert.js';
import { fromPairs, withAdded, withHeaders, type View } from './view.js';

const keys = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const REQUEST_MACHINERY = /* @__PURE__ */ keys(
  'socket client httpVersion httpVersionMajor httpVersionMinor complete headers rawHeaders ' +
    'rawTrailers joinDuplicateHeaders aborted upgrade url method statusCode statusMessage ' +
    'req res baseUrl originalUrl route length authority connection isLightMyRequest',
);
const RESPONSE_MACHINERY = /* @__PURE__ */ keys(
  'outputData outputSize writable destroyed chunkedEncoding shouldKeepAlive sendDate finished ' +
    'maxRequestsOnConnectionReached useChunkedEncodingByDefault strictContentLength socket req ' +
    'statusCode statusMessage headers',
);
const KOA_MACHINERY = /* @__PURE__ */ keys(
  'app req res ctx request response originalUrl headers router matched captures routerPath ' +
    'routerName newRouterPath memoizedURL',
);
const FASTIFY_MACHINERY = /* @__PURE__ */ keys('id raw log request headers');

/** What a person looks for in a request, a response or a framework's context. */
export function serverView(
  value: object,
  classes: readonly string[],
  isProxy: IsProxy,
): View | undefined {
  const reader = new Reader(isProxy);
  if (isRequest(classes) || isInjected(value)) return reader.request(value);
  if (isResponse(classes)) return reader.response(value);
  return reader.koaContext(value) ?? reader.fastifyWrapper(value);
}

const isRequest = (classes: readonly string[]): boolean =>
  classes.includes('IncomingMessage') || classes.includes('Http2ServerRequest');

/** What `fastify.inject` makes in place of a request. */
const isInjected = (value: object): boolean => Object.hasOwn(value, '_lightMyRequest');

const isResponse = (classes: readonly string[]): boolean =>
  classes.includes('ServerResponse') || classes.includes('Http2ServerResponse');

class Reader {
  constructor(private readonly isProxy: IsProxy) {}

  request(request: object): View {
    const view = withAdded(this.requestLine(request), request, REQUEST_MACHINERY);
    // Express's middleware also leaves things for later ones on the response.
    const locals = this.part(this.part(request, 'res') ?? {}, 'locals');
    if (locals && Object.keys(locals).length > 0 && !('locals' in view)) view.locals = locals;
    return withHeaders(view, this.requestHeaders(request));
  }

  response(response: object): View {
    const view = withAdded({ status: this.status(response) }, response, RESPONSE_MACHINERY);
    return withHeaders(view, this.responseHeaders(response));
  }

  koaContext(context: object): View | undefined {
    const [req, res, request, response] = ['req', 'res', 'request', 'response'].map((key) =>
      this.part(context, key),
    );
    if (!req || !res || !request || !response || !this.part(context, 'app')) return undefined;
    const view = { ...this.requestLine(req), status: this.status(res) } as View;
    const added = withAdded({}, request, KOA_MACHINERY);
    if (Object.keys(added).length > 0) view.request = added;
    const body = ownValue(response, '_body');
    if (body !== undefined) view.body = body;
    withAdded(withAdded(view, context, KOA_MACHINERY), req, REQUEST_MACHINERY);
    return withHeaders(view, this.requestHeaders(req));
  }

  fastifyWrapper(wrapper: object): View | undefined {
    const raw = this.part(wrapper, 'raw');
    if (!raw || !Object.hasOwn(wrapper, 'log')) return undefined;
    if (Object.hasOwn(wrapper, 'params')) {
      const view = withAdded(this.requestLine(raw), wrapper, FASTIFY_MACHINERY);
      return withHeaders(view, this.requestHeaders(raw));
    }
    if (!isResponse(classNames(raw, this.isProxy))) return undefined;
    const view = withAdded({ status: this.status(raw) }, wrapper, FASTIFY_MACHINERY);
    const headers = this.hidden(wrapper, 'fastify.reply.headers') ?? {};
    return withHeaders(view, withAdded(this.responseHeaders(raw), headers));
  }

  private requestLine(request: object): View {
    const status = ownValue(request, 'statusCode');
    // What a client gets back is of the same class.
    if (typeof status === 'number') return { status };
    const pseudo = this.hidden(request, 'headers') ?? {};
    return {
      method: ownValue(request, 'method') ?? ownValue(pseudo, ':method'),
      url:
        ownValue(request, 'originalUrl') ?? ownValue(request, 'url') ?? ownValue(pseudo, ':path'),
    };
  }

  private requestHeaders(request: object): object {
    const parsed =
      this.part(request, 'headers') ??
      this.hidden(request, 'kHeaders') ??
      this.hidden(request, 'headers');
    if (parsed) return parsed;
    const raw = this.items(ownValue(request, 'rawHeaders'));
    return fromPairs(
      raw.flatMap((name, index) =>
        index % 2 === 0 && typeof name === 'string'
          ? [[name.toLowerCase(), raw[index + 1]] as const]
          : [],
      ),
    );
  }

  private status(response: object): unknown {
    const state = this.hidden(response, 'state') ?? {};
    return ownValue(response, 'statusCode') ?? ownValue(state, 'statusCode') ?? 200;
  }

  private responseHeaders(response: object): View {
    const set = this.hidden(response, 'kOutHeaders');
    if (set)
      return fromPairs(Object.keys(set).map((name) => [name, this.items(ownValue(set, name))[1]]));
    // Those given only to `writeHead` are kept as the text that was sent.
    const sent = ownValue(response, '_header');
    if (typeof sent !== 'string') return withAdded({}, this.hidden(response, 'headers') ?? {});
    const lines = [...sent.matchAll(/^([^\s:]+): (.*)/gm)];
    return fromPairs(lines.map(([, name, value]) => [name.toLowerCase(), value]));
  }

  private part(holder: object, key: PropertyKey): object | undefined {
    const value = ownValue(holder, key);
    return isObject(value) && !this.isProxy(value) ? value : undefined;
  }

  /** A part that is kept under a private symbol. */
  private hidden(holder: object, description: string): object | undefined {
    const key = Object.getOwnPropertySymbols(holder).find((one) => one.description === description);
    return key && this.part(holder, key);
  }

  private items(list: unknown): unknown[] {
    if (!isObject(list) || this.isProxy(list) || !Array.isArray(list)) return [];
    return Array.from({ length: list.length }, (_, index) => ownValue(list, index));
  }
}
