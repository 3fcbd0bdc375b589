import { SymbolKind, type DocumentSymbol, type Location } from 'vscode-languageserver';
import { flatten, type FoundSymbol, type OutlineItem } from '../assist/outline.js';
import type { Place } from '../files/lines.js';
import { aboutFile, request } from './requests.js';
import type { Session } from './session.js';

const SYMBOL_KINDS: Record<OutlineItem['kind'], SymbolKind> = {
  event: SymbolKind.Event,
  chain: SymbolKind.Array,
  step: SymbolKind.Function,
};

function toDocumentSymbol({ kind, children, ...item }: OutlineItem): DocumentSymbol {
  return { ...item, kind: SYMBOL_KINDS[kind], children: children.map(toDocumentSymbol) };
}

/** Definitions, references, the outline and workspace symbols. */
export function serveNavigation(session: Session): void {
  const { connection, uris } = session;
  const locationOf = ({ file, range }: Place): Location => ({ uri: uris.uriOf(file), range });
  const toFlatSymbol = ({ name, kind, container, place }: FoundSymbol) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    containerName: container,
    location: locationOf(place),
  });

  connection.onDefinition(
    aboutFile(session, async ({ file, document, ask }, { position }) => {
      const uses = await ask('eventUses', file, document.offsetAt(position), uris.folders);
      // From a run there is nothing further up, so it leads to its callbacks.
      return uses && (uses.isRun ? uses.callbacks : uses.runs).map(locationOf);
    }),
  );

  connection.onReferences(
    aboutFile(session, async ({ file, document, ask }, { position }) => {
      const uses = await ask('eventUses', file, document.offsetAt(position), uris.folders);
      return uses && [...uses.runs, ...uses.callbacks].map(locationOf);
    }),
  );

  connection.onDocumentSymbol(
    aboutFile(session, async ({ file, ask }) => {
      const outline = await ask('outline', file);
      const { documentSymbol } = session.capabilities.textDocument ?? {};
      return documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline.map(toDocumentSymbol)
        : flatten(file, outline).map(toFlatSymbol);
    }),
  );

  connection.onWorkspaceSymbol(
    request(session, async ({ ask }, { query }) => {
      const folders = session.relevantFolders;
      if (folders.length + session.relevantFiles.length === 0) return [];
      return (await ask('symbols', query, folders)).map(toFlatSymbol);
    }),
  );
}
