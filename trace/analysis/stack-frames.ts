import type { SourceLocation } from '../../runtime/tracing/span.js';

/** A line of an error's stack, with the place that it names if that is a file. */
export interface StackFrame {
  text: string;
  location?: SourceLocation;
}

const POSITION = /:(\d+):(\d+)\)?$/;
/** What comes before the file: V8's forms with and without a function, then Firefox's and Safari's. */
const BEFORE_FILE = [/^\s*at [^(]*\(/, /^\s*at (async )?/, /^[^@\s]*@/];

/** One entry for each line of the stack, its message included. */
export function stackFrames(stack: string): StackFrame[] {
  return stack.split(/\r?\n/).map((text) => {
    const location = locationIn(text.trimEnd());
    return location ? { text, location } : { text };
  });
}

function locationIn(text: string): SourceLocation | undefined {
  const position = POSITION.exec(text);
  const forms = text.endsWith(')') ? BEFORE_FILE.slice(0, 1) : BEFORE_FILE.slice(1);
  const opening = forms.map((form) => form.exec(text)).find(Boolean);
  if (!position || !opening) return undefined;
  const file = text.slice(opening[0].length, position.index);
  if (/^(node:|eval at |<anonymous>|$)/.test(file)) return undefined;
  return { file: toPath(file), line: Number(position[1]), column: Number(position[2]) };
}

function toPath(file: string): string {
  if (!file.startsWith('file://')) return file;
  try {
    const { host, pathname } = new URL(file);
    const path = decodeURIComponent(pathname);
    return host ? `//${host}${path}` : path.replace(/^\/(?=[a-z]:)/i, '');
  } catch {
    return file;
  }
}
