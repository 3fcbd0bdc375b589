import ts from 'typescript';
import type { KeyedObject, Name } from '../model.js';
import { isInLibrary } from './library.js';
import { isJavaScript, isMethodCall, lastNameOf, unwrapped, written } from './syntax.js';
import { constantOf, heldBy, reached, shown, valuesOf, type Value } from './values.js';

export interface Entry extends Name {
  /** Nothing if only its type is known. */
  readonly value: Value | undefined;
}

export interface Entries extends KeyedObject {
  readonly keys: readonly Entry[];
  /** Whether it may have keys that cannot be seen. */
  readonly isOpen: boolean;
}

/** The keys of whatever objects an expression may be, with their values. */
export function entriesOf(checker: ts.TypeChecker, start: Value): Entries {
  const literals = new Set<ts.Node>();
  let isOpen = false;

  function keysOf(from: Value): Entry[] {
    const keys = valuesOf(checker, from).flatMap(keysOfValue);
    const isLiteral = ts.isObjectLiteralExpression(unwrapped(from.node));
    const known = new Set(keys.map(({ text }) => text));
    const typed = isLiteral ? [] : keysByType(checker, from);
    return [...keys, ...typed.filter(({ text }) => !known.has(text))];
  }

  function keysOfValue(value: Value): Entry[] {
    const { node } = value;
    if (literals.has(node)) return [];
    if (isMethodCall(node) && node.expression.getText() === 'Object.assign') {
      literals.add(node);
      return node.arguments.flatMap((part) => keysOf(reached(value, part)));
    }
    if (!ts.isObjectLiteralExpression(node)) {
      isOpen ||= !(checker.getTypeAtLocation(node).flags & ts.TypeFlags.Undefined);
      return [];
    }
    literals.add(node);
    let keys: Entry[] = [];
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        keys = [...keys, ...keysOf(reached(value, property.expression))];
        continue;
      }
      const text = keyTextOf(checker, property.name);
      if (text === undefined) {
        isOpen = true;
        continue;
      }
      // A key that is written again stays a key, but its earlier value is gone.
      keys = keys.map((key) => (key.text === text ? { ...key, value: undefined } : key));
      const held = valueNodeOf(property);
      keys.push({
        ...shown(reached(value, property.name)),
        text,
        value: held && reached(value, held),
      });
    }
    return keys;
  }

  const keys = keysOf(start);
  return {
    keys,
    isOpen,
    literals: [...literals].filter(ts.isObjectLiteralExpression).map(written),
  };
}

function keyTextOf(checker: ts.TypeChecker, name: ts.PropertyName): string | undefined {
  const text = ts.isComputedPropertyName(name) ? constantOf(checker, name.expression) : name.text;
  return text === '' || text === '__proto__' ? undefined : text;
}

function valueNodeOf(property: ts.ObjectLiteralElementLike): ts.Node | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isMethodDeclaration(property) ? property : undefined;
}

/** The keys that a type is sure to have. Methods of a class are no keys: a prototype holds them. */
function keysByType(checker: ts.TypeChecker, from: Value): Entry[] {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(from.node));
  const isPlain = type.flags & ts.TypeFlags.Object && type.getCallSignatures().length === 0;
  if (!isPlain || checker.isArrayLikeType(type)) return [];
  return type.getProperties().flatMap((property): Entry[] => {
    const declaration = property.valueDeclaration;
    const name = declaration && ts.getNameOfDeclaration(declaration);
    const isSure = !(property.flags & ts.SymbolFlags.Optional) && !/^(__@|#)/.test(property.name);
    if (!name || !isSure || isInLibrary(declaration) || !isOwnKey(declaration)) return [];
    const held = heldBy(checker, property);
    const value = held?.length === 1 ? reached(from, held[0]) : undefined;
    return [{ ...shown(reached(from, lastNameOf(name))), text: property.name, value }];
  });
}

const isOwnKey = (declaration: ts.Declaration): boolean =>
  ts.isObjectLiteralExpression(declaration.parent) ||
  ts.isPropertySignature(declaration) ||
  (ts.isExpression(declaration) && isJavaScript(declaration));
