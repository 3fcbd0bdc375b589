import 'typescript';

// The compiler is bundled at one exact version, so these cannot change under us.
declare module 'typescript' {
  /** Makes nodes that the checker takes for parsed ones. */
  const parseNodeFactory: NodeFactory & { createSyntheticExpression(type: Type): Expression };

  function getTokenAtPosition(sourceFile: SourceFile, position: number): Node;

  interface SourceFile {
    readonly parseDiagnostics: readonly DiagnosticWithLocation[];
    /** The specifiers of its imports, `require` calls included. */
    readonly imports: readonly StringLiteralLike[];
  }

  interface TypeChecker {
    getUnionType(types: readonly Type[]): Type;
  }
}
