import { stepLabel, type StepStatistics } from '../../trace/index.js';

/** Labels steps by chain, phase and name. Two that would read the same get their file and line too. */
export function labelling(steps: StepStatistics[]): (step: StepStatistics) => string {
  const uses = new Map<string, number>();
  for (const label of steps.map(stepLabel)) uses.set(label, (uses.get(label) ?? 0) + 1);
  return (step) => {
    const label = stepLabel(step);
    if (uses.get(label) === 1 || !step.location) return label;
    return `${label} (${step.location.file.split(/[\\/]/).at(-1)}:${step.location.line})`;
  };
}
