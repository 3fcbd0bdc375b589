import ts from 'typescript';
import { once } from '../caching.js';
import type { Body, Difference, Range, Step, ValueType } from '../model.js';
import { changesIn } from '../source/changes.js';
import { isAsync, returnedBy, returnTypeNodeOf, type Implementation } from '../source/functions.js';
import type { Item } from '../source/lists.js';
import { contains, isHalfTyped, isJavaScript, rangeOf } from '../source/syntax.js';
import { heldBy, implementationOf, reached, soleValueOf } from '../source/values.js';
import { isAnyVerdict, isKnown, membersOf } from '../types/queries.js';
import { firstParameterOf, signatureOf, takesWhateverComes } from '../types/signatures.js';
import { typeAt, valueType } from '../types/value-type.js';
import { handlerOf, type Calling, type Handler } from './handler.js';
import { bareStep, headOf, writtenNameOf } from './naming.js';
import { unboundMethodAt } from './unbound.js';

/** A step as its chain lists it. */
export interface Listed extends Item {
  readonly isInherited?: boolean;
  /** It is in an array, where the compiler does not follow types from step to step. */
  readonly isDeclared?: boolean;
}

export interface Place {
  /** What to call a step that has no name, such as `before[1]`. */
  readonly position: string;
  readonly calling: Calling;
  readonly input: () => ValueType | undefined;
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
    this.isInherited = listed.isInherited ?? false;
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

  readonly #signature = once(() => {
    const { callee } = this.#handler();
    return callee && signatureOf(this.checker, callee, () => this.input?.type, this.node);
  });

  protected readonly implementation = once((): Implementation | undefined => {
    const { checker, listed } = this;
    const { form, method } = this.#handler();
    let fn = form === 'function' ? listed.node : undefined;
    if (method && isExact(soleValueOf(checker, listed)?.node)) [fn] = heldBy(checker, method) ?? [];
    const found = fn && implementationOf(checker, reached(listed, fn))?.node;
    return found && !isHalfTyped(found) ? found : undefined;
  });

  readonly #output = once(() => {
    const signature = this.#signature();
    if (!signature) return undefined;
    const { declaration } = signature;
    const isInferred =
      !declaration || ts.isJSDocSignature(declaration) ? false : !returnTypeNodeOf(declaration);
    const output = valueType(this.checker, signature.getReturnType(), isInferred);
    return output && isInferred && this.#restsOnWrongInput(signature, output) ? undefined : output;
  });

  /** The compiler gives a bare parameter the type that it expects there, which may not be what comes. */
  #restsOnWrongInput(signature: ts.Signature, output: ValueType): boolean {
    const assumed = firstParameterOf(signature);
    if (!assumed || !takesWhateverComes(signature) || assumed.flags & ts.TypeFlags.Any)
      return false;
    if (output.isNothing) return false;
    if (!isKnown(assumed))
      return membersOf(output.type).some(({ flags }) => flags & ts.TypeFlags.Object);
    const given = this.input?.type;
    if (!given) return this.listed.isDeclared ?? false;
    const { checker } = this;
    return (
      !checker.isTypeAssignableTo(given, assumed) || !checker.isTypeAssignableTo(assumed, given)
    );
  }

  get name(): string {
    if (this.listed.isGap) return `...${writtenNameOf(this.node) ?? ''}`;
    return this.bare.label ?? writtenNameOf(this.bare.node) ?? this.place.position;
  }

  get shownAt(): Range {
    return headOf(this.listed.shownBy);
  }

  get form(): Step['form'] {
    return this.#handler().form;
  }

  get input(): ValueType | undefined {
    return this.#input();
  }

  get takes(): ValueType | undefined {
    const signature = this.#signature();
    if (!signature || takesWhateverComes(signature)) return undefined;
    return valueType(this.checker, firstParameterOf(signature));
  }

  get output(): ValueType | undefined {
    return this.#output();
  }

  get mismatch(): Difference | undefined {
    const { takes } = this;
    return takes && this.input?.differenceTo(takes);
  }

  get returnsPromise(): boolean {
    const fn = this.implementation();
    if (fn?.asteriskToken) return false;
    if (fn && isAsync(fn)) return true;
    const types = fn
      ? this.ownReturnsOf(fn).map((node) => this.checker.getTypeAtLocation(node))
      : [this.#signature()?.getReturnType()];
    return types.some(
      (type) =>
        type && valueType(this.checker, type)?.mayBePromise && !isAnyVerdict(this.checker, type),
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
    return this.#handler().missing;
  }

  /** JavaScript adds members to an object without its type showing it. */
  mayAdd({ path }: Difference): boolean {
    const fn = this.implementation();
    if (!fn || !isJavaScript(fn)) return false;
    const { properties } = changesIn(fn);
    return path.some((name) => properties.has(name)) || fn.getText().includes('Object.assign(');
  }
}

/** An object that is only known by its type may be of a subclass, with a method of its own. */
const isExact = (node: ts.Node | undefined): boolean =>
  node !== undefined &&
  (ts.isNewExpression(node) || ts.isClassLike(node) || ts.isObjectLiteralExpression(node));
