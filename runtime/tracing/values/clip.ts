/** Cuts text that is longer than `limit`, and says by how much. `cutBefore` is what it has lost already. */
export function clip(text: string, limit: number, cutBefore = 0): string {
  if (text.length <= limit && cutBefore === 0) return text;
  const splitsPair = text.codePointAt(limit - 1)! > 0xffff;
  const kept = Math.min(text.length, splitsPair ? limit - 1 : limit);
  return `${text.slice(0, kept)}[… ${text.length - kept + cutBefore} more]`;
}
