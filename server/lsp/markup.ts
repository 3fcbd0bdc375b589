import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

/** All the Markdown that hovers and completions use: a block of code, a span of code, and bold. */
const MARKS = /^(`{3,})\w*\n([^]*?)\n\1$|(`+) ?(.*?) ?\3(?!`)|\*\*/gm;

const plain = (markdown: string): string =>
  markdown.replace(MARKS, (_, ...[, block, , span]: (string | undefined)[]) => block ?? span ?? '');

/** Our Markdown, or its plain text for a client that lists that format first. */
export function markupFor(formats: MarkupKind[] | undefined, markdown: string): MarkupContent {
  return formats?.[0] === MarkupKind.PlainText
    ? { kind: MarkupKind.PlainText, value: plain(markdown) }
    : { kind: MarkupKind.Markdown, value: markdown };
}
