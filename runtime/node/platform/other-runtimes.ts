// Deno and Bun load the build for Node, and differ from it in these ways.

interface Permission {
  name: 'env' | 'read' | 'sys';
  variable?: string;
  path?: string;
}

interface Deno {
  permissions?: { querySync?(permission: Permission): { state: string } };
}

/** The runtime's name, if it only imitates Node. */
export function otherRuntime(): 'Bun' | 'Deno' | undefined {
  if (process.versions.bun) return 'Bun';
  return process.versions.deno ? 'Deno' : undefined;
}

/** Deno would throw, or stop to ask the user, where a program oversteps. So we ask it first. */
export function isPermitted(permission: Permission): boolean {
  const answer = (globalThis as { Deno?: Deno }).Deno?.permissions?.querySync?.(permission);
  return !answer || answer.state === 'granted';
}
