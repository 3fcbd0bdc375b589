import { EventEmitter, once } from 'node:events';
import type { Runtime } from 'node:inspector';
import type { DebugSession } from 'vscode';
import { WebSocket } from 'ws';

/** Ends a script that the debugger is not to list. */
export const UNLISTED = '\n//# sourceURL=chainscope.cdp';

interface Message {
  id?: number;
  result?: unknown;
  error?: { message: string };
  method?: string;
  params?: unknown;
}

/** V8's inspector protocol, over the connection that the JavaScript debugger already has. */
export class InspectorConnection {
  readonly #socket: WebSocket;
  readonly #events = new EventEmitter();
  readonly #waiting = new Map<number, (answer: Message) => void>();
  #lastId = 0;

  private constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.on('message', (data: Buffer) => {
      const message = JSON.parse(data.toString()) as Message;
      if (message.method) this.#events.emit(message.method, message.params);
      else this.#waiting.get(message.id!)?.(message);
    });
    // `close` follows.
    socket.on('error', () => {});
    socket.on('close', () => {
      for (const answer of this.#waiting.values()) answer({ error: { message: 'It has closed.' } });
    });
  }

  /** The debugger's command of the same name knows a session only later, when a page may have loaded. */
  static async open(session: DebugSession): Promise<InspectorConnection> {
    type Proxy = { host: string; port: number; path?: string };
    const { host, port, path = '' } = (await session.customRequest('requestCDPProxy')) as Proxy;
    const socket = new WebSocket(`ws://${host}:${port}${path}`, { perMessageDeflate: false });
    const connection = new InspectorConnection(socket);
    await once(socket, 'open');
    return connection;
  }

  /** Sends before it returns. */
  send<Result>(method: string, params = {}): Promise<Result> {
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      const answer = ({ result, error }: Message) => {
        this.#waiting.delete(id);
        if (error) reject(new Error(error.message));
        else resolve(result as Result);
      };
      this.#waiting.set(id, answer);
      this.#socket.send(JSON.stringify({ id, method, params }), (error) => {
        if (error) answer({ error });
      });
    });
  }

  async on<Params>(event: string, listener: (params: Params) => void): Promise<void> {
    this.#events.on(event, listener);
    await this.send('JsDebug.subscribe', { events: [event] });
  }

  /** Evaluates where no breakpoint can stop it. */
  async evaluate<Value>(expression: string, includeCommandLineAPI = false): Promise<Value> {
    const { result, exceptionDetails } = await this.send<Runtime.EvaluateReturnType>(
      'Runtime.evaluate',
      {
        expression: expression.includes('//# sourceURL=') ? expression : expression + UNLISTED,
        includeCommandLineAPI,
        returnByValue: true,
        disableBreaks: true,
        silent: true,
      },
    );
    if (exceptionDetails) throw new Error(result.description ?? exceptionDetails.text);
    return result.value as Value;
  }

  close(): void {
    this.#socket.close();
  }
}
