// A wrapper is a function that passes its parameters on to the library, or to another wrapper.
import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import { definitionAt } from '../pipelines/definition.js';
import { isEffect, startsWith, type Use } from '../shapes/use.js';
import { usesOfDeclared } from '../shapes/uses.js';
import { conditionsOf } from '../source/conditions.js';
import {
  hasOwnThis,
  mentionsOfArguments,
  steadyMentionsOf,
  type Implementation,
} from '../source/functions.js';
import { entriesOf } from '../source/keys.js';
import { libraryFunctionAt } from '../source/library.js';
import { isInSubclass } from '../source/subclasses.js';
import {
  contains,
  isMemberAccess,
  isMethodCall,
  isThis,
  methodOf,
  nodesIn,
} from '../source/syntax.js';
import { implementationOf, valueAt, type Passed, type Value } from '../source/values.js';
import { argumentsOf, byPosition } from './arguments.js';
import { carriedTo, type Carried } from './carried.js';
import { invocationOf, plainInvocationOf, type Invocation } from './invocation.js';
import { ADD_CALLBACK, nameOfCallee, namesCalledBy, wrapperNamesIn } from './names.js';

type Call = ts.CallExpression | ts.NewExpression;

interface Wrapper {
  readonly fn: Implementation;
  /** Its calls of the library and of other wrappers. */
  readonly calls: readonly Call[];
  readonly carried: readonly (Carried & Pick<Passed, 'handling'>)[];
}

/** A bound on functions that each call several wrappers. */
const MOST_CALLS = 8;

const mayBeWrapper = (program: ts.Program, call: Call): boolean =>
  namesCalledBy(call).some((name) => wrapperNamesIn(program).has(name));

/** What a call runs. Only one that may be of a wrapper or of the library is looked into. */
export const invocationIn = (program: ts.Program, call: Call): Invocation =>
  mayBeWrapper(program, call)
    ? invocationOf(program.getTypeChecker(), call)
    : plainInvocationOf(call);

function isOfLibrary(program: ts.Program, call: Call): boolean {
  if (nameOfCallee(call.expression) === ADD_CALLBACK) return true;
  const checker = program.getTypeChecker();
  const name = libraryFunctionAt(checker, invocationIn(program, call).callee);
  return name === 'run' || name === 'runAsync' || definitionAt(checker, call) !== undefined;
}

const underWay = new Set<ts.Node>();

function wrapperCalledBy(program: ts.Program, call: Call): Wrapper | undefined {
  if (!ts.isCallExpression(call) || call.arguments.length === 0 || !mayBeWrapper(program, call))
    return undefined;
  if (isOfLibrary(program, call)) return undefined;
  const { callee } = invocationIn(program, call);
  const fn = implementationOf(program.getTypeChecker(), valueAt(callee))?.node;
  if (!fn || underWay.has(fn)) return undefined;
  const receiver = isMemberAccess(callee) ? callee.expression : undefined;
  if (receiver && isThis(receiver) && isInSubclass(program, receiver, nameOfCallee(callee) ?? ''))
    return undefined;
  underWay.add(fn);
  try {
    return wrapperOf(program, fn);
  } finally {
    underWay.delete(fn);
  }
}

const wrapperOf = cachedByNode((program: ts.Program, fn: Implementation): Wrapper | undefined => {
  const checker = program.getTypeChecker();
  const isDecorated = ts.canHaveDecorators(fn) && ts.getDecorators(fn);
  if (isDecorated) return undefined;
  const ownIn = (call: Call) => carriedTo(call).filter((one) => one.fn === fn);
  const calls = nodesIn(fn.body, ts.isCallOrNewExpression).filter(
    (call) =>
      mayBeWrapper(program, call) &&
      ownIn(call).length > 0 &&
      (isOfLibrary(program, call) || wrapperCalledBy(program, call)),
  );
  if (calls.length === 0) return undefined;
  const all = calls.flatMap(ownIn);
  // Any other use of `arguments` may change what is passed on.
  const isPassedOn = (mention: ts.Node) => all.some(({ node }) => contains(node, mention));
  if (!mentionsOfArguments(fn).every(isPassedOn)) return undefined;
  const passing = new Set(all.flatMap(({ way }) => way.map(({ mention }) => mention)));
  const isSteady = ({ holder: { name } }: Carried['way'][number]) =>
    ts.isIdentifier(name) && steadyMentionsOf(checker, name);
  const carried = all
    .filter(({ way }) => way.every(isSteady))
    .map((one) => ({ ...one, handling: handlingOf(checker, one, passing) }));
  return { fn, calls, carried };
});

/** Putting a value in a record or a list, as a history does, is not changing it. */
function isOnlyKept({ kind, node: { parent } }: Use): boolean {
  const isStored = isMethodCall(parent) && /^(push|add|set)$/.test(methodOf(parent));
  return kind === 'escape' && (isStored || ts.isObjectLiteralElement(parent));
}

/** What a wrapper does with a value, apart from the mentions that pass it on. */
function handlingOf(
  checker: ts.TypeChecker,
  { way, parameter, member }: Carried,
  passing: ReadonlySet<ts.Node>,
): Passed['handling'] {
  let handling: Passed['handling'];
  for (const { holder } of way) {
    const start = holder === parameter && member ? [member] : [];
    for (const use of usesOfDeclared(checker, holder)) {
      if (passing.has(use.mention) || isOnlyKept(use)) continue;
      const isInside = use.path.length > start.length && startsWith(use.path, start);
      if (isInside ? use.kind === 'write' : isEffect(use) && startsWith(start, use.path))
        return 'changed';
      if (isInside) handling = 'read';
    }
  }
  return handling;
}

/** What each mention of a parameter in a wrapper stands for in one call of it. */
function passedBy(program: ts.Program, site: Value<Call>, { fn, carried }: Wrapper) {
  const checker = program.getTypeChecker();
  const invocation = invocationIn(program, site.node);
  const given = argumentsOf(checker, site, invocation);
  const positional = byPosition(checker, given);
  const passed = new Map<ts.Node, Passed>();
  for (const { node, index, isRest, member, handling, isEach } of carried) {
    const isSpreadBefore = given.slice(0, index).some((one) => ts.isSpreadElement(one.node));
    const rest = isRest && !member && !isSpreadBefore && given.slice(index);
    let value = rest ? { ...valueAt(node), rest } : positional.at(index);
    if (isRest && !rest) continue;
    if (value && member) {
      if (value.handling) continue;
      const [entry, other] = entriesOf(checker, value).keys.filter(({ text }) => text === member);
      value = other ? undefined : entry?.value;
    }
    const worst = handling === 'changed' ? handling : (value?.handling ?? handling);
    if (value) passed.set(node, { ...value, handling: worst, isEach });
  }
  const { self } = invocation;
  if (self && (hasOwnThis(fn) || ts.isPropertyDeclaration(fn.parent))) {
    const owner = site.passed?.get(self) ?? { ...site, node: self, shownBy: self };
    for (const node of nodesIn(fn, isThis, hasOwnThis)) passed.set(node, owner);
  }
  return passed;
}

function relayedFrom(
  program: ts.Program,
  site: Value<Call>,
  around: Wrapper[],
  found: Value<Call>[],
): Value<Call>[] {
  const wrapper = wrapperCalledBy(program, site.node);
  if (!wrapper && around.length > 0) found.push(site);
  if (!wrapper || around.includes(wrapper)) return found;
  const passed = passedBy(program, site, wrapper);
  for (const call of wrapper.calls) {
    if (found.length >= MOST_CALLS) break;
    // Which of a wrapper's calls is made may depend on what it is passed.
    const isDoubtful = site.isDoubtful || conditionsOf(call, wrapper.fn).length > 0;
    relayedFrom(program, { ...valueAt(call), passed, isDoubtful }, [...around, wrapper], found);
  }
  return found;
}

/** The calls of the library that a call of a wrapper comes to, each with what is passed on to it. */
export const relayedBy = cachedByNode((program: ts.Program, call: ts.CallExpression) =>
  relayedFrom(program, valueAt(call), [], []),
);
