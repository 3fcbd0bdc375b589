// Works out the shape of an expression from the code that makes its value.
import ts from 'typescript';
import { once } from '../caching.js';
import {
  functionAround,
  isAnnotated,
  isAsync,
  isDefaulting,
  isHolder,
  isImplementation,
  mayReturnNothing,
  parametersOf,
  returnedBy,
  steadyMentionsOf,
  type Holder,
  type Implementation,
} from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import {
  isExported,
  isMethodCall,
  isOpenToMarkup,
  isThis,
  memberNameOf,
  methodOf,
  nodesIn,
  receiverOf,
} from '../source/syntax.js';
import { branchesOf } from '../source/values.js';
import { exactCalleeOf, itemCallbackOf } from './calls.js';
import {
  arrayOf,
  awaited,
  changedBy,
  either,
  exposed,
  leastSure,
  partOf,
  promiseOf,
  shapeOfKind,
  shapeOfType,
  UNKNOWN,
  type LazyShape,
  type Shape,
} from './shape.js';
import { ITEM } from './use.js';
import { usesOfDeclared } from './uses.js';

/** Calls and variables within each other are followed this far. It also ends any circle. */
const DEEPEST = 12;

/** Functions that each call many others, as a parser's do, would otherwise take for ever. */
const MOST_EXPRESSIONS = 2000;

/** No other common object has methods of these names. */
const ALWAYS_GIVE_TEXT = /^(toFixed|to(Upper|Lower)Case|toISOString|pad(Start|End))$/;
const GIVE_TEXT = /^(trim\w*|slice|substring|replace(All)?|repeat|concat|normalize)$/;
const KEEP_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;

/** A place in running code: what the parameters of the functions around it were given. */
export class Scope {
  constructor(
    readonly checker: ts.TypeChecker,
    private readonly given: ReadonlyMap<ts.Node, LazyShape> = new Map(),
    private readonly depth = 0,
    /** How many more expressions it and the scopes within it may look at. */
    private readonly budget = { left: MOST_EXPRESSIONS },
  ) {}

  /** The scope within a function that is called with these values. */
  entering(fn: Implementation, values: readonly LazyShape[]): Scope {
    const parameters = parametersOf(fn).slice(0, values.length);
    const given = parameters.map((parameter, index) => [parameter, once(values[index])] as const);
    return new Scope(this.checker, new Map([...this.given, ...given]), this.depth + 1, this.budget);
  }

  /** What a function returns, in the scope within it. */
  returnedBy(fn: Implementation): Shape | undefined {
    if (fn.asteriskToken) return { ...arrayOf(() => this.#yieldedBy(fn)), lists: 'some' };
    const value = () =>
      either([
        ...returnedBy(fn).map((node) => (isAsync(fn) ? awaited : same)(this.shapeOf(node))),
        ...(mayReturnNothing(fn) ? [shapeOfKind('nothing')] : []),
      ]);
    return isAsync(fn) ? promiseOf(value) : value();
  }

  #yieldedBy({ body }: Implementation): Shape | undefined {
    const shapes = nodesIn(body, ts.isYieldExpression, ts.isFunctionLike).map(
      ({ expression, asteriskToken }) => {
        const shape = expression && awaited(this.shapeOf(expression));
        return asteriskToken ? partOf(shape, ITEM) : shape;
      },
    );
    return either(shapes);
  }

  /** Nothing if it cannot be told. A cast is the user's word, so nothing is sought behind it. */
  shapeOf(node: ts.Node): Shape | undefined {
    if (this.depth > DEEPEST || this.budget.left-- <= 0 || ts.isAssertionExpression(node))
      return undefined;
    if (ts.isParenthesizedExpression(node)) {
      const isCast = ts.getJSDocTypeTag(node) !== undefined;
      return isCast ? undefined : this.shapeOf(node.expression);
    }
    if (ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
      return this.shapeOf(node.expression);
    if (ts.isAwaitExpression(node)) return awaited(this.shapeOf(node.expression));
    if (ts.isIdentifier(node)) return this.#ofName(node);
    if (ts.isObjectLiteralExpression(node)) return this.#ofObject(node);
    if (ts.isArrayLiteralExpression(node)) return arrayOf(() => this.#ofItems(node));
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      return partOf(this.shapeOf(node.expression), memberNameOf(node) ?? ITEM);
    if (ts.isCallExpression(node)) return this.#ofCall(node);
    if (isImplementation(node)) return shapeOfKind('function');
    if (ts.isVoidExpression(node) || node.kind === ts.SyntaxKind.NullKeyword)
      return shapeOfKind('nothing');
    const branches = branchesOf(node);
    if (branches) return either(branches.map((branch) => this.shapeOf(branch)));
    if (ts.isBinaryExpression(node) && /^(,|(\?\?|\|\|)?=)$/.test(node.operatorToken.getText()))
      return node.operatorToken.getText().length === 1
        ? exposed(this.shapeOf(node.right))
        : undefined;
    return isThis(node) ? undefined : this.#byType(node);
  }

  #byType(node: ts.Node): Shape | undefined {
    const { checker } = this;
    const type = checker.getTypeAtLocation(node);
    const builtIn = ts.isNewExpression(node) ? type.getSymbol() : undefined;
    const isGlobal =
      builtIn?.valueDeclaration && ts.isVariableDeclaration(builtIn.valueDeclaration);
    if (isGlobal && /^(Map|Set|Date)$/.test(builtIn.name))
      return shapeOfKind(builtIn.name as 'Map');
    const isOwnClass =
      ts.isNewExpression(node) && isSealedClass(type.getSymbol()?.valueDeclaration);
    return shapeOfType(checker, type, isOwnClass);
  }

  #ofName(name: ts.Identifier): Shape | undefined {
    if (name.text === 'undefined') return shapeOfKind('nothing');
    const declaration = symbolOf(this.checker, name)?.valueDeclaration;
    if (!declaration || !isHolder(declaration) || !ts.isIdentifier(declaration.name))
      return undefined;
    if (steadyMentionsOf(this.checker, declaration.name)?.some(isDefaulting) !== false)
      return undefined;
    if (isOpenToMarkup(declaration)) return undefined;
    const deeper = new Scope(this.checker, this.given, this.depth + 1, this.budget);
    const first = deeper.#givenTo(declaration);
    if (!first)
      return !ts.isBindingElement(declaration) && isAnnotated(declaration)
        ? this.#byType(name)
        : undefined;
    if (!functionAround(declaration) && isShared(declaration, name.text)) return exposed(first);
    // Where this very mention takes the value is what is being worked out.
    const uses = usesOfDeclared(this.checker, declaration).filter(
      ({ kind, mention }) => kind === 'write' || mention !== name,
    );
    return changedBy(first, uses);
  }

  #givenTo(declaration: Holder): Shape | undefined {
    if (ts.isVariableDeclaration(declaration)) {
      const loop = declaration.parent.parent;
      if (ts.isForOfStatement(loop)) return partOf(this.shapeOf(loop.expression), ITEM);
      return declaration.initializer && this.shapeOf(declaration.initializer);
    }
    if (declaration.initializer || declaration.dotDotDotToken) return undefined;
    if (ts.isParameter(declaration)) return this.given.get(declaration)?.();
    const key = declaration.propertyName ?? declaration.name;
    const isNamed = ts.isObjectBindingPattern(declaration.parent) && 'text' in key;
    const whole = declaration.parent.parent;
    const given = changedBy(this.#givenTo(whole), usesOfDeclared(this.checker, whole));
    return partOf(given, isNamed ? key.text : ITEM);
  }

  #ofObject({ properties }: ts.ObjectLiteralExpression): Shape | undefined {
    const members = new Map<string, LazyShape>();
    const parts: Shape[] = [];
    for (const property of properties) {
      const part = this.#ofProperty(property) ?? { ...shapeOfKind('object'), lists: 'some' };
      if (part.lists !== 'all') for (const name of members.keys()) members.set(name, UNKNOWN);
      for (const [name, member] of part.members) {
        // What is spread may be one of several objects, not all of which replace the member.
        members.set(name, members.has(name) && ts.isSpreadAssignment(property) ? UNKNOWN : member);
      }
      parts.push(part);
    }
    const isSample = parts.some((part) => part.isSample);
    // What has a `then` is awaited, and gives something else.
    return members.has('then')
      ? undefined
      : { kind: 'object', members, lists: leastSure(parts), isSample };
  }

  #ofProperty(property: ts.ObjectLiteralElementLike): Shape | undefined {
    if (ts.isSpreadAssignment(property)) {
      const spread = this.shapeOf(property.expression);
      return spread?.kind === 'object' || spread?.kind === 'nothing' ? spread : undefined;
    }
    const { name } = property;
    if (!('text' in name) || name.text === '__proto__') return undefined;
    const value = ts.isPropertyAssignment(property) ? property.initializer : name;
    const isHeld = ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
    return shapeOfKind('object', [[name.text, isHeld ? once(() => this.shapeOf(value)) : UNKNOWN]]);
  }

  #ofItems({ elements }: ts.ArrayLiteralExpression): Shape | undefined {
    return either(
      elements.map((element) =>
        ts.isSpreadElement(element)
          ? partOf(this.shapeOf(element.expression), ITEM)
          : this.shapeOf(element),
      ),
    );
  }

  #ofCall(call: ts.CallExpression): Shape | undefined {
    const { checker } = this;
    const callee = call.expression.getText();
    const values = call.arguments.map((argument) => () => this.shapeOf(argument));
    if (callee === 'Promise.resolve') return promiseOf(values[0] ?? UNKNOWN);
    if (/^(Object\.freeze|structuredClone)$/.test(callee)) return values[0]?.();
    if (callee === 'Object.assign') return undefined;
    const fn = exactCalleeOf(checker, call);
    if (fn) {
      const isPlain = !call.arguments.some(ts.isSpreadElement);
      return this.entering(fn, isPlain ? values : []).returnedBy(fn);
    }
    const known = isMethodCall(call) ? this.#ofMethod(call, methodOf(call)) : undefined;
    if (known) return known;
    // What JavaScript's own methods are inferred to return says nothing of those that override them.
    const { declaration } = checker.getResolvedSignature(call) ?? {};
    const shape = this.#byType(call);
    const isDeclared = declaration?.getSourceFile().isDeclarationFile;
    return isDeclared || shape?.kind !== 'nothing' ? shape : undefined;
  }

  #ofMethod(call: ts.CallExpression, method: string): Shape | undefined {
    if (ALWAYS_GIVE_TEXT.test(method)) return shapeOfKind('string');
    if (method === 'forEach') return shapeOfKind('nothing');
    const receiver = isMethodCall(call) ? this.shapeOf(receiverOf(call)) : undefined;
    const first = call.arguments.at(0);
    const isOfText =
      receiver?.kind === 'string' || (!receiver && (!first || ts.isLiteralExpression(first)));
    if (isOfText && method === 'split') return arrayOf(() => shapeOfKind('string'));
    if (isOfText && method === 'trim') return shapeOfKind('string');
    if (receiver?.kind === 'string' && GIVE_TEXT.test(method)) return receiver;
    const [fulfilled, rejected] = method === 'then' ? call.arguments : [];
    if (fulfilled && !rejected && isImplementation(fulfilled)) {
      const within = this.entering(fulfilled, [() => awaited(receiver)]);
      return { ...promiseOf(() => awaited(within.returnedBy(fulfilled))), lists: 'some' };
    }
    const callback = itemCallbackOf(call);
    if (method === 'map' && callback && (!receiver || receiver.kind === 'array')) {
      const within = this.entering(callback.fn, [() => partOf(receiver, ITEM)]);
      const mapped = arrayOf(() => within.returnedBy(callback.fn));
      // Streams and queries have a `map` too, so only the items are known.
      return receiver ? mapped : { ...mapped, lists: 'some' };
    }
    if (receiver?.kind !== 'array') return undefined;
    if (method === 'push') return shapeOfKind('number');
    if (method === 'join') return shapeOfKind('string');
    return KEEP_ITEMS.test(method) ? receiver : undefined;
  }
}

/** Whether other files can reach a top-level variable. */
function isShared(declaration: ts.Node, name: string): boolean {
  const { statements } = declaration.getSourceFile();
  const exportsIt = (one: ts.Statement) =>
    ts.isExportDeclaration(one) && one.getText().includes(name);
  return isExported(declaration) || statements.some(exportsIt);
}

const same = (shape: Shape | undefined) => shape;

/** Whether a class extends none, and its instances get members only by `this.name = value`. */
function isSealedClass(declaration: ts.Node | undefined): boolean {
  if (!declaration || !ts.isClassLike(declaration) || declaration.heritageClauses) return false;
  const { isDeclarationFile, text } = declaration.getSourceFile();
  const isHandedOn = (node: ts.Node): node is ts.Node =>
    isThis(node) && ts.isCallOrNewExpression(node.parent);
  const isPatched = text.includes(`${declaration.name?.text}.prototype`);
  return !isDeclarationFile && !isPatched && nodesIn(declaration, isHandedOn).length === 0;
}
