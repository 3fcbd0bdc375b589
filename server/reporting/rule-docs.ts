import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Where a rule is explained: in its page, which ships beside the built server in both formats. */
export const ruleDocsUrl = (serverFolder: string, rule: string, format: 'html' | 'md'): string =>
  pathToFileURL(join(serverFolder, 'rules', `${rule}.${format}`)).href;
