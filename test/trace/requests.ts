import { linesOf, read, sketch, span } from './traces.js';

const LOCATION = linesOf({ location: 1, file: '/app/app.js', line: 8, column: 1 });

/** Steps one after another. Each is `[name, ending, children, kind]`, and has not ended if its ending is `null`. */
function inTurn(steps, clock: { now: number }) {
  return steps.map(([name, ending = {}, children = [], kind = 'middleware', opening = {}]) => {
    const start = clock.now++;
    const inner = inTurn(children, clock);
    return span(name, start, ending ? clock.now++ : undefined, inner, { kind, ending, opening });
  });
}

/** A trace of these runs. Ids count from 1 in the order written, which `stoppedBy` needs. */
export const runs = (...roots) =>
  read(sketch(inTurn(roots, { now: 0 })).replace('\n', `\n${LOCATION}`));

/** A request's span, as a step of `runs`. It has not been answered if `status` is `null`. */
export function request(status, steps, ending = {}, name = 'GET /orders/7') {
  const outcome = status === 'closed' ? 'incomplete' : status >= 400 ? 'failed' : 'ok';
  return [name, status && { outcome, status: String(status), ...ending }, steps, 'request'];
}

export const threw = (message, more = {}) => ({
  outcome: 'threw',
  error: { name: 'Error', message, ...more },
});

export const failed = (status, more = {}) => ({ outcome: 'failed', status, ...more });
