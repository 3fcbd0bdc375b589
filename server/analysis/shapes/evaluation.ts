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
  nodesIn,
} from '../source/syntax.js';
import { branchesOf } from '../source/values.js';
import { shapeOfBuiltIn } from './built-in-methods.js';
import { exactCalleeOf } from './calls.js';
import {
  arrayOf,
  awaited,
  changedBy,
  either,
  exposed,
  objectOf,
  partOf,
  promiseOf,
  shapeOfKind,
  shapeOfType,
  UNKNOWN,
  without,
  type LazyShape,
  type Part,
  type Shape,
} from './shape.js';
import { ITEM } from './use.js';
import { usesOfDeclared } from './uses.js';

/** Calls and variables within each other are followed this far. It also ends any circle. */
const DEEPEST = 12;

/** Functions that each call many others, as a parser's do, would otherwise take for ever. */
const MOST_EXPRESSIONS = 2000;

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
    if (ts.isObjectLiteralExpression(node))
      return objectOf(node.properties.map((property) => this.#ofProperty(property)));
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
    if (declaration.initializer) return undefined;
    if (ts.isParameter(declaration))
      return declaration.dotDotDotToken ? undefined : this.given.get(declaration)?.();
    const { parent: pattern } = declaration;
    const whole = pattern.parent;
    const given = changedBy(this.#givenTo(whole), usesOfDeclared(this.checker, whole));
    if (!declaration.dotDotDotToken) return partOf(given, keyOf(declaration));
    return ts.isObjectBindingPattern(pattern)
      ? without(given, pattern.elements.slice(0, -1).map(keyOf))
      : undefined;
  }

  #ofProperty(property: ts.ObjectLiteralElementLike): Part {
    if (ts.isSpreadAssignment(property)) return { copied: this.shapeOf(property.expression) };
    const { name } = property;
    if (!('text' in name) || name.text === '__proto__') return { copied: undefined };
    const value = ts.isPropertyAssignment(property) ? property.initializer : name;
    const isHeld = ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property);
    return { name: name.text, value: isHeld ? once(() => this.shapeOf(value)) : UNKNOWN };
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
    if (callee === 'Object.assign') {
      const isNew = call.arguments.slice(0, 1).some(ts.isObjectLiteralExpression);
      const isPlain = isNew && !call.arguments.some(ts.isSpreadElement);
      return isPlain ? objectOf(values.map((value) => ({ copied: value() }))) : undefined;
    }
    const fn = exactCalleeOf(checker, call);
    if (fn) {
      const isPlain = !call.arguments.some(ts.isSpreadElement);
      return this.entering(fn, isPlain ? values : []).returnedBy(fn);
    }
    const known = isMethodCall(call) ? shapeOfBuiltIn(this, call) : undefined;
    if (known) return known;
    // What JavaScript's own methods are inferred to return says nothing of those that override them.
    const { declaration } = checker.getResolvedSignature(call) ?? {};
    const shape = this.#byType(call);
    const isDeclared = declaration?.getSourceFile().isDeclarationFile;
    return isDeclared || shape?.kind !== 'nothing' ? shape : undefined;
  }
}

/** The member that an element of a pattern takes out. */
function keyOf({ propertyName, name, parent }: ts.BindingElement): string {
  const key = propertyName ?? name;
  return ts.isObjectBindingPattern(parent) && 'text' in key ? key.text : ITEM;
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
    isThis(node) &&
    !ts.isPropertyAccessExpression(node.parent) &&
    !ts.isReturnStatement(node.parent);
  const isPatched = text.includes(`${declaration.name?.text}.prototype`);
  return !isDeclarationFile && !isPatched && nodesIn(declaration, isHandedOn).length === 0;
}
