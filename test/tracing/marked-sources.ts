import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Project } from './project.js';

// A comment names the span that its line should have. The types shift lines once they are compiled away.
export const STEPS = `interface Order {
  total: number;
}

export class AddTax {
  rate: number = 2;

  handle(order: Order): Order { // AddTax
    return order;
  }
}

export function round(order: Order): Order { // round
  return order;
}

export function refuse(): void { // refuse
  throw new Error('refused'); // stack
}
`;

export const main = (extension: string) => `import { Pipeline, run } from 'chainscope';
import { AddTax, refuse, round } from './st eps é.${extension}';

type Data = {
  total: number;
};

const price = new Pipeline<Data>({ name: 'price' }).pipe(new AddTax()).pipe(round.bind(null));

try {
  run(null, 'save', { total: 1 } as Data, { // save
    before: (data: Data) => { // before[0]
      price.process(data); // price
    },
    mid: refuse,
  });
} catch {}
`;

export const typescript = (extension = 'js') => ({
  'src/main.ts': main(extension),
  'src/st eps é.ts': STEPS,
});

export function expectMarkedLines(project: Project, spans) {
  const marked = {};
  for (const name of readdirSync(project.path('src'))) {
    const file = project.path(`src/${name}`);
    readFileSync(file, 'utf8')
      .split('\n')
      .forEach((text, index) => {
        const mark = /\/\/ (\S+)$/.exec(text.trim());
        if (mark) marked[mark[1]] = `${file}:${index + 1}`;
      });
  }
  const found = spans
    .filter((span) => span.kind !== 'phase')
    .map(({ name, location }) => [name, `${location?.file}:${location?.line}`]);
  const stack = /at (?:\S+ \()?(.*:\d+):\d+/.exec(spans.at(-1).error.stack)?.[1];
  expect({ ...Object.fromEntries(found), stack }).toEqual(marked);
}
