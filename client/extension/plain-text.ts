// VS Code reads markup in some of the text that it shows, and ours may quote a trace or a path.

/** For notifications, which turn `[text](address)` into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** For lenses and status items, which draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
