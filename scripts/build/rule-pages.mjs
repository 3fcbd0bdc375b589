import { marked } from 'marked';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths.mjs';

const STYLE = `
:root { color-scheme: light dark; }
body { font: 16px/1.55 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
code { font: 0.9em ui-monospace, monospace; }
pre { padding: 1rem; overflow-x: auto; border-radius: 6px; background: #8882; }
table { border-collapse: collapse; }
th, td { padding: 0.3rem 0.8rem; border: 1px solid #8886; text-align: left; }`;

const htmlOf = (title, markdown) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title} · Chainscope</title>
<style>${STYLE}
</style>
${marked.parse(markdown)}</html>
`;

/**
 * A short page for each rule, cut from the manual's, for a diagnostic to link to. VS Code previews
 * the Markdown, and other editors open the HTML in a browser.
 */
export function rulePages(rules) {
  const manual = readFileSync(join(root, 'docs/rules.md'), 'utf8');
  return rules.map(({ id, summary }) => {
    const section = manual.split(/^## /m).find((text) => text.startsWith(`${id}\n`));
    const paragraphs = [
      `# ${id}`,
      summary,
      // The rest of the manual does not ship beside it.
      section
        .slice(id.length)
        .trim()
        .replace(/\[([^\]]+)\]\((?:[^)]+\.md|#)[^)]*\)/g, '$1'),
      `To silence it, write \`// chainscope-disable-next-line ${id}\` above the line.`,
    ];
    const markdown = `${paragraphs.join('\n\n')}\n`;
    return { id, markdown, html: htmlOf(id, markdown) };
  });
}
