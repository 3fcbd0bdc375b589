import ts from 'typescript';
import { once } from '../caching.js';
import type { Body, Difference, Lack, Range, Step, ValueType } from '../model.js';
import { Scope } from '../shapes/evaluation.js';
import { lacksOf } from '../shapes/lacks.js';
import { shapeOfType, type Shape } from '../shapes/shape.js';
import type { Usage } from '../shapes/usage.js';
import type { Use } from '../shapes/use.js';
import { usesOfDeclared } from '../shapes/uses.js';
import { changesIn } from '../source/changes.js';
import {
  isAnnotated,
  isAsync,
  isImplementation,
  onlyThrows,
  parametersOf,
  returnedBy,
  servesOnly,
  usesArguments,
  type Implementation,
} from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import type { Item } from '../source/lists.js';
import {
  contains,
  hasModifier,
  isHalfTyped,
  isJavaScript,
  rangeOf,
  unwrapped,
} from '../source/syntax.js';
import {
  branchesOf,
  exactObjectOf,
  heldBy,
  implementationOf,
  reached,
  valueAt,
} from '../source/values.js';
import { isKnown, isPlainVerdict, isThenable, membersOf } from '../types/queries.js';
import { firstParameterOf, signatureOf, takesWhateverComes } from '../types/signatures.js';
import { typeAt, valueType } from '../types/value-type.js';
import { absentMemberAt } from './absent-member.js';
import { unconstructableOf } from './construction.js';
import { handlerOf, type Calling, type Handler } from './handler.js';
import { bareStep, headOf, writtenNameOf } from './naming.js';
import { infersTypeArguments, outputOf } from './output.js';
import { unboundMethodAt } from './unbound.js';

/** A step as its chain lists it. */
export interface Listed extends Item {
  readonly isInherited?: boolean;
  /** It is in an array, where the compiler does not follow types from step to step. */
  readonly isDeclared?: boolean;
  /** It is given to a wrapper, whose own types are all that the compiler goes by. */
  readonly isRelayed?: boolean;
}

export interface Place {
  /** What to call a step that has no name, such as `before[1]`. */
  readonly position: string;
  readonly calling: Calling;
  readonly input: () => ValueType | undefined;
  /** What its input is known to be from the code that makes it. */
  readonly shape?: () => Shape | undefined;
  /** The chain's own code. */
  readonly owner?: ts.Node;
}

/** What all kinds of step have in common. Every question is answered on first use. */
export class StepModel implements Step {
  readonly node: ts.Node;
  readonly range: Range;
  readonly isInherited: boolean;
  protected readonly bare;

  constructor(
    protected readonly checker: ts.TypeChecker,
    protected readonly listed: Listed,
    private readonly place: Place,
  ) {
    this.node = listed.node;
    this.range = rangeOf(listed.node);
    this.isInherited = listed.isInherited ?? listed.passed !== undefined;
    this.bare = bareStep(checker, listed.node);
  }

  readonly #input = once(() => this.place.input());

  readonly #handler = once((): Handler => {
    if (this.listed.isGap || isHalfTyped(this.node)) return { form: 'unknown' };
    return handlerOf(
      this.checker,
      this.checker.getTypeAtLocation(this.bare.node),
      this.place.calling,
    );
  });

  protected readonly signature = once(() => {
    const { callee } = this.#handler();
    return callee && signatureOf(this.checker, callee, () => this.input?.type, this.node);
  });

  protected readonly implementation = once((): Implementation | undefined => {
    const { checker, listed } = this;
    const { form, method } = this.#isWrittenOut
      ? { form: 'function', method: undefined }
      : this.#handler();
    let fn = form === 'function' ? listed.node : undefined;
    const mayBeReplaced = form === 'class' && this.place.calling.mayResolveClasses;
    if (method && !mayBeReplaced && exactObjectOf(checker, listed))
      [fn] = heldBy(checker, method) ?? [];
    const found = fn && implementationOf(checker, reached(listed, fn))?.node;
    return found && !isHalfTyped(found) && !onlyThrows(found) ? found : undefined;
  });

  readonly #output = once(() => {
    const signature = this.signature();
    const {
      checker,
      bare,
      listed: { isDeclared = false },
    } = this;
    const lacksContext =
      isDeclared && this.form !== 'pipeline' && infersTypeArguments(checker, bare.node);
    if (!signature || lacksContext) return undefined;
    return outputOf(checker, { signature, input: this.#input, isDeclared });
  });

  /** Asking for the type of such a function would have the whole call around it resolved. */
  get #isWrittenOut(): boolean {
    return isImplementation(this.bare.node) && !this.place.calling.takesObjectsOnly;
  }

  get name(): string {
    if (this.listed.isGap) return `...${writtenNameOf(this.node) ?? ''}`;
    return this.bare.label ?? writtenNameOf(this.bare.node) ?? this.place.position;
  }

  get shownAt(): Range {
    return headOf(this.listed.shownBy);
  }

  get form(): Step['form'] {
    return this.#isWrittenOut && !isHalfTyped(this.node) ? 'function' : this.#handler().form;
  }

  get input(): ValueType | undefined {
    return this.#input();
  }

  get takes(): ValueType | undefined {
    const fn = this.#isWrittenOut ? this.implementation() : undefined;
    if (fn && !parametersOf(fn).slice(0, 1).some(isAnnotated)) return undefined;
    const signature = this.signature();
    if (!signature || takesWhateverComes(signature)) return undefined;
    return valueType(this.checker, firstParameterOf(signature));
  }

  get output(): ValueType | undefined {
    return this.#output();
  }

  get mismatch(): Difference | undefined {
    const { takes } = this;
    const difference =
      takes && !this.listed.isDoubtful ? this.input?.differenceTo(takes) : undefined;
    if (!difference || this.mayAdd(difference)) return undefined;
    // Overloads may share a union between them.
    const isOverloaded = (this.#handler().callee?.getCallSignatures().length ?? 0) > 1;
    return isOverloaded && this.input?.type.isUnion() ? undefined : difference;
  }

  /** What its body does with its input. Nothing if that cannot be seen. */
  protected readonly uses = once((): readonly Use[] | undefined => {
    const fn = this.implementation();
    if (!fn || usesArguments(fn) || (ts.canHaveDecorators(fn) && ts.getDecorators(fn)))
      return undefined;
    const [first] = parametersOf(fn);
    if (first?.dotDotDotToken) return undefined;
    return first ? usesOfDeclared(this.checker, first) : [];
  });

  /** The same, with what else it takes to judge that. */
  protected usage(): Usage | undefined {
    const root = this.implementation();
    if (!root || this.listed.isDoubtful) return undefined;
    const { owner } = this.place;
    const isExclusive = once(() => owner !== undefined && servesOnly(root, owner));
    return {
      root,
      uses: this.uses() ?? [],
      get isExclusive() {
        return isExclusive();
      },
    };
  }

  /** Whether a type vouches for its input, so that the compiler or `mismatch` speaks. */
  protected get isTyped(): boolean {
    const fn = this.implementation();
    const first = fn && !isJavaScript(fn) ? parametersOf(fn).at(0) : undefined;
    if (!first) return false;
    // Told by syntax where it can be, since the parameter's type would have the whole call resolved.
    const { isDeclared, isRelayed } = this.listed;
    if (isAnnotated(first) || (this.#isWrittenOut && !isDeclared && !isRelayed)) return true;
    return !(this.checker.getTypeAtLocation(first).flags & ts.TypeFlags.Any);
  }

  /** What it would lack in a value of this shape. */
  lacksGiven(shape: () => Shape | undefined): readonly Lack[] {
    const usage = this.isTyped ? undefined : this.usage();
    return usage && usage.uses.length > 0 ? lacksOf(usage, shape()) : [];
  }

  get lacks(): readonly Lack[] {
    return this.lacksGiven(() => this.place.shape?.());
  }

  /** The scope within its body, when it is given a value of this shape. */
  protected scopeGiven(shape: Shape | undefined): Scope {
    const [scope, fn] = [new Scope(this.checker), this.implementation()];
    return fn ? scope.entering(fn, [() => shape]) : scope;
  }

  /** What it returns for a value of this shape, not awaited. */
  returnedFor(shape: Shape | undefined): Shape | undefined {
    const fn = this.uses() && this.implementation();
    // A method that ignores its input may be a stub for subclasses to replace.
    if (fn && ts.isClassLike(fn.parent) && this.form === 'function' && this.uses()?.length === 0)
      return undefined;
    if (fn) return this.scopeGiven(shape).returnedBy(fn);
    const declaration = this.signature()?.declaration;
    // What a function with no body in sight is inferred to return may be a base class's stub.
    const isDeclared = declaration && !isImplementation(declaration);
    return isDeclared ? shapeOfType(this.checker, this.output?.type) : undefined;
  }

  get isFactory(): boolean {
    const fn = this.form === 'function' && !this.body?.isInline ? this.implementation() : undefined;
    const returned = fn ? returnedBy(fn) : [];
    return (
      returned.length > 0 &&
      returned.every((node) => implementationOf(this.checker, valueAt(node)) !== undefined)
    );
  }

  get unconstructable(): Step['unconstructable'] {
    return this.form === 'class' && !this.place.calling.mayResolveClasses
      ? unconstructableOf(this.checker, this.bare.node, this.place.calling.method)
      : undefined;
  }

  get absentMember(): Step['absentMember'] {
    const { checker, listed, bare } = this;
    return listed.isGap ? undefined : absentMemberAt(checker, reached(listed, bare.node));
  }

  get returnsPromise(): boolean {
    return this.#promises().includes(true);
  }

  get alwaysReturnsPromise(): boolean {
    return this.returnsPromise && !this.#promises().includes(false);
  }

  /** For each thing that it may return, whether that is a promise. */
  #promises(): boolean[] {
    const fn = this.implementation();
    if (fn?.asteriskToken || this.listed.isDoubtful) return [];
    if (fn && isAsync(fn)) return [true];
    const { checker } = this;
    const sidesOf = (node: ts.Node): ts.Node[] =>
      branchesOf(unwrapped(node))?.flatMap(sidesOf) ?? [node];
    const types = fn
      ? this.ownReturnsOf(fn)
          .flatMap(sidesOf)
          .map((node) =>
            isPlainVerdict(checker, node) ? undefined : checker.getTypeAtLocation(node),
          )
      : [this.signature()?.getReturnType()];
    // A type that only allows a promise does not say that one comes.
    return types.map(
      (type) =>
        type !== undefined &&
        isKnown(type) &&
        membersOf(type).every((one) => isThenable(checker, one)),
    );
  }

  /** What a function returns, apart from what it only hands on. */
  protected ownReturnsOf(fn: Implementation): ts.Expression[] {
    return returnedBy(fn);
  }

  typeOf(node: ts.Node): ValueType | undefined {
    return typeAt(this.checker, node);
  }

  get body(): Body | undefined {
    const node = this.implementation();
    return node && { node, range: headOf(node), isInline: contains(this.node, node) };
  }

  get unbound(): Step['unbound'] {
    return this.unboundFor(undefined);
  }

  protected unboundFor(source: ts.Node | undefined): Step['unbound'] {
    if (this.bare.isBound || this.listed.isGap) return undefined;
    return unboundMethodAt(this.checker, reached(this.listed, this.bare.node), source);
  }

  get missingHandler(): Step['missingHandler'] {
    const missing = this.#isWrittenOut
      ? undefined
      : (this.#handler().missing ?? this.#abstractHandler);
    if (!missing || this.#addsMember(missing.method)) return undefined;
    // A parameter may be handed more than its type lists.
    const declaration = symbolOf(this.checker, this.bare.node)?.valueDeclaration;
    return declaration && ts.isParameter(declaration) ? undefined : missing;
  }

  /** An abstract class can be constructed at run time, but it has no such method. */
  get #abstractHandler(): Step['missingHandler'] {
    const { form, method } = this.#handler();
    const declaration =
      form === 'class' && !this.place.calling.mayResolveClasses && method?.valueDeclaration;
    if (!declaration || !hasModifier(declaration, ts.ModifierFlags.Abstract)) return undefined;
    if (!exactObjectOf(this.checker, this.listed)) return undefined;
    return { method: method.name, methods: [], isOn: 'subclasses', declaration: undefined };
  }

  mayAdd({ path }: Difference): boolean {
    const fn = this.implementation();
    const copiesMembers = fn && isJavaScript(fn) && fn.getText().includes('Object.assign(');
    return path.some((name) => copiesMembers || this.#addsMember(name));
  }

  #addsMember(name: string): boolean {
    return [this.node, this.implementation()].some(
      (node) => node && isJavaScript(node) && changesIn(node.getSourceFile()).added.has(name),
    );
  }
}
