import type { Consumer, RequestName } from './consumer.js';

/** The consumers that get a chain's spans, out of the first `asked` that ever joined. */
export interface Audience {
  readonly consumers: readonly Consumer[];
  readonly asked: number;
  /** What it was before any member was asked. A new run begins from there. */
  readonly unasked?: Audience | undefined;
}

/** The audience with a consumer that gets every chain from here on, late ones too. */
export const withWatcher = (
  { consumers, asked, unasked }: Audience,
  watcher: Consumer,
): Audience => ({
  consumers: [...consumers, watcher],
  asked,
  unasked: unasked && withWatcher(unasked, watcher),
});

/** The consumers that are offered every run. */
export class Members {
  /** Each one, and how many had joined before it. */
  private readonly ranks = new Map<Consumer, number>();
  private joined = 0;

  add(consumer: Consumer): void {
    this.ranks.set(consumer, this.joined++);
  }

  delete(consumer: Consumer): boolean {
    return this.ranks.delete(consumer);
  }

  /** Offers a chain to those whom `inherited` has not asked yet. */
  offerChain(inherited: Audience, name: string, request: RequestName | undefined): Audience {
    if (inherited.asked >= this.joined) return inherited;
    const consumers = inherited.consumers.slice();
    for (const [consumer, rank] of this.ranks) {
      if (rank < inherited.asked) continue;
      if (consumer.accepts(name, consumer.takesRequests && request)) consumers.push(consumer);
    }
    return { consumers, asked: this.joined, unasked: inherited.unasked ?? inherited };
  }

  /** Offers a request for its own sake, as a framework's steps are about to run in it. */
  offerRequest(request: RequestName): Consumer[] {
    return [...this.ranks.keys()].filter(
      (consumer) => consumer.takesRequests && consumer.accepts(request.name, request),
    );
  }
}
