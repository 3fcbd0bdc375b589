import { getSystemErrorMap } from 'node:util';

/** Set `process.exitCode` to one of these, and let the command end by itself. */
export const ExitCode = { Fine: 0, ErrorsFound: 1, WrongCall: 2 } as const;

/** A wrong call or unreadable input. Its message is printed with no stack, and the exit code is 2. */
export class CommandError extends Error {}

/** What the system says of a failed call, as in "permission denied". */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
