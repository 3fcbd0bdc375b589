import ts from 'typescript';
import { once } from '../caching.js';
import { linksOf, valuesGivenTo } from '../links/chain.js';
import type { StepList, Written } from '../model.js';
import { candidatesIn } from '../source/candidates.js';
import { libraryNameOf, symbolOf } from '../source/library.js';
import { holderNameOf, isExported, lastNameOf, rangeOf, written } from '../source/syntax.js';
import { shown } from '../source/values.js';
import { unconstructableOf } from '../steps/construction.js';
import { headOf } from '../steps/naming.js';
import { baseClassOf } from '../types/queries.js';
import { definitionAt, type Definition } from './definition.js';
import { lostResultOf } from './lost-result.js';
import { destinationOf, middlewareOf } from './middleware.js';
import { endsOf, payloadShapeOf } from './payload.js';
import { stagesOf } from './stages.js';

/** The file's pipelines, middleware lists and link chains, each at its outermost expression. */
export function definitionsIn(checker: ts.TypeChecker, sourceFile: ts.SourceFile) {
  const { calls, constructions, classes } = candidatesIn(sourceFile);
  const outermost = new Map<ts.Node, [ts.Node, Definition]>();
  const subclasses = classes.filter(baseClassOf);
  // The calls come outermost first.
  for (const node of [
    ...calls,
    ...constructions.filter((one) => mayConstructChain(checker, one)),
    ...subclasses,
  ]) {
    const definition = definitionAt(checker, node);
    if (definition && !outermost.has(definition.root))
      outermost.set(definition.root, [node, definition]);
  }
  return [...outermost.values()];
}

/** Goes by the class, so that the arguments of every other `new` need not be checked. */
function mayConstructChain(checker: ts.TypeChecker, { expression }: ts.NewExpression): boolean {
  const symbol = symbolOf(checker, expression);
  const declaration = symbol?.valueDeclaration;
  if (!declaration || libraryNameOf(symbol)) return true;
  return ts.isClassLike(declaration)
    ? baseClassOf(declaration) !== undefined
    : !declaration.getSourceFile().isDeclarationFile;
}

/** The lists that a file defines, and apart from them those that it only runs. */
export function stepListsOf(checker: ts.TypeChecker, found: readonly [ts.Node, Definition][]) {
  const all = found.map(([, definition]) => definition);
  const lists = { defined: [] as StepList[], rerun: [] as StepList[] };
  for (const [node, definition] of found) {
    const list = stepListAt(checker, node, withLaterSettings(checker, definition, all));
    lists[isOnlyRun(definition) ? 'rerun' : 'defined'].push(list);
  }
  return lists;
}

/** `pipeline.process(x)` says nothing new about the pipeline. */
function isOnlyRun({ kind, root, runBy, items, base, method, processor }: Definition): boolean {
  if (!runBy || ts.isNewExpression(root) || items.some((item) => !item.isInherited)) return false;
  const isChanged = base !== undefined && (base.method !== method || base.processor !== processor);
  return !isChanged && (kind === 'pipeline' || !destinationOf(runBy));
}

/** A list that is given its `via`, container or processor elsewhere is judged there. */
function withLaterSettings(
  checker: ts.TypeChecker,
  definition: Definition,
  all: readonly Definition[],
): Definition {
  if (definition.runBy) return definition;
  const others = all.filter((other) => other !== definition && other.kind === definition.kind);
  const [first] = definition.items;
  const derived = others.filter(
    ({ items }) => items[0]?.isInherited && items[0].node === first?.node,
  );
  const ofUnseenBase = others.filter(
    ({ kind, items, root }) => kind === 'middleware' && items[0]?.node === root,
  );
  const later = [...derived, ...ofUnseenBase];
  return {
    ...definition,
    isRunOnKnownPayload: derived.some((other) => payloadShapeOf(checker, other)),
    method: later.some(({ method }) => method && method !== definition.method)
      ? undefined
      : definition.method,
    mayHaveContainer:
      definition.mayHaveContainer || derived.some((other) => other.mayHaveContainer),
    processor: derived.some((other) => other.processor !== definition.processor)
      ? 'custom'
      : definition.processor,
  };
}

function stepListAt(checker: ts.TypeChecker, node: ts.Node, definition: Definition): StepList {
  const { root, isAsync, runBy, processor, payload, givenProcessor } = definition;
  const isPlain = processor === 'nested';
  const kind = isPlain ? 'middleware' : definition.kind;
  const middleware = once(() => middlewareOf(checker, definition, node));
  const steps = once(() => {
    if (kind === 'links') return linksOf(checker, definition);
    return kind === 'middleware' ? middleware() : stagesOf(checker, definition, node);
  });
  const start = ts.isCallExpression(root) || ts.isNewExpression(root) ? root.expression : root;
  const className = ts.isClassLike(root)
    ? baseClassOf(root)
    : ts.isNewExpression(root)
      ? start
      : undefined;
  return {
    ...written(node),
    kind,
    isAsync,
    name: definition.name ?? (runBy ? undefined : holderNameOf(node)),
    head: ts.isClassLike(root) ? headOf(root.name ?? root) : rangeOf(lastNameOf(start)),
    isPlain,
    hasCustomProcessor: processor !== 'default' && !isPlain,
    run: runBy && {
      at: rangeOf(lastNameOf(runBy.expression)),
      payloadAt: payload && headOf(payload),
    },
    get unconstructableProcessor() {
      const needs = givenProcessor && unconstructableOf(checker, givenProcessor.node, 'process');
      return needs && { ...shown(givenProcessor), ...needs };
    },
    get lostResult() {
      return kind === 'middleware' ? lostResultOf(checker, definition, middleware()) : undefined;
    },
    get lacksContainer() {
      const mayGetOne =
        !runBy && (isExported(node) || node.getSourceFile().text.includes('withContainer'));
      return !definition.mayHaveContainer && !mayGetOne;
    },
    mayGetVia: !runBy && definition.method === 'handle' && isExported(node),
    className: className && libraryClassName(checker, className),
    get input() {
      return kind === 'links'
        ? undefined
        : (endsOf(checker, definition.typedBy).input ?? steps()[0]?.takes);
    },
    get steps() {
      return steps();
    },
    get given() {
      return runBy && valuesGivenTo(checker, runBy);
    },
  } as StepList;
}

const libraryClassName = (checker: ts.TypeChecker, name: ts.Node): Written | undefined =>
  libraryNameOf(symbolOf(checker, name)) ? written(name) : undefined;
