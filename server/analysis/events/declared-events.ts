import ts from 'typescript';
import type { DeclaredEvents } from '../model.js';
import { libraryNameOf } from '../source/library.js';
import { contains, rangeOf } from '../source/syntax.js';
import { hasHiddenMembers, typeOfMember } from '../types/queries.js';
import { valueType } from '../types/value-type.js';

/** The first type argument of a `Callbacks`. */
export function eventsTypeOf(checker: ts.TypeChecker, callbacks: ts.Type): ts.Type | undefined {
  const type = checker.getNonNullableType(callbacks);
  return libraryNameOf(type.getSymbol()) === 'Callbacks'
    ? checker.getTypeArguments(type as ts.TypeReference).at(0)
    : undefined;
}

/** The events of a source's member `callbacks`. `owner` declares the source's own class. */
export function declaredEventsOf(
  checker: ts.TypeChecker,
  callbacks: ts.Symbol,
  owner: ts.Node,
): DeclaredEvents | undefined {
  const events = eventsTypeOf(checker, checker.getTypeOfSymbol(callbacks));
  const names = events?.getProperties().map(({ name }) => name) ?? [];
  if (!events || names.length === 0) return undefined;
  if (hasHiddenMembers(checker, events) || checker.getIndexInfosOfType(events).length > 0)
    return undefined;
  const declaration = callbacks.valueDeclaration;
  // A base class that takes the events as a type argument has them from its subclass.
  const written = declaration && eventsTypeOf(checker, checker.getTypeAtLocation(declaration));
  return {
    names,
    isInherited: declaration !== undefined && !contains(owner, declaration) && written === events,
    dataOf: (event) => valueType(checker, typeOfMember(checker, events, event)),
    rangeOf(event) {
      const name = ts.getNameOfDeclaration(events.getProperty(event)?.declarations?.[0]);
      return name && rangeOf(name);
    },
  };
}
