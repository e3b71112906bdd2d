/**
 * Records as GCC and Clang lay them out everywhere but on Windows. Each member goes at the next offset that suits its
 * alignment. A bit-field goes at the very next bit, unless it would then straddle a unit of its declared type. The two
 * compilers agree on what the ABIs spell out, and part ways where attributes and pragmas meet bit-fields.
 */
import type { Abi } from "../../targets/abi.js";
import { type Member, type PlacedMembers, type Placement, type RecordShape, roundUp } from "./members.js";

/** `alignBits` is what the member asks of its record. */
type Placer = (member: Member, nextBit: number, shape: RecordShape) => Placement;

export function placeSystemV(shape: RecordShape): PlacedMembers {
  const placeBitField = shape.target.compiler === "gcc" ? placeGccBitField : placeClangBitField;
  let [endBits, alignBits] = [0, 8];
  const placements = shape.members.map((member) => {
    const place = member.widthBits === undefined ? placeWhole : placeBitField;
    const placement = place(member, shape.isUnion ? 0 : endBits, shape);
    endBits = Math.max(endBits, placement.offsetBits + (member.widthBits ?? member.typeSizeBits));
    alignBits = Math.max(alignBits, placement.alignBits);
    return placement;
  });
  return { placements, endBits, alignBits };
}

const placeWhole: Placer = (member, nextBit, { packBits }) => {
  const alignBits = Math.min(Math.max(member.isPacked ? 8 : member.typeAlignBits, member.ownAlignBits), packBits);
  return { offsetBits: roundUp(nextBit, alignBits), alignBits };
};

function alignsItsRecord(member: Member, target: Abi): boolean {
  return member.isNamed || target.bitFields === "aapcs";
}

const placeGccBitField: Placer = (member, nextBit, shape) => {
  const { target, packBits } = shape;
  const { typeAlignBits, typeSizeBits, ownAlignBits, isPacked } = member;
  const widthBits = member.widthBits!;
  const typeMatters = target.bitFields !== "avr";
  if (widthBits === 0) {
    // Of all the ways to pack, only `-fpack-struct=N` reaches a zero-width bit-field.
    const wanted = Math.max(typeMatters ? typeAlignBits : 8, ownAlignBits);
    const alignBits = Math.min(wanted, 8 * (target.packBytes ?? Infinity));
    const counts = !typeMatters || alignsItsRecord(member, target);
    return { offsetBits: roundUp(nextBit, alignBits), alignBits: counts ? alignBits : 1 };
  }

  const asInteger = alignmentAsInteger(member, nextBit, target);
  const fieldAlignBits = Math.min(Math.max(asInteger ?? 1, ownAlignBits), packBits);
  let offsetBits = roundUp(nextBit, fieldAlignBits);
  if (!typeMatters) return { offsetBits, alignBits: fieldAlignBits };

  const unitsSpanned = Math.ceil(((offsetBits % typeAlignBits) + widthBits) / typeAlignBits);
  const mayMove = asInteger === undefined && !isPacked && packBits === Infinity;
  if (mayMove && unitsSpanned > Math.floor(typeSizeBits / typeAlignBits)) {
    // GCC counts bits within blocks of the biggest alignment, and rounds only that count. It shows with a type aligned to more.
    const blockBits = Math.max(8 * target.biggestAlignBytes, shape.ownAlignBits);
    const blockStart = fieldAlignBits >= blockBits ? offsetBits : nextBit - (nextBit % blockBits);
    offsetBits = blockStart + roundUp(offsetBits - blockStart, typeAlignBits);
  }

  const typeShare = Math.min(typeAlignBits, packBits === Infinity && isPacked ? 8 : packBits);
  return { offsetBits, alignBits: alignsItsRecord(member, target) ? Math.max(fieldAlignBits, typeShare) : 1 };
};

/** GCC turns a bit-field that is as wide as some integer, and already aligned for it, into that integer. */
function alignmentAsInteger(
  { widthBits, isPacked, ownAlignBits }: Member,
  nextBit: number,
  target: Abi,
): number | undefined {
  const integer = Object.values(target.integers).find((layout) => layout && 8 * layout.sizeBytes === widthBits);
  if (!integer) return undefined;
  const preferredBits = 8 * (integer.preferredAlignBytes ?? integer.alignBytes);
  if (nextBit % preferredBits !== 0 || (isPacked && preferredBits > 8)) return undefined;
  return ownAlignBits > 0 ? preferredBits : 8 * integer.alignBytes;
}

const placeClangBitField: Placer = (member, nextBit, { target, packBits }) => {
  const { typeSizeBits, ownAlignBits, isPacked } = member;
  const widthBits = member.widthBits!;
  let alignBits = Math.max(target.bitFields === "avr" ? 1 : member.typeAlignBits, ownAlignBits);
  if (widthBits > 0 && packBits !== Infinity) alignBits = Math.min(alignBits, packBits);
  else if (widthBits > 0 && isPacked) alignBits = Math.max(1, ownAlignBits);

  const straddles = packBits === Infinity && (nextBit % alignBits) + widthBits > typeSizeBits;
  const honoured = ownAlignBits > 0 && ownAlignBits <= packBits ? ownAlignBits : 1;
  const offsetBits = roundUp(nextBit, widthBits === 0 || straddles ? alignBits : honoured);
  return { offsetBits, alignBits: alignsItsRecord(member, target) ? alignBits : 1 };
};
