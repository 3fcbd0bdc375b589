import { ChainError } from '../shared/chain-error.js';
import { detached, extraArguments, refuseExtra } from '../shared/method-calls.js';
import { describe, refusePromise } from '../shared/misuse.js';
import { stepName } from '../shared/step-name.js';
import { isThenable } from '../shared/thenable.js';
import { tracing, type ChainProgress } from './probe.js';
import { STATE, type IO } from './io.js';

/** A synchronous step that reads its inputs from an `IO` and writes its outputs there. */
export interface Link {
  /** Reads with `io.input`, and returns `io.output(...)`. */
  execute(io: IO): IO;
  /** Asked after the link ran: `true` ends the innermost chain. What it reads is left for the next link. */
  breaks?(io: IO): boolean;
}

/**
 * Links that run in order. A chain is itself a link.
 *
 * @example new Chain().add(new Whitespace()).add(new Length()).execute(new IO(' a b '))
 */
export class Chain implements Link {
  private readonly links: Link[] = [];

  constructor() {
    refuseExtra('new Chain()', arguments, 0, 'Call add(link) for each link.');
  }

  /** Adds `link` at the end, and returns this chain. */
  add(link: Link): this {
    if (!this?.links) throw detached('Chain', '(link) => chain.add(link)');
    for (const each of [link, ...extraArguments(arguments, 1)])
      this.links.push(this.checked(each as Link));
    return this;
  }

  private checked(link: Link): Link {
    const blame = (): string => this.blame(link, this.links.length);
    if (link === this)
      throw new ChainError('invalid-argument', `${blame()} is the chain itself. Add another link.`);
    if (typeof link?.execute !== 'function') {
      const cure =
        typeof link === 'function'
          ? 'Pass an instance, made with new.'
          : 'Pass an object with execute(io).';
      throw new ChainError(
        'missing-handler',
        `${blame()} is ${describe(link)} with no execute(). ${cure}`,
      );
    }
    const breaks: unknown = Reflect.get(link, 'breaks');
    if (breaks && typeof breaks !== 'function') {
      const problem = `${blame()} has ${describe(breaks)} as breaks.`;
      throw new ChainError('missing-handler', `${problem} Make it a method, breaks(io).`);
    }
    return link;
  }

  /** Runs the links on `io` until one breaks, and returns the `IO` that the last of them gave. */
  execute(io: IO): IO {
    if (!this?.links) throw detached('Chain', '(io) => chain.execute(io)');
    if (!io?.[STATE]) {
      throw new ChainError(
        'invalid-argument',
        `${this.title()}: got ${describe(io)} to execute. Pass new IO(...values).`,
      );
    }
    const links = this.links.slice();
    const progress: ChainProgress = { io, broken: false };
    const step = (index: number): void => this.runLink(links[index], index, progress);
    const walk = (run: typeof step): void => {
      for (let index = 0; index < links.length && !progress.broken; index++) run(index);
    };
    if (tracing.probes)
      tracing.probes.chain({
        name: subclassName(this),
        links,
        entry: ENTRY,
        progress,
        step,
        walk,
      });
    else walk(step);
    return progress.io;
  }

  private runLink(link: Link, index: number, progress: ChainProgress): void {
    const blame = (): string => this.blame(link, index);
    const given = progress.io;
    const returned: unknown = reading(given, blame, () => link.execute(given));
    if (returned !== undefined && !(returned as IO | null)?.[STATE]) {
      throw new ChainError(
        'invalid-link-return',
        `${blame()} returned ${describe(returned)}. Return io.output(...values).`,
      );
    }
    const io = (progress.io = (returned as IO | undefined) ?? given);
    if (!link.breaks) return;
    const { values, position } = io[STATE];
    progress.broken = reading(io, blame, () => link.breaks?.(io)) === true;
    if (io[STATE].values === values) io[STATE].position = position;
  }

  private title(): string {
    const name = subclassName(this);
    return name ? `Chain '${name}'` : 'Chain';
  }

  private blame(link: unknown, index: number): string {
    return `${this.title()}: ${stepName(link, 'link', index)}`;
  }
}

// oxlint-disable-next-line typescript/unbound-method -- only compared with stack frames
const ENTRY = Chain.prototype.execute;

// Outside the class, or a bundler would rename it to keep the reference apart.
const subclassName = ({ constructor }: Chain): string | undefined =>
  constructor === Chain ? undefined : constructor.name;

/** Calls a link's method, so that an error from `io` names the link. */
function reading(io: IO, blame: () => string, method: () => unknown): unknown {
  const state = io[STATE];
  const outer = state.blame;
  state.blame = blame;
  try {
    const returned = method();
    if (!isThenable(returned)) return returned;
    throw refusePromise(
      returned,
      'async-link',
      `${blame()} returned a promise, and links are synchronous. Use a Pipeline.`,
    );
  } finally {
    state.blame = outer;
  }
}
