import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths.mjs';

/**
 * A short page for each rule, cut from the manual's. A diagnostic links to it, since an editor
 * opens a Markdown file as text and at its top, whatever anchor the link has.
 */
export function rulePages(rules) {
  const manual = readFileSync(join(root, 'docs/rules.md'), 'utf8');
  return rules.map(({ id, summary }) => {
    const section = manual.split(/^## /m).find((text) => text.startsWith(`${id}\n`));
    const paragraphs = [
      `# ${id}`,
      summary,
      // The other pages do not ship beside it.
      section
        .slice(id.length)
        .trim()
        .replace(/\[([^\]]+)\]\([^)]+\.md[^)]*\)/g, '$1'),
      `To silence it, write \`// chainscope-disable-next-line ${id}\` above the line.`,
    ];
    return { id, text: `${paragraphs.join('\n\n')}\n` };
  });
}
