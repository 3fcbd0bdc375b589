import { Range, type DocumentSymbol, type SymbolInformation } from 'vscode';

/**
 * VS Code takes its breadcrumbs from whichever outline answered first with a symbol round the cursor.
 * So a chain is given no extent: it is listed and can be jumped to, and the class and method stay.
 */
export function keepOutOfBreadcrumbs(symbol: DocumentSymbol | SymbolInformation): void {
  if (!('children' in symbol)) return;
  const { start } = symbol.selectionRange;
  symbol.range = symbol.selectionRange = new Range(start, start);
  symbol.children.forEach(keepOutOfBreadcrumbs);
}
