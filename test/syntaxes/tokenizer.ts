import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const { resolve } = createRequire(import.meta.url);

/** The host grammars are those that VS Code ships. */
const GRAMMARS = {
  'source.chaintrace': '../../syntaxes/chaintrace.tmLanguage.json',
  'documentation.chainscope.contract': '../../syntaxes/link-contract.tmLanguage.json',
  'source.ts': 'tm-grammars/grammars/typescript.json',
  'source.tsx': 'tm-grammars/grammars/tsx.json',
  'source.js': 'tm-grammars/grammars/javascript.json',
};

await oniguruma.loadWASM(readFileSync(resolve('vscode-oniguruma/release/onig.wasm')));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(readFileSync(resolve(GRAMMARS[scope]), 'utf8')),
  getInjections: (scope) =>
    scope.startsWith('source.') ? ['documentation.chainscope.contract'] : [],
});

/** Tokenizes as VS Code does, and gives each token's text and innermost scope. */
export async function tokenize(scope, text) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => [
      line.slice(token.startIndex, token.endIndex),
      token.scopes.at(-1),
    ]);
  });
}
