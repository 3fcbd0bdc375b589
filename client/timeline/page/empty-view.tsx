import { Icon } from '../controls/icon.js';
import { host, view } from '../host/host.js';
import { watchSessions } from '../state/revision.js';
import { listedSessions } from '../state/sessions.js';
import { Actions } from './actions.js';
import { hindrances } from './notices.js';

const OFFERS = [
  ['startDebugging', 'Start Debugging', 'button'],
  ['runWithTracing', 'Run with Tracing', 'button secondary'],
  ['openTrace', 'Open a Trace File', 'button secondary'],
] as const;

function wording(): [title: string, advice: string] {
  const all = listedSessions.value;
  const latest = all.at(-1)?.info.id;
  const hindrance = hindrances.value.findLast(({ session = latest }) => session === latest);
  if (hindrance) return ['This program is not being traced', hindrance.text];
  if (all.some(({ info }) => info.live)) {
    return [
      'Waiting for the first run',
      'It appears as soon as your program starts a chain, or its Express, Fastify or Koa application takes a request.',
    ];
  }
  if (view === 'live') {
    return [
      'No runs yet',
      'Debug a program that uses Chainscope, Express, Fastify or Koa, or attach to one, and each of its chains and requests appears here as it happens.',
    ];
  }
  if (!all.every((session) => session.hasBegun && !session.isLoading) || all.length === 0) {
    return ['Opening the trace', ''];
  }
  return all.some(({ trace }) => trace.refusals.length > 0)
    ? [
        'This file could not be read',
        'The timeline opens .chaintrace files, and the JSON of OTLP, Jaeger, Tempo and Zipkin.',
      ]
    : ['This trace has no runs', 'Its program ended before it started a chain.'];
}

/** Says why there is nothing to show, and what to do next. */
export function EmptyView() {
  watchSessions();
  const [title, advice] = wording();
  const isIdle = view === 'live' && !listedSessions.value.some(({ info }) => info.live);
  return (
    <>
      <div class="bar">{view === 'live' && <Actions />}</div>
      <div class="empty-view">
        <Icon name="pulse" tone="muted" />
        <h2>{title}</h2>
        <p class="muted">{advice}</p>
        {isIdle &&
          OFFERS.map(([type, text, look]) => (
            <button
              key={type}
              type="button"
              class={look}
              onClick={() => host.postMessage({ type })}
            >
              {text}
            </button>
          ))}
      </div>
    </>
  );
}
