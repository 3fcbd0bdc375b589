import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Where a rule is explained: in its page, which ships beside the built server. */
export const ruleDocsUrl = (serverFolder: string, rule: string): string =>
  pathToFileURL(join(serverFolder, 'rules', `${rule}.md`)).href;
