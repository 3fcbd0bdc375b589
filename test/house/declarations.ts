import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });

const isPrivate = (node) =>
  ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/** The top-level statement that a declaration is, or is part of. */
const statementOf = (node) => (ts.isSourceFile(node.parent) ? node : statementOf(node.parent));

/** Each entry's export names, then every declaration that they reach, without comments or private members. */
export function describeExports(entries: Record<string, string>): string {
  const program = ts.createProgram(Object.values(entries), {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const reached = new Set<ts.Node>();

  function reach(symbol) {
    if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    for (const declaration of symbol?.declarations ?? []) {
      if (program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
      if (!ts.isSourceFile(declaration)) reached.add(statementOf(declaration));
    }
  }
  function reachFrom(node) {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node));
    else if (!isPrivate(node)) ts.forEachChild(node, reachFrom);
  }

  const lists = Object.entries(entries).map(([name, file]) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    exported.forEach(reach);
    const names = exported.map((symbol) => `  ${symbol.name}`).sort();
    return [`${name} exports:`, ...names].join('\n');
  });
  for (const statement of reached) reachFrom(statement);

  const texts = [...reached].map((statement) =>
    printer
      .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
      .replace(/^(export |declare )+/, '')
      .replace(/^ +private .*\n/gm, ''),
  );
  const nameIn = (text) => /^(?:abstract )?\w+ (\w+)/.exec(text)[1];
  return `${[...lists, ...texts.sort((a, b) => nameIn(a).localeCompare(nameIn(b), 'en'))].join('\n\n')}\n`;
}
