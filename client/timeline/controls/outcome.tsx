import { outcomeWord, type Outcome } from '../../../trace/index.js';
import { Icon } from './icon.js';

/** Each outcome has a shape of its own, so that none rests on colour. */
const LOOKS: Record<string, [icon: string, tone: string]> = {
  ok: ['check', 'tone-ok'],
  failed: ['error', 'tone-failed'],
  threw: ['zap', 'tone-failed'],
  again: ['refresh', 'tone-again'],
  incomplete: ['color-mode', 'tone-incomplete'],
  skipped: ['circle-slash', 'muted'],
  running: ['play', 'tone-running'],
  unfinished: ['debug-disconnect', 'tone-again'],
};

export function OutcomeIcon({ outcome, live }: { outcome: Outcome; live: boolean }) {
  const [icon, tone] = LOOKS[outcomeWord(outcome, live)];
  return <Icon name={icon} tone={tone} />;
}
