// Follows a value forward through the code that has it, without running anything.
import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import {
  functionAround,
  isDefaulting,
  isImplementation,
  parametersOf,
  steadyMentionsOf,
  usesArguments,
  type Holder,
} from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import {
  isAssignment,
  isChange,
  isLogical,
  memberNameOf,
  unwrapped,
  wrapped,
} from '../source/syntax.js';
import { exactCalleeOf, itemCallbackOf, resultMakerOf } from './calls.js';
import { AWAITED, ITEM, type Use, type UseKind } from './use.js';

const COMPUTING = /^(Number|String|BigInt|parse(Int|Float)|Math\.\w+|JSON\.parse)$/;
const READING = /^(console\.\w+|structuredClone)$|\.(log|debug|info|warn|error)$/;
const LISTING = /^Object\.(keys|values|entries)$/;
const TESTING =
  /^(Boolean|isNaN|JSON\.stringify|Number\.is\w+|Array\.isArray|Object\.(hasOwn|is))$/;
const ARITHMETIC = /^([-+/%]|\*\*?|[<>]=?)=?$/;

/** Calls within calls are followed this far. */
const DEEPEST = 3;

/** A value with more uses than this is taken to go anywhere. */
const MOST_USES = 500;

/** Where a value has got to. */
interface Trail extends Pick<Use, 'path' | 'mention' | 'via' | 'sides'> {
  /** It came by `?.`, `??` or a default, so whatever takes it is ready for it to be absent. */
  readonly isOptional?: boolean;
}

const inside = (trail: Trail, name: string): Trail => ({ ...trail, path: [...trail.path, name] });

const bySide = (trail: Trail, side: ts.Node): Trail => ({
  ...trail,
  sides: [...(trail.sides ?? []), side],
});

class Follower {
  readonly #uses: Use[] = [];
  readonly #entered = new Set<ts.Node>();
  /** The function that each followed call runs. */
  readonly #callees = new Map<ts.Node, ts.Node>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly start: ts.Node,
  ) {}

  get uses(): readonly Use[] {
    if (this.#uses.length <= MOST_USES) return this.#uses;
    const node = this.start;
    return (['test', 'escape'] as const).map((kind) => ({
      kind,
      path: [],
      node,
      mention: node,
      via: [],
    }));
  }

  #note(node: ts.Node, { path, mention, via, sides }: Trail, ...kinds: UseKind[]): void {
    for (const kind of kinds) this.#uses.push({ kind, path, node, mention, via, sides });
  }

  #reach(node: ts.Node, { path, mention, via, sides }: Trail, member: string | undefined): void {
    this.#uses.push({ kind: 'reach', path, node, mention, via, sides, member });
  }

  /** Follows what a variable, a parameter or a pattern is given. With no trail, that is the value itself. */
  declared(declaration: Holder, given?: Trail): void {
    const { name } = declaration;
    const trailAt = (mention: ts.Node): Trail => given ?? { path: [], mention, via: [] };
    if (!ts.isVariableDeclaration(declaration) && declaration.initializer)
      this.#note(name, trailAt(name), 'test');
    if (!ts.isIdentifier(name)) return this.#destructured(name, trailAt(name));
    const mentions = !this.#entered.has(name) && steadyMentionsOf(this.checker, name);
    if (!mentions) return this.#note(name, trailAt(name), 'test', 'escape');
    this.#entered.add(name);
    for (const mention of mentions) {
      if (isDefaulting(mention)) this.#note(mention, trailAt(mention), 'test');
      else this.expression(mention, trailAt(mention));
    }
    this.#entered.delete(name);
  }

  #destructured(pattern: ts.BindingPattern, trail: Trail): void {
    const isArray = ts.isArrayBindingPattern(pattern);
    if (isArray) this.#note(pattern, trail, 'iterate');
    for (const element of pattern.elements) {
      if (!ts.isBindingElement(element) || element.dotDotDotToken) continue;
      const key = element.propertyName ?? element.name;
      const name = !isArray && 'text' in key ? key.text : ITEM;
      if (!isArray) this.#reach(key, trail, name);
      this.declared(element, inside(trail, name));
    }
  }

  /** Follows the value of an expression into whatever takes it. */
  expression(node: ts.Node, trail: Trail): void {
    const { parent } = node;
    if (this.#uses.length > MOST_USES) return;
    if (ts.isAssignmentTarget(node)) return this.#assigned(node, trail);
    // A cast is the user's word that the value has what is read of it.
    if (ts.isAssertionExpression(parent) && trail.path.length === 0)
      this.#note(node, trail, 'escape');
    if (unwrapped(parent) !== parent) return this.expression(parent, trail);
    if (ts.isAwaitExpression(parent)) {
      this.#note(node, trail, 'await');
      return this.expression(parent, inside(trail, AWAITED));
    }
    if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent))
      return parent.expression === node
        ? this.#read(parent, trail)
        : this.#note(node, trail, 'pass');
    if (ts.isCallOrNewExpression(parent)) {
      if (parent.expression !== node) return this.#passed(parent, node, trail);
      return this.#note(node, trail, ts.isOptionalChain(parent) ? 'test' : 'call');
    }
    if (ts.isBinaryExpression(parent)) return this.#operand(parent, node, trail);
    if (ts.isVariableDeclaration(parent)) return this.declared(parent, trail);
    if (ts.isConditionalExpression(parent) && parent.condition !== node)
      return this.expression(parent, bySide(trail, node));
    if (ts.isForOfStatement(parent)) return this.#looped(parent, trail);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
      return this.#returned(node, trail);
    const kinds = kindsOfUseBy(parent).map((kind) =>
      kind === 'pass' && trail.isOptional ? 'test' : kind,
    );
    this.#note(node, trail, ...kinds);
    if (ts.isSpreadElement(parent)) this.#note(node, inside(trail, ITEM), 'escape');
  }

  #assigned(node: ts.Node, trail: Trail): void {
    const { parent } = node;
    const isComputed = ts.isBinaryExpression(parent)
      ? ARITHMETIC.test(parent.operatorToken.getText())
      : isChange(parent);
    if (isComputed) return this.#note(node, trail, 'compute', 'write');
    const isPlain = !ts.isBinaryExpression(parent) || parent.operatorToken.getText() === '=';
    this.#note(node, trail, ...(isPlain ? [] : ['test' as const]), 'write');
  }

  #read(access: ts.PropertyAccessExpression | ts.ElementAccessExpression, trail: Trail): void {
    const member = memberNameOf(access);
    const isOptional = access.questionDotToken !== undefined;
    if (isOptional) this.#note(access.expression, trail, 'test');
    else this.#reach(access.expression, trail, member);
    this.expression(access, { ...inside(trail, member ?? ITEM), isOptional });

    const call = access.parent;
    if (!ts.isCallExpression(call) || call.expression !== access) return;
    const item = itemCallbackOf(call)?.item;
    if (item) this.declared(item, inside(trail, ITEM));
    const [fulfilled] = member === 'then' ? call.arguments : [];
    const value = fulfilled && isImplementation(fulfilled) && parametersOf(fulfilled).at(0);
    if (value) this.declared(value, inside(trail, AWAITED));
    if (member === 'catch' || member === 'finally') return this.expression(call, trail);
    this.#note(call, trail, 'escape');
  }

  #operand(binary: ts.BinaryExpression, node: ts.Node, trail: Trail): void {
    const operator = binary.operatorToken.getText();
    if (isLogical(binary)) {
      if (binary.left === node) this.#note(node, trail, 'test');
      return this.expression(binary, bySide(trail, node));
    }
    if (ARITHMETIC.test(operator)) return this.#computed(binary, node, trail);
    if (isAssignment(binary) || operator === ',') return this.#note(node, trail, 'pass', 'escape');
    const asked = operator === 'in' && ts.isStringLiteralLike(binary.left) && binary.left.text;
    this.#note(node, asked ? inside(trail, asked) : trail, 'test');
  }

  /** `Number(count) || 0` is ready for the `NaN` that an absent value gives. */
  #computed(result: ts.Node, node: ts.Node, trail: Trail): void {
    const { parent } = wrapped(result);
    const hasDefault =
      ts.isBinaryExpression(parent) &&
      parent.operatorToken.kind === ts.SyntaxKind.BarBarToken &&
      ts.isNumericLiteral(parent.right);
    this.#note(node, trail, hasDefault ? 'test' : 'compute');
  }

  #looped({ expression, initializer }: ts.ForOfStatement, trail: Trail): void {
    this.#note(expression, trail, 'iterate');
    if (ts.isVariableDeclarationList(initializer) && initializer.declarations.length > 0)
      this.declared(initializer.declarations[0], inside(trail, ITEM));
    else this.#note(expression, inside(trail, ITEM), 'escape');
  }

  #returned(node: ts.Node, trail: Trail): void {
    const call = trail.via.at(-1);
    const isOwn = call && this.#callees.get(call) === functionAround(node);
    if (isOwn) return this.expression(call, { ...trail, via: trail.via.slice(0, -1) });
    this.#note(node, trail, trail.isOptional ? 'test' : 'pass');
  }

  #passed(call: ts.CallExpression | ts.NewExpression, node: ts.Node, trail: Trail): void {
    const { checker } = this;
    const callee = call.expression.getText();
    const pass = trail.isOptional ? 'test' : 'pass';
    if (COMPUTING.test(callee)) return this.#computed(call, node, trail);
    if (LISTING.test(callee)) return this.#reach(node, trail, undefined);
    if (TESTING.test(callee)) return this.#note(node, trail, 'test');
    if (READING.test(callee) || isHandedOn(checker, call, trail))
      return this.#note(node, trail, pass);
    const given: readonly ts.Node[] = call.arguments ?? [];
    const index = given.indexOf(node);
    if (callee === 'Object.assign') return this.#assignedTo(call, index, trail);

    const isPlain = trail.via.length < DEEPEST && !given.slice(0, index).some(ts.isSpreadElement);
    const fn = isPlain && ts.isCallExpression(call) ? exactCalleeOf(checker, call) : undefined;
    const parameter = fn && !usesArguments(fn) ? parametersOf(fn).at(index) : undefined;
    if (!fn || !parameter || parameter.dotDotDotToken)
      return this.#note(node, trail, pass, 'escape');
    this.#callees.set(call, fn);
    this.declared(parameter, { ...trail, via: [...trail.via, call] });
  }

  #assignedTo(call: ts.CallExpression | ts.NewExpression, index: number, trail: Trail): void {
    const [target, ...parts] = call.arguments ?? [];
    if (index > 0) return;
    for (const part of parts) {
      for (const { name } of ts.isObjectLiteralExpression(part)
        ? part.properties
        : [{ name: null }])
        this.#note(target, inside(trail, name && 'text' in name ? name.text : ITEM), 'write');
    }
    this.expression(call, trail);
  }
}

function kindsOfUseBy(parent: ts.Node): UseKind[] {
  if (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    ts.isSpreadAssignment(parent)
  )
    return [];
  if (ts.isSpreadElement(parent)) return ['iterate'];
  if (ts.isTemplateSpan(parent))
    return ts.isTaggedTemplateExpression(parent.parent.parent) ? ['pass', 'escape'] : ['compute'];
  if (ts.isPrefixUnaryExpression(parent))
    return [parent.operator === ts.SyntaxKind.ExclamationToken ? 'test' : 'compute'];
  if (ts.isDeleteExpression(parent)) return ['test', 'write'];
  const isTest =
    (ts.isStatement(parent) && !ts.isThrowStatement(parent) && !ts.isExportAssignment(parent)) ||
    ts.isConditionalExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isTypeQueryNode(parent);
  return isTest ? ['test'] : kindsInLiteral(parent);
}

/** A member that is put in a literal may be one that is then filtered out, or that JSON leaves out. */
function kindsInLiteral(holder: ts.Node): UseKind[] {
  const literal = ts.isArrayLiteralExpression(holder) ? holder : holder.parent;
  const taker =
    ts.isObjectLiteralExpression(literal) || literal === holder ? literal.parent : undefined;
  if (taker && memberNameOf(taker) === 'filter') return ['test', 'escape'];
  const callee = taker && ts.isCallExpression(taker) ? taker.expression.getText() : '';
  if (TESTING.test(callee)) return ['test'];
  return READING.test(callee) ? ['pass'] : ['pass', 'escape'];
}

/** `Result.ok(data)` and a middleware's `next(payload)` pass a value to steps that are judged apart. */
function isHandedOn(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
  { via }: Trail,
): boolean {
  if (!ts.isIdentifier(call.expression)) return resultMakerOf(checker, call) !== undefined;
  const callee = symbolOf(checker, call.expression)?.valueDeclaration;
  return (
    via.length === 0 &&
    callee !== undefined &&
    ts.isParameter(callee) &&
    isImplementation(callee.parent) &&
    parametersOf(callee.parent)[1] === callee
  );
}

/** All that is done with a parameter or a variable. */
export const usesOfDeclared = cachedByNode(
  (checker: ts.TypeChecker, declaration: Holder): readonly Use[] => {
    const follower = new Follower(checker, declaration.name);
    follower.declared(declaration);
    return follower.uses;
  },
);

/** All that is done with the value of an expression. */
export function usesOfValue(checker: ts.TypeChecker, node: ts.Node): readonly Use[] {
  const follower = new Follower(checker, node);
  follower.expression(node, { path: [], mention: node, via: [] });
  return follower.uses;
}
