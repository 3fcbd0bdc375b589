import type { Hub } from '../../tracing/hub.js';
import type { RequestRun, RequestSource } from '../../tracing/scope.js';
import { NO_VALUE } from '../../tracing/tracer.js';
import type { Exchange } from './exchange.js';

const FIRST_FAILING_STATUS = 400;

/** Tells the hub what it needs of an exchange, and ends the span that the hub may open for it. */
export class HttpRequest implements RequestSource {
  readonly name: string;

  constructor(
    private readonly hub: Hub,
    private readonly exchange: Exchange,
  ) {
    this.name = `${exchange.method} ${pathOf(exchange.target ?? '')}`;
  }

  get input(): unknown {
    return this.exchange.request;
  }

  isOver(): boolean {
    return this.exchange.outgoing.destroyed;
  }

  opened(run: RequestRun): void {
    const { outgoing } = this.exchange;
    const end = (): void => this.end(run);
    outgoing.on('prefinish', () => this.noteWhoAnswered(run));
    outgoing.on('finish', () => this.exchange.status() !== undefined && end());
    outgoing.on('close', end);
  }

  private noteWhoAnswered(run: RequestRun): void {
    const { span } = this.hub.scope();
    if (span && span !== span.chain.span && span.root === run.opened?.id && !span.muted)
      run.answer ??= { stoppedBy: span };
  }

  private end(run: RequestRun): void {
    if (run.isOver) return;
    run.beforeEnd?.();
    const { opened, answer } = run;
    const status = this.exchange.status();
    if (status === undefined) {
      const reason = 'the connection closed before the answer was complete';
      return this.hub.close(opened!, NO_VALUE, {
        outcome: 'incomplete',
        status: 'closed',
        reason,
        ...(answer?.reason && answer),
      });
    }
    const outcome = status < FIRST_FAILING_STATUS ? 'ok' : 'failed';
    this.hub.close(opened!, this.exchange.response(), { outcome, status: `${status}`, ...answer });
  }
}

/** Without the query, and without the origin that a request to a proxy has. */
function pathOf(target: string): string {
  const end = target.search(/[?#]/);
  const path = end < 0 ? target : target.slice(0, end);
  return path.startsWith('/') ? path : path.replace(/^[a-z][\w+.-]*:\/\/[^/]*/i, '') || '/';
}
