import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from 'vscode-languageserver';

/** Why a request is refused at each stage of the server's life. */
const REFUSALS = {
  new: [ErrorCodes.ServerNotInitialized, 'Send `initialize` first.'],
  running: [ErrorCodes.InvalidRequest, 'The server is initialized already.'],
  shutDown: [ErrorCodes.InvalidRequest, 'The server is shut down. Only `exit` can follow.'],
} as const;

/** A strategy cannot answer, so it hands a request that is out of turn to the handler of this method. */
const REFUSE = '$/chainscope/refuse';

/** Holds a client to LSP's order. Out of turn, a request gets an error and a notification is dropped. */
export class Lifecycle implements MessageStrategy {
  #stage: keyof typeof REFUSALS = 'new';

  handleMessage(...[message, next]: Parameters<MessageStrategy['handleMessage']>) {
    if (Message.isNotification(message)) {
      return this.#stage === 'running' || message.method === 'exit' ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const isInTurn = this.#stage === (message.method === 'initialize' ? 'new' : 'running');
    if (isInTurn) this.#stage = message.method === 'shutdown' ? 'shutDown' : 'running';
    const passed = isInTurn ? message : { ...message, method: REFUSE, params: {} };
    return next(passed);
  }

  /** Sends the refusals over the connection that has this strategy. */
  answerOn(connection: Connection): void {
    connection.onRequest(REFUSE, () => {
      const [code, message] = REFUSALS[this.#stage];
      return new ResponseError(code, message);
    });
  }
}
