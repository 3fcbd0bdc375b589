import type { Session } from 'node:inspector';
import { builtin } from '../platform/builtins.js';

/** Opens a session within this thread. Gives nothing where there is no inspector, or it is forbidden. */
export function connect(): Session | undefined {
  try {
    const session = new (builtin('node:inspector').Session)();
    session.connect();
    return session;
  } catch (fault) {
    if (fault instanceof RangeError) throw fault;
    return undefined;
  }
}

/** Within a thread, the answer comes before `post` returns. */
export function ask<Answer>(session: Session, method: string, params = {}): Answer | undefined {
  let answer: Answer | undefined;
  session.post(method, params, (error, result) => {
    if (!error) answer = result as Answer;
  });
  return answer;
}
