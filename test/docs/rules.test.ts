import { expect, test } from 'vitest';
import { RULES } from '../../server/rules/index.js';
import { readMarked } from '../server/rules/rig/marked-source.js';
import { Project } from '../server/rules/rig/project.js';
import { read } from './pages.js';

const page = read('docs/rules.md');

test('the table of rules is made of their records', () => {
  const rows = page.match(/^\| \[`.*/gm)!.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  expect(rows).toEqual(
    RULES.map(({ id, severity, summary, fix = '' }) => [
      `[\`${id}\`](#${id})`,
      severity,
      summary,
      fix,
    ]),
  );
});

test.each(RULES)('the example of $id gives the finding that it shows', ({ id }) => {
  const [, code] = new RegExp(`^## ${id}\\n.*?\`\`\`ts\\n(.*?)\`\`\``, 'ms').exec(page)!;
  const {
    files,
    findings: [{ start, end, message }],
  } = readMarked(code);
  const found = new Project(files)
    .findings()
    .map((one) => ({ ...one, message: one.message.replaceAll('`', '') }));
  expect(found).toMatchObject([
    { rule: id, start, end, message: expect.stringContaining(message) },
  ]);
});
