import type { HostMessage, PageMessage, ViewKind } from '../../messages.js';
import { createExportHost } from './export-host.js';

/** What the page runs in: an editor, or nothing but its own exported file. */
export interface Host {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare const acquireVsCodeApi: () => Host;

export const view = document.body.dataset.view as ViewKind | 'export';

/** Whether an editor is there to open sources and save files. */
export const inEditor = view !== 'export';

let listener: (message: HostMessage) => void;

export const host = inEditor ? acquireVsCodeApi() : createExportHost((sent) => listener(sent));

/** Tells the host that the page is ready for its messages. */
export function connect(receive: (message: HostMessage) => void) {
  listener = receive;
  if (inEditor) addEventListener('message', (event) => receive(event.data as HostMessage));
  host.postMessage({ type: 'ready' });
}
