import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { OpenFile, Session } from './session.js';
import type { Answer, Arguments, Query } from './thread-messages.js';

interface Asking {
  ask: <Name extends Query>(query: Name, ...args: Arguments<Name>) => Promise<Answer<Name>>;
}

/** Makes a request handler. A request that fails is logged and answered with nothing. */
export function request<Params, Result>(
  session: Session,
  answer: (asking: Asking, params: Params) => Promise<Result>,
) {
  return async (params: Params, token: CancellationToken): Promise<Result | null> => {
    try {
      return await answer(
        { ask: (query, ...args) => session.thread.ask(token, query, ...args) },
        params,
      );
    } catch (error) {
      if (error instanceof ResponseError) throw error;
      session.connection.console.error(`A request failed.\n${(error as Error).message}`);
      return null;
    }
  };
}

/** The same, for a request about one file. An answer that an edit has overtaken is withheld. */
export function aboutFile<Params extends { textDocument: { uri: string } }, Result>(
  session: Session,
  answer: (asking: Asking & OpenFile, params: Params) => Promise<Result>,
) {
  return request(session, async (asking, params: Params) => {
    const open = session.relevantFile(params.textDocument.uri);
    if (!open) return null;
    const { version } = open.document;
    const result = await answer({ ...asking, ...open }, params);
    if (open.document.version === version) return result;
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
  });
}
