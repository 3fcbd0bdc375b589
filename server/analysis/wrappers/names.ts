// Finding the function behind every call would cost as much as a full type check. So the names that
// a wrapper may go by are first gathered from syntax, and only calls by those names are looked into.
import ts from 'typescript';
import { cached } from '../caching.js';
import { functionAround, isImplementation } from '../source/functions.js';
import {
  isAssignment,
  isMemberAccess,
  isMethodCall,
  lastNameOf,
  memberNameOf,
  methodOf,
  receiverOf,
  unwrapped,
  walk,
  wrapped,
} from '../source/syntax.js';
import { carriedTo } from './carried.js';

/** Any `add` would be far too many. */
export const ADD_CALLBACK = 'callbacks.add';

/** The library's calls that take hooks or steps. */
const LIBRARY_NAMES = [
  'run',
  'runAsync',
  'pipe',
  'extend',
  'through',
  'withStages',
  'Pipeline',
  'MiddlewarePipeline',
  'AsyncMiddlewarePipeline',
  ADD_CALLBACK,
];

const DEFAULT = 'default';

/** Marks the name of a function as standing for what the function returns. */
const CALLED = '()';

/** Wrappers of wrappers, their aliases included, are followed this far. */
const DEEPEST = 8;

/** The name that a function is called by. */
export function nameOfCallee(callee: ts.Node): string | undefined {
  const node = unwrapped(callee);
  if (isMethodCall(node) && methodOf(node) === 'bind') return nameOfCallee(receiverOf(node));
  if (ts.isCallExpression(node)) {
    const maker = nameOfCallee(node.expression);
    return maker === 'require' ? DEFAULT : maker && maker + CALLED;
  }
  if (
    isMemberAccess(node) &&
    memberNameOf(node) === 'add' &&
    memberNameOf(node.expression) === 'callbacks'
  )
    return ADD_CALLBACK;
  const name = lastNameOf(node);
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) ? name.text : undefined;
}

/** The names that a call may be of. `emit.call(...)` may call `emit`, or a method of it. */
export function namesCalledBy(call: ts.CallExpression | ts.NewExpression): string[] {
  const isIndirect = isMethodCall(call) && /^(call|apply)$/.test(methodOf(call));
  const callees = isIndirect ? [call.expression, receiverOf(call)] : [call.expression];
  return callees.flatMap((callee) => nameOfCallee(callee) ?? []);
}

/** The names that a function or an expression is kept under. */
function namesHolding(node: ts.Node): string[] {
  const { parent } = wrapped(node);
  const own = isImplementation(node) && node.name ? nameOfCallee(node.name) : undefined;
  const isDefault =
    ts.isExportAssignment(parent) ||
    (ts.isFunctionDeclaration(node) &&
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default);
  const maker =
    (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && functionAround(node);
  const holder = isAssignment(parent)
    ? (parent as ts.BinaryExpression).left
    : 'initializer' in parent && ts.getNameOfDeclaration(parent as ts.Node as ts.Declaration);
  const held = holder ? nameOfCallee(holder) : undefined;
  return [
    own ?? [],
    isDefault || held === 'exports' ? DEFAULT : (held ?? []),
    maker ? namesHolding(maker).map((name) => name + CALLED) : [],
  ].flat();
}

/** For each name in a file, the names that may be wrappers if that one is. */
const followersIn = cached((sourceFile: ts.SourceFile) => {
  const followers = new Map<string, string[]>();
  const add = (name: string | undefined, others: string[]): void => {
    if (name && others.length > 0) followers.set(name, [...(followers.get(name) ?? []), ...others]);
  };
  walk(sourceFile, (node) => {
    if (ts.isCallOrNewExpression(node)) {
      const wrappers = new Set(carriedTo(node).map(({ fn }) => fn));
      for (const name of namesCalledBy(node)) add(name, [...wrappers].flatMap(namesHolding));
    } else if (ts.isImportClause(node)) add(DEFAULT, node.name ? [node.name.text] : []);
    else if (ts.isImportOrExportSpecifier(node) || ts.isBindingElement(node))
      add(node.propertyName && nameOfCallee(node.propertyName), [node.name.getText(sourceFile)]);
    const value = valueHeldBy(node);
    if (value) add(nameOfCallee(value), namesHolding(value));
    return !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  });
  return followers;
});

function valueHeldBy(node: ts.Node): ts.Node | undefined {
  if (ts.isExportAssignment(node)) return node.expression;
  if (isMethodCall(node) && methodOf(node) === 'bind') return node;
  if (isAssignment(node)) return (node as ts.BinaryExpression).right;
  const isHolder =
    ts.isVariableDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertyAssignment(node);
  return isHolder ? node.initializer : undefined;
}

/** The library's names, and every name by which a program may call a wrapper of them. */
export const wrapperNamesIn = cached((program: ts.Program): ReadonlySet<string> => {
  const files = program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile);
  const names = new Set(LIBRARY_NAMES);
  let newest = LIBRARY_NAMES;
  for (let depth = 0; depth < DEEPEST && newest.length > 0; depth++) {
    const found = newest.flatMap((name) => {
      const [word] = name.split(/[(.]/);
      return files
        .filter(({ identifiers }) => word === DEFAULT || identifiers.has(word))
        .flatMap((file) => followersIn(file).get(name) ?? []);
    });
    newest = [...new Set(found)].filter((name) => !names.has(name));
    for (const name of newest) names.add(name);
  }
  return names;
});
