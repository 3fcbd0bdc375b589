import { pathToFileURL } from 'node:url';
import type { Location, Log, Result } from 'sarif';
import { version } from '../../package.json';
import type { Place } from '../../server/files/lines.js';
import type { Outcome } from './check-files.js';
import { spotOf } from './rows.js';

const ROOT = '%SRCROOT%';

function locationOf(place: Place): Location {
  const { file, line: startLine, column: startColumn, endLine, endColumn } = spotOf(place);
  const artifactLocation = {
    uri: file.split('/').map(encodeURIComponent).join('/'),
    uriBaseId: ROOT,
  };
  return {
    physicalLocation: { artifactLocation, region: { startLine, startColumn, endLine, endColumn } },
  };
}

/** In a SARIF message, `[text](target)` would be a link. */
const messageOf = (text: string) => ({ text: text.replace(/\[(?=[^\]]*\]\()|\](?=\()/g, '\\$&') });

/** The findings in SARIF 2.1.0, for code scanning services. */
export function sarifLog({ files, rules }: Outcome, isComplete: boolean): Log {
  const results = files.flatMap(({ file, findings }) =>
    findings.map(({ rule, severity, message, range, related }): Result => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: severity,
      message: messageOf(message),
      locations: [locationOf({ file, range })],
      relatedLocations: related.map((other, id) => ({
        id,
        ...locationOf(other),
        message: messageOf(other.message),
      })),
    })),
  );
  const descriptions = rules.map(({ id, severity, summary }) => ({
    id,
    shortDescription: { text: summary },
    defaultConfiguration: { level: severity },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'chainscope', version, rules: descriptions } },
        invocations: [{ executionSuccessful: isComplete }],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL('./').href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
