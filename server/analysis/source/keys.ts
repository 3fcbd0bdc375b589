import ts from 'typescript';
import type { Key, KeyedObject } from '../model.js';
import { changesIn, isReassigned } from './changes.js';
import { isInLibrary, symbolOf } from './library.js';
import {
  isHalfTyped,
  isJavaScript,
  isMethodCall,
  lastNameOf,
  rangeOf,
  unwrapped,
  written,
} from './syntax.js';
import { constantOf, heldBy, passedFor, reached, shown, valuesOf, type Value } from './values.js';

interface Entry extends Key {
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

  function keysOf(given: Value): Entry[] {
    const from = passedFor(given);
    const keys = valuesOf(checker, from).flatMap(keysOfValue);
    if (ts.isObjectLiteralExpression(unwrapped(from.node)) || !mayBeKeyed(checker, from.node))
      return keys;
    for (const key of [...assignedKeys(checker, from), ...keysByType(checker, from)]) {
      if (!keys.some(({ text }) => text === key.text)) keys.push(key);
    }
    return keys;
  }

  function keysOfValue(value: Value): Entry[] {
    const { node } = value;
    if (literals.has(node)) return [];
    if (isMethodCall(node) && node.expression.getText() === 'Object.assign') {
      literals.add(node);
      const parts = mayBeKeyed(checker, node.arguments.at(0) ?? node) ? node.arguments : [];
      return parts.flatMap((part) => keysOf(reached(value, part)));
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
      if (
        text === undefined ||
        (ts.isShorthandPropertyAssignment(property) && isHalfTyped(property))
      ) {
        isOpen = true;
        continue;
      }
      // A key that is written again stays a key, but its earlier value is gone.
      keys = keys.map((key) => (key.text === text ? { ...key, value: undefined } : key));
      const held = valueNodeOf(property);
      keys.push({
        ...shown(reached(value, property.name)),
        text,
        isDoubtful: value.isDoubtful || changesIn(node.getSourceFile()).deleted.has(text),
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

/** A function or an array is a bare hook, whatever members it has. */
function mayBeKeyed(checker: ts.TypeChecker, node: ts.Node): boolean {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  return (
    type.getCallSignatures().length === 0 &&
    !checker.isArrayType(type) &&
    !checker.isTupleType(type)
  );
}

/** The keys that a variable or a parameter is given by `name.key = value`. */
function assignedKeys(checker: ts.TypeChecker, from: Value): Entry[] {
  const name = unwrapped(from.node);
  if (!ts.isIdentifier(name)) return [];
  const isSame = (owner: ts.Node): boolean =>
    ts.isIdentifier(owner) &&
    owner.text === name.text &&
    symbolOf(checker, owner) === symbolOf(checker, name);
  return changesIn(name.getSourceFile())
    .assignments.filter(({ left, end }) => end <= name.pos && isSame(left.expression))
    .map(({ left, right }) => ({
      ...shown(reached(from, left.name)),
      text: left.name.text,
      value: reached(from, right),
    }));
}

/** The keys that a type is sure to have. Methods of a class are no keys: a prototype holds them. */
function keysByType(checker: ts.TypeChecker, from: Value): Entry[] {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(from.node));
  if (!(type.flags & ts.TypeFlags.Object) || checker.isArrayLikeType(type)) return [];
  const holder = symbolOf(checker, unwrapped(from.node));
  const isReplaced = holder?.valueDeclaration && isReassigned(holder.valueDeclaration, holder.name);
  return type.getProperties().flatMap((property): Entry[] => {
    const declaration = property.valueDeclaration;
    const name = declaration && ts.getNameOfDeclaration(declaration);
    const isSure = !(property.flags & ts.SymbolFlags.Optional) && !/^(__@|#)/.test(property.name);
    if (
      !name ||
      !isSure ||
      isHalfTyped(declaration) ||
      isInLibrary(declaration) ||
      !isOwnKey(declaration)
    )
      return [];
    const held = heldBy(checker, property);
    const value = held?.length === 1 ? reached(from, held[0]) : undefined;
    const key = reached(from, lastNameOf(name));
    // A type is right to have the member. The fault is in passing it here.
    const at = ts.isPropertySignature(declaration) && { shownAt: rangeOf(from.shownBy) };
    return [
      {
        ...shown(key),
        ...at,
        text: property.name,
        isDoubtful: isReplaced || key.isDoubtful,
        value,
      },
    ];
  });
}

const isOwnKey = (declaration: ts.Declaration): boolean =>
  ts.isObjectLiteralExpression(declaration.parent) ||
  ts.isPropertySignature(declaration) ||
  (ts.isExpression(declaration) && isJavaScript(declaration));
