import { realpathSync } from 'node:fs';

/** Whether two paths lead to one file, whatever links and, where the disk ignores it, letter case. */
export function isSameFile(one: string, other: string): boolean {
  try {
    return one === other || realpathSync.native(one) === realpathSync.native(other);
  } catch {
    return false;
  }
}
