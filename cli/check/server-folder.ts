import { join } from 'node:path';

/** The built server, beside the built command. It holds the one copy of the compiler. */
export const serverFolder = join(__dirname, '../server');
