import ts from 'typescript';
import { once } from '../caching.js';
import type { DeclaredEvents, EventRun, EventSource, Range } from '../model.js';
import { callsIn } from '../source/candidates.js';
import { lineageOf } from '../source/library.js';
import {
  contains,
  hasModifier,
  holderNameOf,
  isJavaScript,
  nodesIn,
  rangeOf,
} from '../source/syntax.js';
import { heldBy } from '../source/values.js';
import { hasHiddenMembers, isKnown, membersOf } from '../types/queries.js';
import { declaredEventsOf } from './declared-events.js';

/** A run, with what only its source needs to know. */
export interface SourceRun extends EventRun {
  readonly source: SourceModel | undefined;
  /** Whether its call only hands data or a source to a function that does the rest. */
  readonly isRerun: boolean;
  /** Whether its source is plainly `null`. */
  readonly isOnNothing: boolean;
  /** The wrapper that it is in, if that one's callers name the event. */
  readonly relayedBy: ts.Declaration | undefined;
}

type RunsIn = (sourceFile: ts.SourceFile) => readonly SourceRun[];

export class SourceModel implements EventSource {
  readonly declarations: readonly ts.Declaration[];
  readonly #checker: ts.TypeChecker;

  /** Nothing for `null`, or for an object of no particular type. */
  static at(program: ts.Program, node: ts.Node, runsIn: RunsIn): SourceModel | undefined {
    const checker = program.getTypeChecker();
    const type = checker.getApparentType(
      checker.getNonNullableType(checker.getTypeAtLocation(node)),
    );
    if (!isKnown(type)) return undefined;
    const source = new SourceModel(program, node, type, runsIn);
    return source.declarations.length > 0 ? source : undefined;
  }

  private constructor(
    private readonly program: ts.Program,
    private readonly node: ts.Node,
    private readonly type: ts.Type,
    private readonly runsIn: RunsIn,
  ) {
    this.#checker = program.getTypeChecker();
    this.declarations = membersOf(type)
      .flatMap((member) => lineageOf(this.#checker, member))
      .flatMap(
        (member) =>
          member.getSymbol()?.valueDeclaration ?? member.getSymbol()?.declarations?.[0] ?? [],
      );
  }

  member(name: string): ts.Symbol | undefined {
    return this.type.getProperty(name);
  }

  get name(): string {
    const [own] = this.declarations;
    const declared =
      ts.isClassLike(own) || ts.isInterfaceDeclaration(own) ? own.name?.text : undefined;
    return this.type.aliasSymbol?.name ?? declared ?? holderNameOf(own) ?? this.node.getText();
  }

  get declaredAt(): Range | undefined {
    const name = ts.getNameOfDeclaration(this.declarations[0]);
    return name && rangeOf(name);
  }

  get members(): readonly string[] | undefined {
    const types = membersOf(this.type);
    const written = this.#checker.getTypeAtLocation(this.node);
    const isGeneric =
      written.isTypeParameter() && written.symbol.flags & ts.SymbolFlags.TypeParameter;
    if (isGeneric || types.some((type) => hasHiddenMembers(this.#checker, type))) return undefined;
    const names = types.flatMap((type) => type.getProperties().map(({ name }) => name));
    const isBlank = names.length === 0 && !ts.isClassLike(this.declarations[0]);
    return isBlank ? undefined : names;
  }

  get methods(): readonly string[] {
    const members = this.type.getProperties();
    return members.filter(({ flags }) => flags & ts.SymbolFlags.Method).map(({ name }) => name);
  }

  get isExtensible(): boolean {
    return this.declarations.some(isJavaScript);
  }

  readonly #files = once(() => [
    ...new Set([...this.declarations, this.node].map((node) => node.getSourceFile())),
  ]);

  readonly #runs = once(() =>
    this.#files()
      .filter((file) => !file.isDeclarationFile)
      .flatMap(this.runsIn)
      .filter(({ source }) => source && this.mayBe(source)),
  );

  get runs(): readonly EventRun[] {
    return this.#runs().filter(({ isRerun }) => !isRerun);
  }

  readonly #declaredEvents = once(() => {
    const callbacks = this.member('callbacks');
    return callbacks && declaredEventsOf(this.#checker, callbacks, this.declarations[0]);
  });

  get declaredEvents(): DeclaredEvents | undefined {
    return this.#declaredEvents();
  }

  get isOpenToCallers(): boolean {
    return this.#runs().some(
      ({ relayedBy, eventNames }) => relayedBy && !eventNames && !isPrivate(relayedBy),
    );
  }

  /** A subclass or a base class may be the same object. A class that only shares a base cannot. */
  mayBe({ declarations: theirs }: EventSource): boolean {
    const mine: readonly ts.Node[] = this.declarations;
    return mine.includes(theirs[0]) || theirs.includes(mine[0]);
  }

  /** Whether a callback that is added to one may be run by the other, as when one is handed the other's. */
  maySharePlugInsWith(other: SourceModel): boolean {
    const held = [this, other].map((source) => source.member('callbacks'));
    const isBorrowed = (callbacks: ts.Symbol | undefined) =>
      !heldBy(this.#checker, callbacks)?.every(ts.isNewExpression);
    return this.mayBe(other) || (!held.includes(undefined) && held.some(isBorrowed));
  }

  holds(node: ts.Node): boolean {
    return this.declarations.some((declaration) => contains(declaration, node));
  }

  neverRuns(event: string): boolean {
    const [{ declarations }, runs] = [this, this.#runs()];
    const isAllInSight =
      declarations.every(isWrittenOut) &&
      !hasModifier(declarations[0], ts.ModifierFlags.Abstract) &&
      !hasHiddenMembers(this.#checker, this.type);
    if (!isAllInSight || runs.length === 0) return false;
    if (declarations.some((declaration) => letsOthersRun(declaration, runs))) return false;
    const mayBeIt = ({ eventNames, isRelay }: EventRun) => eventNames?.includes(event) ?? !isRelay;
    if (runs.some(mayBeIt) || runs.every(({ eventNames }) => !eventNames)) return false;
    const files = this.program.getSourceFiles().filter((file) => !file.isDeclarationFile);
    if (files.some((file) => file.text.includes(event) && this.#mayRunFrom(file, event)))
      return false;
    // A wrapper's caller may give it a name that is no constant.
    const isOnThis = (run: EventRun) => run.wrapper && run.source && this.mayBe(run.source);
    const hasWrapper = runs.some((run) => run.isRelay || run.wrapper);
    return !hasWrapper || !files.flatMap(this.runsIn).filter(isOnThis).some(mayBeIt);
  }

  /** By a run on a loosely typed source, or through a function that is handed the event's name. */
  #mayRunFrom(file: ts.SourceFile, event: string): boolean {
    const runs = this.runsIn(file);
    const mayBeOnThis = ({ source, isOnNothing }: SourceRun): boolean =>
      source
        ? this.maySharePlugInsWith(source) || !source.declarations.every(isWrittenOut)
        : !isOnNothing;
    if (runs.some((run) => run.eventNames?.includes(event) && mayBeOnThis(run))) return true;
    const namesEvent = (node: ts.Node, index: number): boolean =>
      index > 0 && ts.isStringLiteralLike(node) && node.text === event;
    return callsIn(file).some(
      (call) => call.arguments.some(namesEvent) && !runs.some(({ node }) => node === call),
    );
  }
}

/** Through a decorator, a function that is handed `this` first, or another holder of its callbacks. */
function letsOthersRun(declaration: ts.Node, runs: readonly EventRun[]): boolean {
  const isHandedOn = (node: ts.Node): node is ts.Node => {
    const { parent } = node;
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return ts.isDecorator(node);
    if (ts.isPropertyAccessExpression(parent) && parent.name.text === 'callbacks')
      return ts.isCallOrNewExpression(parent.parent);
    const isFirst =
      ts.isCallExpression(parent) && parent.arguments.length > 1 && parent.arguments[0] === node;
    return isFirst && !runs.some((run) => run.node === parent);
  };
  return nodesIn(declaration, isHandedOn).length > 0;
}

const isPrivate = (member: ts.Declaration): boolean =>
  hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier) ||
  ts.getNameOfDeclaration(member)?.kind === ts.SyntaxKind.PrivateIdentifier;

const isWrittenOut = (declaration: ts.Node): boolean =>
  (ts.isClassLike(declaration) || ts.isObjectLiteralExpression(declaration)) &&
  !declaration.getSourceFile().isDeclarationFile;
