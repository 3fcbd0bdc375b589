// Works out how a pipeline, a middleware list or a chain of links is put together, as the runtime would.
import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import type { StepList } from '../model.js';
import { functionAround } from '../source/functions.js';
import { entriesOf } from '../source/keys.js';
import {
  isInLibrary,
  libraryClassOf,
  libraryFunctionOf,
  libraryNameOf,
} from '../source/library.js';
import { isChangedLater, itemsOf, spreadItems, type Item } from '../source/lists.js';
import { isMethodCall, methodOf, receiverOf, type MethodCall } from '../source/syntax.js';
import { constantOf, reached, soleValueOf, valueAt, type Value } from '../source/values.js';
import type { Listed } from '../steps/step.js';
import { optionsOfClass, type Options } from './subclass.js';

export interface Definition {
  readonly kind: StepList['kind'];
  readonly isAsync: boolean;
  /** The start of the fluent expression, or the class. */
  readonly root: ts.Node;
  /** The definition, written elsewhere, that it extends. */
  readonly base?: Definition;
  /** The expression or class whose type gives the input. A bare `pipe(...)` has none. */
  readonly typedBy?: ts.Node;
  /** The step that ends the declared stages, if a type argument claims what it returns. */
  readonly claimedOf?: ts.Node;
  /** How many of a pipeline's stages a builder collected. */
  readonly built?: number;
  readonly name?: string;
  readonly items: readonly Listed[];
  /** `nested` is a `MiddlewareProcessor` in a plain pipeline. */
  readonly processor: 'default' | 'interruptible' | 'nested' | 'custom';
  readonly givenProcessor?: Value;
  /** Nothing if it cannot be told. */
  readonly method: string | undefined;
  readonly mayHaveContainer: boolean;
  /** The call that runs it. */
  readonly runBy?: MethodCall;
  /** What it is run on, or what it is sent. */
  readonly payload?: ts.Node;
  /** Whether another expression runs it on a payload whose members can be seen. */
  readonly isRunOnKnownPayload?: boolean;
}

const KINDS: Readonly<Record<string, Definition['kind']>> = {
  Pipeline: 'pipeline',
  InterruptiblePipeline: 'pipeline',
  PipelineBuilder: 'builder',
  MiddlewarePipeline: 'middleware',
  AsyncMiddlewarePipeline: 'middleware',
  Chain: 'links',
};

const RUNNING = ['process', 'run', 'thenReturn', 'execute'];

const METHODS: Readonly<Record<Definition['kind'], readonly string[]>> = {
  pipeline: ['pipe', 'withStages', 'withProcessor', 'process'],
  builder: ['add', 'withStages', 'withProcessor', 'build'],
  middleware: [
    'pipe',
    'extend',
    'through',
    'via',
    'withContainer',
    'send',
    'process',
    'run',
    'thenReturn',
  ],
  links: ['add', 'execute'],
};

const ANY_METHOD = new Set(Object.values(METHODS).flat());

const underWay = new Set<ts.Node>();

/** The chain that a call, a `new` or a class defines, if it defines one. */
export const definitionAt = cachedByNode(
  (checker: ts.TypeChecker, node: ts.Node): Definition | undefined => {
    if (underWay.has(node)) return undefined;
    underWay.add(node);
    try {
      if (ts.isNewExpression(node) || ts.isClassLike(node)) return constructed(checker, node);
      if (!ts.isCallExpression(node)) return undefined;
      if (libraryFunctionOf(checker, node) === 'pipe') return piped(checker, node);
      return isMethodCall(node) && ANY_METHOD.has(methodOf(node))
        ? continued(checker, node)
        : undefined;
    } finally {
      underWay.delete(node);
    }
  },
);

function blank(checker: ts.TypeChecker, root: ts.Node): Definition | undefined {
  const className = libraryClassOf(checker, instanceTypeAt(checker, root));
  const kind = className && KINDS[className];
  if (!kind) return undefined;
  return {
    kind,
    isAsync: className === 'AsyncMiddlewarePipeline',
    root,
    typedBy: root,
    items: [],
    processor: className === 'InterruptiblePipeline' ? 'interruptible' : 'default',
    method: kind === 'links' ? 'execute' : 'handle',
    mayHaveContainer: false,
  };
}

export function instanceTypeAt(checker: ts.TypeChecker, node: ts.Node): ts.Type {
  const type = checker.getTypeAtLocation(node);
  return ts.isClassExpression(node)
    ? (type.getConstructSignatures()[0]?.getReturnType() ?? type)
    : type;
}

const piped = (checker: ts.TypeChecker, call: ts.CallExpression): Definition => ({
  kind: 'pipeline',
  isAsync: false,
  root: call,
  items: spreadItems(checker, valueAt(call), call.arguments),
  processor: 'default',
  method: 'handle',
  mayHaveContainer: false,
});

const declared = (items: readonly Item[]): Listed[] =>
  items.map((item) => ({ ...item, isDeclared: true }));

function constructed(
  checker: ts.TypeChecker,
  node: ts.NewExpression | ts.ClassLikeDeclaration,
): Definition | undefined {
  const definition = blank(checker, node);
  if (!definition) return undefined;
  const ofClass = optionsOfClass(checker, node, instanceTypeAt(checker, node));
  const [argument] = (ts.isNewExpression(node) && ofClass.takesOptions && node.arguments) || [];
  const given = argument && entriesOf(checker, valueAt(argument));
  const own: Options = Object.fromEntries(
    given?.keys.map(({ text, value }) => [text, value]) ?? [],
  );
  const { name, stages, processor, container } = { ...ofClass.options, ...own };
  const isInherited = !own.stages && ts.isNewExpression(node);
  const items: Listed[] = declared(stages ? itemsOf(checker, stages) : []).map((item) => ({
    ...item,
    isInherited,
  }));
  const isOpen = given?.isOpen || ofClass.isOpen;
  if (isOpen && !stages) items.push({ ...valueAt(node), isGap: true, isInherited: true });
  const typeArguments =
    own.stages && ts.isNewExpression(node) ? node.typeArguments : ofClass.typeArguments;
  return {
    ...definition,
    name: name && constantOf(checker, name.node),
    items,
    claimedOf: typeArguments?.[1] && items.at(-1)?.node,
    processor: given?.isOpen && !processor ? 'custom' : processorOf(checker, definition, processor),
    givenProcessor: processor,
    mayHaveContainer: isOpen || container !== undefined,
  };
}

function processorOf(checker: ts.TypeChecker, { kind }: Definition, given: Value | undefined) {
  if (!given) return 'default';
  const name = libraryNameOf(checker.getTypeAtLocation(given.node).getSymbol());
  if (name === (kind === 'middleware' ? 'MiddlewareProcessor' : 'ChainedProcessor'))
    return 'default';
  if (name === 'MiddlewareProcessor') return 'nested';
  return name === 'InterruptibleProcessor' ? 'interruptible' : 'custom';
}

/** The chain that a method is called on: written right there, kept under a name, or known by its type. */
function receiverDefinitionOf(checker: ts.TypeChecker, call: MethodCall): Definition | undefined {
  let receiver = receiverOf(call);
  while (ts.isParenthesizedExpression(receiver)) receiver = receiver.expression;
  const inline = definitionAt(checker, receiver);
  if (inline) return inline.runBy ? undefined : inline;

  const typed = blank(checker, receiver) ?? accumulated(checker, receiver);
  if (!typed) return undefined;
  const isMutable = typed.kind === 'builder' || typed.kind === 'links';
  const base =
    (isMutable && addedToJustBefore(checker, call)) || definitionHeldBy(checker, receiver);
  if (base?.kind === typed.kind) {
    const items = base.items.map((item) => ({ ...item, isInherited: true }));
    return { ...base, root: receiver, typedBy: receiver, base, items, name: undefined };
  }
  const unseen = { ...valueAt(receiver), isGap: true, isInherited: true };
  const mayUseVia = typed.kind === 'middleware';
  return {
    ...typed,
    items: [unseen],
    method: mayUseVia ? undefined : typed.method,
    mayHaveContainer: true,
  };
}

/** In `stages.reduce((all, stage) => all.pipe(stage), start)`, `all` has no type if `stages` has none. */
function accumulated(checker: ts.TypeChecker, receiver: ts.Node): Definition | undefined {
  if (!ts.isIdentifier(receiver)) return undefined;
  const fn = functionAround(receiver);
  const call = fn?.parameters.at(0)?.name.getText() === receiver.text ? fn.parent : undefined;
  const start = call && isMethodCall(call) && methodOf(call) === 'reduce' && call.arguments.at(1);
  const typed = start ? blank(checker, start) : undefined;
  return typed && { ...typed, root: receiver, typedBy: undefined };
}

/** The chain that an expression stands for. A cast is the user's word, so nothing is sought behind it. */
export function definitionHeldBy(checker: ts.TypeChecker, node: ts.Node): Definition | undefined {
  const value = ts.isAssertionExpression(node)
    ? undefined
    : soleValueOf(checker, valueAt(node))?.node;
  const definition = value && definitionAt(checker, value);
  const isMutable = definition?.kind === 'builder' || definition?.kind === 'links';
  return value && !definition?.runBy && !(isMutable && isChangedLater(value))
    ? definition
    : undefined;
}

/** In `chain.add(a); chain.add(b);` the statement before tells what `b` follows. */
function addedToJustBefore(checker: ts.TypeChecker, call: MethodCall): Definition | undefined {
  const statement = ts.findAncestor(
    call,
    (node) => ts.isStatement(node) || ts.isFunctionLike(node),
  );
  if (!statement || !(ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)))
    return undefined;
  const { statements } = statement.parent;
  const before =
    ts.isExpressionStatement(statement) && statements[statements.indexOf(statement) - 1];
  const name = receiverOf(call).getText();
  if (before && ts.isVariableStatement(before)) {
    const held = before.declarationList.declarations.find((one) => one.name.getText() === name);
    return held?.initializer && definitionAt(checker, held.initializer);
  }
  const added =
    before && ts.isExpressionStatement(before)
      ? definitionAt(checker, before.expression)
      : undefined;
  return added?.root.getText() === name && !added.runBy ? added : undefined;
}

function continued(checker: ts.TypeChecker, call: MethodCall): Definition | undefined {
  const before = receiverDefinitionOf(checker, call);
  const method = methodOf(call);
  if (!before || !METHODS[before.kind].includes(method) || isOverridden(checker, before, method))
    return undefined;
  const [first] = call.arguments;
  if (RUNNING.includes(method))
    return { ...before, runBy: call, payload: method === 'process' ? first : before.payload };

  const here = valueAt(call);
  const added = flattened(checker, before, spreadItems(checker, here, call.arguments));
  const withProcessor = (given: Value): Definition => ({
    ...before,
    processor: processorOf(checker, before, given),
    givenProcessor: given,
  });
  switch (method) {
    case 'pipe':
    case 'extend':
    case 'add':
      return { ...before, items: [...before.items, ...added] };
    case 'through':
      return { ...before, items: added };
    case 'withStages': {
      const items = declared(first ? itemsOf(checker, reached(here, first)) : []);
      return {
        ...before,
        items,
        typedBy: before.typedBy ?? receiverOf(call),
        claimedOf: undefined,
      };
    }
    case 'withProcessor':
      return first ? withProcessor(valueAt(first)) : { ...before, processor: 'custom' };
    case 'send':
      return { ...before, payload: first };
    case 'via':
      return { ...before, method: first && constantOf(checker, first) };
    case 'withContainer':
      return { ...before, mayHaveContainer: true };
    case 'build':
      return {
        ...(first ? withProcessor(valueAt(first)) : before),
        kind: 'pipeline',
        built: before.items.length,
      };
    default:
      return before;
  }
}

/** A middleware list takes arrays among its arguments. */
export const flattened = (checker: ts.TypeChecker, { kind }: Definition, items: readonly Item[]) =>
  items.flatMap((item) =>
    kind === 'middleware' && isList(checker, item) ? itemsOf(checker, item) : item,
  );

function isList(checker: ts.TypeChecker, { node, isGap }: Item): boolean {
  if (isGap || ts.isFunctionLike(node)) return false;
  const type = checker.getTypeAtLocation(node);
  return (
    ts.isArrayLiteralExpression(node) || checker.isArrayType(type) || checker.isTupleType(type)
  );
}

function isOverridden(checker: ts.TypeChecker, { typedBy }: Definition, method: string): boolean {
  const declaration =
    typedBy && instanceTypeAt(checker, typedBy).getProperty(method)?.declarations?.[0];
  return declaration !== undefined && !isInLibrary(declaration);
}
