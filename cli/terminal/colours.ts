import picocolors from 'picocolors';

/** `NO_COLOR` wins over `FORCE_COLOR`. With neither, only a terminal gets colour. */
export function hasColours(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return Boolean(stream.isTTY) && TERM !== 'dumb';
}

/** For standard output. */
export const colours = picocolors.createColors(hasColours(process.stdout));

/** For standard error. */
export const errorColours = picocolors.createColors(hasColours(process.stderr));
