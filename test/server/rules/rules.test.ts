// Every file of cases runs here, in one process: loading the compiler and warming it up takes longer
// than any one file does. To run one, name it: `vitest run test/server/rules -t unknown-event`.
import { describe } from 'vitest';

for (const [path, load] of Object.entries(import.meta.glob('./**/*.cases.ts'))) {
  describe(`${path.slice('./'.length, -'.cases.ts'.length)}:`, async () => {
    await load();
  });
}
