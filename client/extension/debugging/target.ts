import type { Debugger } from 'node:inspector';
import { window, type DebugSession } from 'vscode';
import {
  RENEWAL_MS,
  type Calls,
  type Failing,
  type Report,
  type Stop,
} from '../../../runtime/tracing/debugging/protocol.js';
import { causeOf } from '../cause.js';
import type { StoredSession } from '../sessions/stored-session.js';
import type { DebuggedProgram } from './debugged-program.js';
import { Greeter } from './greeter.js';
import { InspectorConnection } from './inspector-connection.js';
import { skipNameHelper } from './name-helper.js';
import { withOriginalLocations } from './page-locations.js';
import { ReceivedRecords } from './received-records.js';
import * as scripts from './target-scripts.js';

/** Where a target is paused, as far as its trace goes. */
export interface Whereabouts extends Stop {
  session: StoredSession;
  /** A page has none. */
  pid: number | undefined;
  /** How many milliseconds its clock is ahead of this machine's. */
  clockAhead: number;
}

/** One process, worker or page under the debugger, and the editor's line to the library in it. */
export class Target {
  readonly session: DebugSession;
  /** The failure that the next pause is for. */
  failing: Failing | undefined;
  /** Those of the latest pause. */
  frames: readonly Debugger.CallFrame[] = [];
  readonly #program: DebuggedProgram;
  readonly #records: ReceivedRecords;
  #connection: InspectorConnection | undefined;
  #connected: Promise<void> | undefined;
  #standing: scripts.Standing = 'absent';
  #greeter: Greeter | undefined;
  readonly #scriptsPausedIn = new Set<string>();
  #renewal: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(session: DebugSession, program: DebuggedProgram) {
    this.session = session;
    this.#program = program;
    this.#records = new ReceivedRecords(() => program.traceSession(), program.onTrouble);
  }

  /** How it stands with the library. */
  get standing(): scripts.Standing {
    return this.#standing;
  }

  /** Whether it is paused as a function returns. */
  get isAtReturn(): boolean {
    return this.frames[0]?.returnValue !== undefined;
  }

  connect(): void {
    this.#connected ??= this.#connect().catch((error: unknown) => {
      if (!this.#isClosed) this.#program.couldNotConnect(causeOf(error));
    });
  }

  /** Must be called at each pause. */
  async stopped(): Promise<Whereabouts | undefined> {
    await this.#connected;
    this.#prepareScript();
    const stop = await this.#call<Stop>('stopped');
    if (stop) this.#setStanding('met');
    const { pid, clockAhead = 0 } = this.#greeter ?? {};
    const session = (await this.#records.caughtUp()) ?? this.#program.sessionOfProcess(pid);
    return session && { ...stop, session, pid, clockAhead };
  }

  /** Gives false if the library is not there to do it. */
  async prepareStepToNextStep(root: number | undefined): Promise<boolean> {
    await this.#connected;
    if (this.#program.isPage) await this.#evaluate(scripts.LEND_COMMANDS, true);
    await Promise.all([this.#call('stepToNextStep', root), this.#renew()]);
    return this.#standing === 'met';
  }

  /** In a page, the debugger skips the library by itself. */
  prepareStepInto(): void {
    if (!this.#program.isPage) void this.#call('stepInto');
  }

  async updatePauseOnFailure(): Promise<void> {
    await this.#connected;
    await this.#greeter?.updatePauseOnFailure().catch(() => {});
  }

  /** Leaves the program as it was. If this does not get through, the library gives up by itself. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    clearTimeout(this.#renewal);
    void this.#evaluate(scripts.FAREWELL).then(() => {
      this.#connection?.close();
      this.#records.end();
    });
  }

  async #connect() {
    if (!(await this.#program.isTraced)) return;
    const connection = (this.#connection = await InspectorConnection.open(this.session));
    if (this.#isClosed) return connection.close();
    this.#greeter = new Greeter(connection, this.#program);
    await Promise.all([
      connection.on<{ name: string; payload: string }>('Runtime.bindingCalled', (call) => {
        if (call.name === scripts.BINDING) this.#take(call.payload);
      }),
      connection.on<Debugger.PausedEventDataType>('Debugger.paused', ({ callFrames }) => {
        this.frames = callFrames;
      }),
      connection.on('Runtime.executionContextsCleared', () => this.#records.end()),
      this.#greeter.greet(),
    ]);
    await this.#renew();
  }

  async #renew() {
    const standing = await this.#evaluate<scripts.Standing>(scripts.RENEW);
    if (this.#isClosed || !this.#greeter) return;
    if (standing) this.#setStanding(standing);
    if (standing === 'forgotten') {
      // The editor was too busy to renew in time. The trace begins again.
      this.#records.end();
      await this.#greeter.greet().catch(() => {});
    }
    clearTimeout(this.#renewal);
    this.#renewal = setTimeout(() => void this.#renew(), RENEWAL_MS);
  }

  #prepareScript() {
    const frame = this.frames.at(0);
    if (!frame || !this.#connection || this.#scriptsPausedIn.has(frame.location.scriptId)) return;
    this.#scriptsPausedIn.add(frame.location.scriptId);
    // It fails if the program has gone on already.
    skipNameHelper(this.#connection, frame).catch(() => {});
  }

  #setStanding(standing: scripts.Standing) {
    if (standing === this.#standing) return;
    this.#standing = standing;
    this.#program.review();
  }

  #take(payload: string) {
    const report = JSON.parse(payload) as Report;
    if (report.type === 'failing') this.failing = report.failure;
    else if (report.type === 'ended') void window.showInformationMessage('The run has ended.');
    else if (report.type === 'records') {
      const { origin, text } = report;
      const { isPage } = this.#program;
      this.#records.add(origin, isPage ? withOriginalLocations(this.session, origin, text) : text);
    }
  }

  #call<Value>(method: keyof Calls, argument?: number) {
    return this.#evaluate<Value>(`${scripts.EDITOR}?.calls?.${method}(${argument ?? ''})`);
  }

  /** Gives nothing if the program has gone, as it may at any time. */
  async #evaluate<Value>(expression: string, withCommands = false) {
    return this.#connection?.evaluate<Value>(expression, withCommands).catch(() => undefined);
  }
}
