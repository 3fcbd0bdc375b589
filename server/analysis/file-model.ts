import type ts from 'typescript';
import { cachedByNode, once } from './caching.js';
import { discardedAt } from './pipelines/discarded.js';
import { asyncMiddlewareIn } from './pipelines/middleware.js';
import { definitionsIn, stepListsOf } from './pipelines/step-lists.js';
import { instanceDeclarationsOf } from './pipelines/subclass.js';
import { detachedMethodsIn } from './steps/unbound.js';
import { unawaitedIn } from './unawaited.js';
import { withRelayed } from './wrappers/relayed-lists.js';
import { configuredForRunsIn } from './events/added-hooks.js';
import { callbacksIn } from './events/callback.js';
import { ANY_EVENT, configuredIn } from './events/configuration.js';
import { hooksIn } from './events/hook.js';
import { refusedValuesOf } from './events/policy-values.js';
import { runsIn } from './events/run.js';
import { linksIn } from './links/definition.js';
import type { FileModel } from './model.js';
import { commentsWith } from './source/comments.js';
import { hasLibrary } from './source/library.js';

/** The model of one file. It is kept for as long as the program is, and each part is made on first use. */
export const modelOf = cachedByNode((program: ts.Program, sourceFile: ts.SourceFile): FileModel => {
  const isRelevant = hasLibrary(program) && !sourceFile.isDeclarationFile;
  const part = <Item>(read: (checker: ts.TypeChecker) => Item[]) =>
    once(() => (isRelevant ? read(program.getTypeChecker()) : []));

  const allRuns = part(() => runsIn(program, sourceFile));
  const runs = once(() => allRuns().filter(({ isRerun }) => !isRerun));
  const definitions = part((checker) => definitionsIn(checker, sourceFile));
  const lists = part((checker) => [
    stepListsOf(checker, withRelayed(program, sourceFile, definitions())),
  ]);
  const configured = (method: string) =>
    part((checker) => [
      ...configuredIn(checker, sourceFile, method),
      ...runs().flatMap((run) => run.configured(method)),
    ]);
  const [configuredHooks, configuredPolicies] = [
    configured('getEventHooks'),
    configured('getEventPolicy'),
  ];
  const policies = part(() => [...runs().flatMap((run) => run.policy()), ...configuredPolicies()]);

  const parts = {
    isIncomplete: () =>
      sourceFile.parseDiagnostics.length > 0 ||
      sourceFile.imports.some((name) => isNotFound(program, name)),
    chains: part(() =>
      [...runs(), ...lists()[0].defined].sort((a, b) => a.range.start - b.range.start),
    ),
    reruns: part(() => [...allRuns().filter(({ isRerun }) => isRerun), ...lists()[0].rerun]),
    callbacks: part(() => callbacksIn(program, sourceFile)),
    hookObjects: part(() => [...runs().flatMap((run) => run.hooks()), ...configuredHooks()]),
    policyObjects: policies,
    refusedPolicyValues: part((checker) =>
      policies().flatMap((policy) => refusedValuesOf(checker, policy)),
    ),
    configuredHooks: part((checker) =>
      configuredHooks().flatMap((hooks) => hooksIn(checker, hooks, ANY_EVENT)),
    ),
    configuredForRuns: part(() => configuredForRunsIn(program, sourceFile)),
    asyncMiddleware: part((checker) => asyncMiddlewareIn(checker, sourceFile)),
    links: part((checker) => linksIn(checker, sourceFile)),
    unawaitedResults: part((checker) => unawaitedIn(checker, definitions(), runs())),
    detachedMethods: part((checker) => detachedMethodsIn(checker, sourceFile)),
    instanceDeclarations: part((checker) =>
      definitions().flatMap(([node, { kind }]) =>
        kind === 'pipeline' || kind === 'middleware' ? instanceDeclarationsOf(checker, node) : [],
      ),
    ),
    discardedPipelines: part((checker) =>
      definitions().flatMap(([node, definition]) => discardedAt(checker, node, definition) ?? []),
    ),
  };
  return withGetters(parts, {
    file: sourceFile.fileName,
    text: sourceFile.text,
    commentsWith: (word: string) => commentsWith(sourceFile, word),
  });
});

/** An asset such as `./page.css` is never found, and holds no chain. */
function isNotFound(program: ts.Program, specifier: ts.StringLiteralLike): boolean {
  const mayHoldChains = !/^node:|\.(?![cm]?[jt]sx?$)\w+$/.test(specifier.text);
  return mayHoldChains && !program.getTypeChecker().getSymbolAtLocation(specifier);
}

/** Gives `target` a property for each of `parts`, which calls it when read. */
function withGetters<Target, Parts extends Record<string, () => unknown>>(
  parts: Parts,
  target: Target,
) {
  for (const [name, get] of Object.entries(parts)) Object.defineProperty(target, name, { get });
  return target as Target & { readonly [Name in keyof Parts]: ReturnType<Parts[Name]> };
}
