/** As a package's own name, as a dependency, or behind an alias. */
const LIBRARY = /"(?:npm:)?chainscope["@]/;

/** Whether the text of a package.json names the library. */
export const namesLibrary = (manifest: string): boolean => LIBRARY.test(manifest);

/** The packages that the text of a package.json lists under any of these fields. */
export function packagesIn(manifest: string, fields: readonly string[]): string[] {
  try {
    const lists = JSON.parse(manifest) as Record<string, object | undefined>;
    return fields.flatMap((field) => Object.keys(lists[field] ?? {}));
  } catch {
    return [];
  }
}
