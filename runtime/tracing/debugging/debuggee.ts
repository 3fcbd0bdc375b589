import type { Result } from '../../events/result.js';
import type { Hub } from '../hub.js';
import type { HubSpan } from '../scope.js';
import type { SpanObserver } from '../span-observer.js';
import type { Ending } from '../tracer.js';
import type { DebugHost, Release } from './debug-host.js';
import { FailurePause, type PausePlace } from './failure-pause.js';
import {
  EDITOR_KEY,
  RENEWAL_MS,
  type Calls,
  type Editor,
  type Report,
  type Stop,
} from './protocol.js';
import { Relay } from './relay.js';
import { RunFollower } from './run-follower.js';

/** Counted, not timed, so that a pause or a sleeping machine uses up only one. */
const RENEWALS_MISSED = 5;

/** The editor that has made itself known in a realm, if one has. */
export const editorIn = (realm: object): Editor | undefined =>
  Reflect.get(realm, Symbol.for(EDITOR_KEY)) as Editor | undefined;

/** A thread's end of being debugged: it steps, pauses at failures, and sends records if asked. */
export class Debuggee implements SpanObserver, Calls {
  private readonly failures: FailurePause;
  private readonly chainsInSteps = new WeakSet<HubSpan>();
  private follower: RunFollower | undefined;
  private editor: Editor | undefined;
  private relay: Relay | undefined;
  private untilDisconnect: (Release | undefined)[] = [];
  private stopLease: Release | undefined;

  /** `asked` tells of Pause on failure before an editor has had time to connect. */
  constructor(
    private readonly hub: Hub,
    private readonly host: DebugHost,
    asked: () => PausePlace = () => undefined,
  ) {
    const place = () => (this.editor?.pausesOnFailure ? 'at-result' : asked());
    this.failures = new FailurePause(hub, host, place, (failure) =>
      this.report({ type: 'failing', failure }),
    );
  }

  /** `hub` may be that of a test runner's sandbox, which is never held. */
  connect(editor: Editor, hub = this.hub): void {
    if (editor !== this.editor) this.greet(editor);
    if (hub === this.hub) return;
    hub.observer = this;
    if (this.relay) hub.join(this.relay);
  }

  renew(missed = 0): void {
    this.stopLease?.();
    if (missed === RENEWALS_MISSED) return this.disconnect();
    this.stopLease = this.host.later(() => this.renew(missed + 1), RENEWAL_MS);
  }

  disconnect(): void {
    if (!this.editor) return;
    this.stopped();
    this.stopLease?.();
    if (this.relay) this.relay.isClosed = true;
    for (const release of this.untilDisconnect.splice(0)) release?.();
    this.host.close?.();
    if (editorIn(globalThis) === this.editor)
      Reflect.deleteProperty(globalThis, Symbol.for(EDITOR_KEY));
    this.editor = this.relay = undefined;
  }

  stopped(): Stop {
    const { failure, hitAt = this.follower?.hitAt } = this.failures;
    this.stopFollowing();
    this.relay?.flush();
    const { span, request } = this.hub.scope();
    return {
      span: failure?.span ?? [span, request?.opened].find((one) => one?.isOpen)?.id,
      since: hitAt && this.hub.platform.about.origin + hitAt,
      failure,
    };
  }

  stepToNextStep(root?: number): void {
    this.follow(root, () => this.report({ type: 'ended' }));
  }

  stepInto(): void {
    this.follow(undefined, () => {}).awaitStepInto();
  }

  enter(): void {
    this.follower?.enter();
  }

  start(span: HubSpan, parent: HubSpan | undefined): void {
    if (parent && parent.kind !== 'request' && span.chain.outermost?.span === span)
      this.chainsInSteps.add(span);
    this.follower?.start(span);
  }

  end(span: HubSpan, output: unknown, ending: Ending | undefined): void {
    if (ending) this.failures.end(span, output, ending);
    this.follower?.end(span, this.chainsInSteps.has(span));
  }

  failing(result: Result): void {
    this.enter();
    this.failures.failing(result);
  }

  private greet(editor: Editor): void {
    this.disconnect();
    const { hub } = this;
    this.editor = editor;
    // With tracing off, the hub is never called, so there is no need to take this away.
    editor.calls = hub.observer = this;
    this.renew();
    if (!editor.wantsRecords) return;
    const { origin } = hub.platform.about;
    this.relay = new Relay(hub.platform, (text) => this.report({ type: 'records', origin, text }));
    this.untilDisconnect = [hub.join(this.relay), this.host.watchRequests?.()];
  }

  private follow(root: number | undefined, onEnd: () => void): RunFollower {
    this.stopFollowing();
    const end = (): void => {
      this.stopFollowing();
      onEnd();
    };
    return (this.follower = new RunFollower(this.hub, this.host, end, root));
  }

  private stopFollowing(): void {
    this.follower?.release();
    this.follower = undefined;
  }

  private report(report: Report): void {
    this.editor?.send(JSON.stringify(report));
  }
}
