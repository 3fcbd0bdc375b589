import 'typescript';

// The compiler is bundled at one exact version, so these cannot change under us.
declare module 'typescript' {
  /** Makes nodes that the checker takes for parsed ones. */
  const parseNodeFactory: NodeFactory & { createSyntheticExpression(type: Type): Expression };

  function getTokenAtPosition(sourceFile: SourceFile, position: number): Node;

  function isAssignmentTarget(node: Node): boolean;

  function isImportOrExportSpecifier(node: Node): node is ImportSpecifier | ExportSpecifier;

  // oxlint-disable-next-line typescript/no-wrapper-object-types -- it is the compiler's `Symbol`
  interface TransientSymbol extends Symbol {
    readonly links: { type: Type };
  }

  interface Node {
    /** What it declares, if it is a function or a block. */
    readonly locals?: SymbolTable;
  }

  interface SourceFile {
    /** Every name that it spells. */
    readonly identifiers: ReadonlyMap<string, string>;
    readonly parseDiagnostics: readonly DiagnosticWithLocation[];
    /** The specifiers of its imports, `require` calls included. */
    readonly imports: readonly StringLiteralLike[];
  }

  interface TypeChecker {
    getUnionType(types: readonly Type[]): Type;
    createSymbol(flags: SymbolFlags, name: __String): TransientSymbol;
    createAnonymousType(
      symbol: undefined,
      members: SymbolTable,
      callSignatures: [],
      constructSignatures: [],
      indexInfos: readonly IndexInfo[],
    ): Type;
  }
}
