import { join } from 'node:path';
import { dist } from '../paths.mjs';
import { writeOutput } from './bundle.mjs';
import { thirdPartyNotices } from './notices.mjs';

/** What the npm package needs beyond the other targets' output. */
export function build() {
  writeOutput(
    join(dist, 'THIRD-PARTY-NOTICES.txt'),
    thirdPartyNotices(['cli', 'server', 'timeline']),
  );
}
