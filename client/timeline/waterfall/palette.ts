import { signal } from '@preact/signals';

const COLOURS = [
  'background',
  'text',
  'muted',
  'grid',
  'ok',
  'failed',
  'again',
  'incomplete',
] as const;

export type Palette = Record<(typeof COLOURS)[number], string> & { font: string };

function readPalette() {
  const style = getComputedStyle(document.body);
  const colours = COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]);
  return { ...Object.fromEntries(colours), font: `11px ${style.fontFamily}` } as Palette;
}

/** The style sheet's colours, for a canvas. It changes with the theme. */
export const palette = signal(readPalette());

const refresh = () => (palette.value = readPalette());

// The editor sets its theme's variables on <html>, and names the theme on <body>.
const observer = new MutationObserver(refresh);
observer.observe(document.documentElement, { attributeFilter: ['style'] });
observer.observe(document.body, { attributeFilter: ['class'] });
for (const query of ['(prefers-color-scheme: dark)', '(forced-colors: active)']) {
  matchMedia(query).addEventListener('change', refresh);
}
