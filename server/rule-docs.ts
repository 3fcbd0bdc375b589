import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Where a rule is explained: in the copy of its page that ships beside the built server. */
export const ruleDocsUrl = (serverFolder: string, rule: string): string =>
  `${pathToFileURL(join(serverFolder, 'rules.md')).href}#${rule}`;
