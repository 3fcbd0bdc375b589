import { pathToFileURL } from 'node:url';
import type { Location, Log, Result } from 'sarif';
import { version } from '../../package.json';
import type { Place } from '../../server/files/lines.js';
import { normalPath } from '../../server/files/paths.js';
import { repositoryOf } from '../../server/files/walk.js';
import type { Outcome } from './check-files.js';
import { spotOf } from './rows.js';

const ROOT = '%SRCROOT%';

function locationOf(place: Place, top: string): Location {
  const { file, line: startLine, column: startColumn, endLine, endColumn } = spotOf(place, top);
  const artifactLocation = {
    uri: file.split('/').map(encodeURIComponent).join('/'),
    uriBaseId: ROOT,
  };
  return {
    physicalLocation: { artifactLocation, region: { startLine, startColumn, endLine, endColumn } },
  };
}

/** In a SARIF message, `{0}` would be a placeholder (3.11.5) and `[text](target)` a link (3.11.6). */
const messageOf = (text: string) => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/\[(?=[^\]]*\]\()|\](?=\()/g, '\\$&'),
});

/** The findings in SARIF 2.1.0, for code scanning services. */
export function sarifLog({ files, rules }: Outcome, isComplete: boolean): Log {
  // Code scanning looks for a file from the top of the repository, wherever the check ran.
  const top = repositoryOf(normalPath('.')) ?? process.env.GITHUB_WORKSPACE ?? '.';
  const results = files.flatMap(({ file, findings }) =>
    findings.map(({ rule, severity, message, range, related }): Result => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: severity,
      message: messageOf(message),
      locations: [locationOf({ file, range }, top)],
      relatedLocations: related.map((other, id) => ({
        id,
        ...locationOf(other, top),
        message: messageOf(other.message),
      })),
    })),
  );
  const descriptions = rules.map(({ id, severity, summary }) => ({
    id,
    shortDescription: messageOf(summary),
    defaultConfiguration: { level: severity },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'chainscope', version, rules: descriptions } },
        invocations: [{ executionSuccessful: isComplete }],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(`${top}/`).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
