import ts from 'typescript';
import type { MissingHandler, Step } from '../model.js';
import { isInLibrary, libraryClassOf } from '../source/library.js';
import { rangeOf } from '../source/syntax.js';
import { hasHiddenMembers, isKnown, isVague, membersOf, typeOfMember } from '../types/queries.js';

/** How a list calls its steps. */
export interface Calling {
  /** The method of objects and classes. Nothing if it cannot be told, or steps must be functions. */
  readonly method: string | undefined;
  /** Strings are tokens for a container. */
  readonly takesTokens?: boolean;
  /** A container may give anything for a class. */
  readonly mayResolveClasses?: boolean;
  /** Functions and classes are no steps. */
  readonly takesObjectsOnly?: boolean;
}

/** What is called when a step runs. */
export interface Handler {
  readonly form: Step['form'];
  /** The type of the function. */
  readonly callee?: ts.Type;
  /** For an object or a class, its method. */
  readonly method?: ts.Symbol;
  readonly missing?: MissingHandler;
}

const UNKNOWN: Handler = { form: 'unknown' };

const NESTED_FORMS: Readonly<Record<string, Step['form']>> = {
  Pipeline: 'pipeline',
  InterruptiblePipeline: 'pipeline',
  MiddlewarePipeline: 'middleware',
  AsyncMiddlewarePipeline: 'middleware',
};

export function handlerOf(checker: ts.TypeChecker, written: ts.Type, calling: Calling): Handler {
  const type = checker.getNonNullableType(written);
  if (!isKnown(type)) return UNKNOWN;
  if (calling.takesTokens && membersOf(type).every(({ flags }) => flags & ts.TypeFlags.StringLike))
    return { form: 'token' };
  if (type.isUnion()) return handlerOfUnion(type);

  const form = NESTED_FORMS[libraryClassOf(checker, type) ?? ''];
  if (form && !calling.takesObjectsOnly)
    return { form, callee: typeOfMember(checker, type, 'process') };

  const { method } = calling;
  const instance = type.getConstructSignatures()[0]?.getReturnType();
  const isFunction = type.getCallSignatures().length > 0;
  const isClass = instance && (!isFunction || (method && instance.getProperty(method)));
  if (isFunction && !isClass && !calling.takesObjectsOnly)
    return { form: 'function', callee: type };
  if (!method) return UNKNOWN;
  if (!isClass || calling.takesObjectsOnly)
    return methodIn(checker, 'object', type, method, instance);
  const handler = methodIn(checker, 'class', instance, method, type);
  return handler.missing && calling.mayResolveClasses ? UNKNOWN : handler;
}

/** Every form in the library's `Stage` and `Middleware` has the same types. Other unions need not. */
function handlerOfUnion({ types }: ts.UnionType): Handler {
  const callee = types.find((member) => isInLibrary(member.getCallSignatures()[0]?.declaration));
  const functions = types.filter((member) => member.getCallSignatures().length > 0);
  return callee && functions.length === 1 ? { form: 'function', callee } : UNKNOWN;
}

function methodIn(
  checker: ts.TypeChecker,
  form: 'object' | 'class',
  type: ts.Type,
  name: string,
  otherSide: ts.Type | undefined,
): Handler {
  const method = checker.getApparentType(type).getProperty(name);
  const callee = method && checker.getNonNullableType(checker.getTypeOfSymbol(method));
  if (callee && !isPrimitive(callee)) return { form, callee, method };
  if (hasHiddenMembers(checker, type) || isVague(type)) return UNKNOWN;

  const isCallable = (member: ts.Symbol): boolean =>
    checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
  const declaration = type.getSymbol()?.valueDeclaration;
  const declaredName = declaration && ts.isClassLike(declaration) ? declaration.name : undefined;
  const misplacedOn = form === 'class' ? 'class' : 'instances';
  const isBuilder = libraryClassOf(checker, type) === 'PipelineBuilder';
  // Every class has `apply`, `call` and `name`, as the function that it is.
  const isMisplaced = otherSide?.getProperties().some((member) => member.name === name);
  const isOwn = declaration && !declaration.getSourceFile().isDeclarationFile;
  const missing: MissingHandler = {
    method: name,
    methods: isOwn
      ? type
          .getProperties()
          .filter(isCallable)
          .map((member) => member.name)
      : [],
    isOn: isBuilder ? 'built' : isMisplaced ? misplacedOn : undefined,
    declaration: declaredName && rangeOf(declaredName),
  };
  return { form, missing };
}

const isPrimitive = (type: ts.Type): boolean =>
  membersOf(type).every(
    ({ flags }) =>
      flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike),
  );
