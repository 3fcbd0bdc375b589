import type { SourceLocation } from '../../tracing/span.js';
import { isProgram } from '../../tracing/stack-frames.js';
import { isLibrary, toPath } from './file-names.js';

type CallSite = NodeJS.CallSite;

/** More would not fit in a span. A deep recursion has thousands, and each level describes the error. */
const MOST_FRAMES = 400;

/** The script that a frame runs in, as a path if it is a file. */
export const frameFile = (site: CallSite): string => toPath(site.getScriptNameOrSourceURL() ?? '');

/** A frame's place in the script that ran. */
export const frameLocation = (site: CallSite): SourceLocation => ({
  file: frameFile(site),
  line: site.getLineNumber() ?? 1,
  column: site.getColumnNumber() ?? 1,
});

/** Leaves out the library's frames, and the native ones that it called: the spans say all that. */
export function stackLines(
  sites: readonly CallSite[],
  locate: (site: CallSite) => SourceLocation | undefined,
): string[] {
  const lines: string[] = [];
  let isInLibrary = false;
  for (const site of sites.slice(0, MOST_FRAMES).reverse()) {
    let location: SourceLocation | undefined;
    if (isProgram(site)) {
      const file = frameFile(site);
      location = isLibrary(file) ? undefined : locate(site);
      isInLibrary = isLibrary(location?.file ?? file);
    }
    if (!isInLibrary) lines.unshift(stackLine(site, location));
  }
  return lines;
}

function stackLine(site: CallSite, location: SourceLocation | undefined): string {
  // oxlint-disable-next-line typescript/no-base-to-string -- V8's call sites print as stack lines
  const text = String(site);
  if (!location) return text;
  const name = site.getScriptNameOrSourceURL();
  const generated = `${name}:${site.getLineNumber()}:${site.getColumnNumber()}`;
  return text.replace(generated, () => `${location.file}:${location.line}:${location.column}`);
}
