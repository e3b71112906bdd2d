/** A record's layout as a flat list, which can be compared between targets. */
import {
  type Field,
  holdsPointer,
  memoised,
  type RecordDeclaration,
  storedElement,
  type Target,
  type Token,
  type TypedUnit,
} from "../../../src/check/rule-api.js";

export interface Shape {
  readonly sizeBytes: number;
  readonly byteOrder: Target["byteOrder"];
  readonly parts: readonly Part[];
}

/** A member that is no record itself, however deep it lies. */
export interface Part {
  readonly name: string;
  readonly field: Field;
  readonly offsetBits: number;
  readonly sizeBits: number;
}

/** Past this many, the rest of a record goes uncompared, so that nesting cannot multiply the work. */
const mostParts = 2000;

/** Undefined if its layout is unknown, or if it holds a pointer, which no other program could use anyway. */
export const shapeOf = memoised((record: RecordDeclaration, unit: TypedUnit): Shape | undefined =>
  holdsPointer(record) ? undefined : flatten(record, unit),
);

function flatten(record: RecordDeclaration, { layouts, target }: TypedUnit): Shape | undefined {
  const parts: Part[] = [];
  const addParts = (holder: RecordDeclaration, prefix: string, startBits: number): void => {
    for (const [field, { offsetBits, sizeBits }] of layouts.recordLayoutOf(holder)?.fields ?? []) {
      if (parts.length >= mostParts) return;
      const element = storedElement(field.type);
      const name = prefix + (field.name ?? "");
      if (element.kind === "record") {
        addParts(
          element.declaration,
          field.name ? `${name}${element === field.type ? "" : "[0]"}.` : name,
          startBits + offsetBits,
        );
      }
      // An array of records is a part as well, since the padding at the end of each element adds up.
      if (field.name && field.type.kind !== "record")
        parts.push({ name, field, offsetBits: startBits + offsetBits, sizeBits });
    }
  };
  const sizeBytes = layouts.recordLayoutOf(record)?.sizeBytes;
  addParts(record, "", 0);
  return sizeBytes === undefined ? undefined : { sizeBytes, parts, byteOrder: target.byteOrder };
}

/** The same definition as another target sees it. */
export function twinOf(record: RecordDeclaration, own: TypedUnit, unit: TypedUnit): RecordDeclaration | undefined {
  const { name, definition } = record;
  if (!definition) return undefined;
  const { tokens, first } = definition.at;
  const isSameToken = (a: Token | undefined, b: Token | undefined): boolean =>
    a?.start === b?.start && a?.file.path === b?.file.path;
  const isTwin = ({ definition: other }: RecordDeclaration): boolean =>
    isSameToken(other?.at.tokens[other.at.first], tokens[first]);

  const named = name === undefined ? undefined : unit.typeNamed(name);
  if (named?.kind === "record" && isTwin(named.declaration)) return named.declaration;
  // It is local or has no name, so it is looked for in the declaration that starts at the same place.
  // One macro may spell several records there, and then their order tells them apart.
  const namesakesIn = (each: TypedUnit): RecordDeclaration[] => {
    const index = each.items.findIndex((item) => isSameToken(item.tokens[0], tokens[0]));
    const nodes = index < 0 ? [] : each.typedItem(index).nodes;
    return nodes.flatMap((node) => (node.kind === "recordDefinition" ? node.declaration : [])).filter(isTwin);
  };
  return namesakesIn(unit)[namesakesIn(own).indexOf(record)];
}

/**
 * The index of the first part that differs, or "end" for the padding after the last. An enum that changes size is left
 * to enum/wire-layout, and so is everything that it moves.
 */
export function firstDifference([first, ...others]: readonly Shape[]): number | "end" | undefined {
  const namesOf = ({ parts }: Shape): string => parts.map(({ name }) => name).join();
  // Members that an `#if` chooses differ by design.
  if (!first || others.some((other) => namesOf(other) !== namesOf(first))) return undefined;
  const hasBothOrders = others.some(({ byteOrder }) => byteOrder !== first.byteOrder);
  let isMovedByEnum = false;
  for (const [index, part] of first.parts.entries()) {
    if (hasBothOrders && sharesByte(part)) return index;
    const differsIn = (key: "offsetBits" | "sizeBits"): boolean =>
      others.some(({ parts }) => parts[index]![key] !== part[key]);
    const element = storedElement(part.field.type);
    const hasOwnSize =
      element.kind === "enum" ? element.declaration.hasFixedType : element.kind !== "record" || !isMovedByEnum;
    if (differsIn("sizeBits") && !hasOwnSize) isMovedByEnum = true;
    else if (differsIn("sizeBits") || (differsIn("offsetBits") && !isMovedByEnum)) return index;
  }
  return !isMovedByEnum && others.some(({ sizeBytes }) => sizeBytes !== first.sizeBytes) ? "end" : undefined;
}

/** Bit-fields fill a byte from its high end on a big-endian target, and from its low end on a little-endian one. */
export function sharesByte({ offsetBits, sizeBits }: Part): boolean {
  return offsetBits % 8 !== 0 || sizeBits % 8 !== 0;
}
