/** Cuts text that is longer than `limit`, and says by how much. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const splitsPair = text.codePointAt(limit - 1)! > 0xffff;
  const kept = splitsPair ? limit - 1 : limit;
  return `${text.slice(0, kept)}[… ${text.length - kept} more]`;
}
