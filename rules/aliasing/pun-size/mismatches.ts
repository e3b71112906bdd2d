/** The three ways to reinterpret a floating value: a union, a cast and a copy. */
import {
  addOffsets,
  type Call,
  type Conversion,
  type CType,
  exactBytes,
  type Expression,
  innermostElement,
  isByte,
  isInteger,
  isRawMemory,
  isSameType,
  type Member,
  type Origin,
  pointeeOf,
  type Report,
  type RuleContext,
  type View,
} from "../../../src/check/rule-api.js";
import { accessPlaces, viewPlaces } from "../../common/evidence.js";
import { scalarsIn } from "../alias-types.js";
import { memberName, otherMembersWrittenBefore } from "../../common/union-reads.js";

export interface Mismatch {
  readonly real: CType;
  /** The other type, or the number of bytes that the code expects. */
  readonly other: CType | number;
  /** An access runs past the end of a single number. */
  readonly overruns?: boolean;
  readonly place: Pick<Report, "at" | "related">;
}

/** The number that a pointer points to. */
interface Side {
  readonly type: CType;
  readonly sizeBytes: number;
  /** Set for a single variable or member, which has no neighbours of its type. */
  readonly alone: Expression | undefined;
}

export function mismatchesInUnion(context: RuleContext, member: Member): Mismatch[] {
  const { definition } = member.field.parent;
  if (!definition?.fields.some(({ type }) => isReal(type))) return [];
  return otherMembersWrittenBefore(context, member).flatMap(({ field, at }) => {
    const [real, other] = isReal(field.type) ? [field.type, member.type] : [member.type, field.type];
    const [realBytes, otherBytes] = [real, other].map((type) => context.layoutOf(type)?.sizeBytes);
    if (!isReal(real) || !scalarsIn(other).every(isInteger) || !realBytes || !otherBytes || realBytes === otherBytes)
      return [];
    // An array is often just room for the largest member.
    const isRoom =
      !isInteger(other) &&
      definition.fields.some(({ type }) => isReal(type) && context.layoutOf(type)?.sizeBytes === otherBytes);
    if (isRoom || (other.kind === "array" && otherBytes > realBytes && definition.fields.length > 2)) return [];
    return { real, other, place: { at: member, related: [{ at, message: `${memberName(field)} is written here` }] } };
  });
}

export function mismatchesInViews(context: RuleContext, node: Conversion | Call): Mismatch[] {
  return context.flow.viewsAt(node).flatMap((view) => (isNumber(view.type) && mismatchInView(context, view)) || []);
}

function mismatchInView(context: RuleContext, view: View): Mismatch | undefined {
  const object = sideOf(context, view.origins);
  const viewBytes = context.layoutOf(view.type)?.sizeBytes;
  if (!object || !viewBytes || !(isReal(object.type) || isReal(view.type))) return undefined;
  if (!object.alone && isInteger(object.type) && viewBytes % object.sizeBytes === 0) return undefined;

  const origin = view.origins[0]!;
  const [real, other] = isReal(object.type) ? [object.type, view.type] : [view.type, object.type];
  const accesses = view.accesses
    .filter(({ by }) => by !== "library")
    .map((access) => ({ access, startBytes: exactBytes(addOffsets((origin.object ?? origin).offset, access.offset)) }));
  const isLentAsBuffer = origin.object?.lvalue.type.kind === "array" && accesses[0]?.access.by === "unseen";
  const isInPieces =
    viewBytes <= object.sizeBytes &&
    (isLentAsBuffer ||
      accesses.some(({ access, startBytes }) => access.at.kind === "index" || startBytes !== 0) ||
      hasOtherPiece(context, view, object));
  const wrong = isInPieces
    ? accesses.find(
        ({ startBytes = 0 }) =>
          object.alone && real === object.type && startBytes >= object.sizeBytes && startBytes < 8,
      )
    : viewBytes !== object.sizeBytes && accesses[0];
  if (!wrong) return undefined;
  const place = { at: view.cast, related: viewPlaces(view, origin, wrong.access) };
  const overruns = isOverrun(object, (wrong.startBytes ?? 0) + viewBytes);
  return { real, other: isInPieces ? wrong.startBytes! + viewBytes : other, overruns, place };
}

/** Another cast in the function reaches a later word of the same number, as a pair of macros for its halves does. */
function hasOtherPiece({ flow }: RuleContext, { cast, type, origins }: View, { sizeBytes }: Side): boolean {
  const { storage, offset } = origins[0]!;
  return flow.accessesTo(storage, cast).some((other) => {
    const distance = other.offset.bytes - offset.bytes;
    return distance > 0 && distance < sizeBytes && isSameType(other.lvalue.type, type);
  });
}

/** Starts from the floating side, so that a copy in a helper is found with the length that this caller gives. */
export function mismatchesInCopies(context: RuleContext, conversion: Conversion): Mismatch[] {
  const { flow } = context;
  const [from, to] = [pointeeOf(conversion.operand.type), pointeeOf(conversion.type)];
  const real = from && to && isReal(from) && isRawMemory(to) && sideOf(context, flow.originsOf(conversion));
  if (!real || !isReal(real.type)) return [];
  const accesses = flow.accessesOf(conversion);
  // A copy that starts further in takes or fills the rest.
  const isInPieces = accesses.some(
    ({ transfer, offset }) => transfer && offset.bytes > 0 && offset.bytes < real.sizeBytes,
  );
  return accesses.flatMap((access): Mismatch | [] => {
    const { transfer, sizeBytes, writes, calls, at } = access;
    const lastByte =
      at.kind === "index" && isByte(at.type) && real.alone ? flow.valueRangeOf(at.index, calls)?.max : undefined;
    if (lastByte === 7n && real.sizeBytes < 8 && !startsRunOfFloats(real.alone!)) {
      return { real: real.type, other: 8, overruns: true, place: { at: conversion, related: accessPlaces(access) } };
    }
    if (transfer?.effect !== "copy" || exactBytes(access.offset) !== 0 || isInPieces) return [];
    const other = sideOf(context, flow.originsOf((writes ? transfer.source : transfer.destination)!));
    const place = { at: calls[0] ?? access.at, related: calls[0] && accessPlaces(access) };
    const overruns = [real, other].some((side) => side && isOverrun(side, sizeBytes ?? 0));
    if (other && differInCopy(real, other, sizeBytes)) {
      // Between two floating types, the side that is written reports it.
      return writes || isInteger(other.type) ? { real: real.type, other: other.type, overruns, place } : [];
    }
    const isWrongLength = sizeBytes !== real.sizeBytes && (sizeBytes === 4 || sizeBytes === 8 || sizeBytes === 16);
    return isWrongLength && real.alone && !startsRunOfFloats(real.alone)
      ? { real: real.type, other: sizeBytes, overruns, place }
      : [];
  });
}

function isOverrun({ alone, sizeBytes }: Side, endBytes: number): boolean {
  return alone !== undefined && endBytes > sizeBytes;
}

function differInCopy(real: Side, other: Side, copiedBytes: number | undefined): boolean {
  if (
    real.sizeBytes === other.sizeBytes ||
    (real.alone && startsRunOfFloats(real.alone) && copiedBytes !== real.sizeBytes)
  )
    return false;
  if (other.alone)
    return (
      real.alone !== undefined ||
      copiedBytes === real.sizeBytes ||
      (real.type.kind === "floating" && real.type.rank !== "float")
    );
  const isInPieces = isInteger(other.type) && real.sizeBytes % other.sizeBytes === 0;
  return !isInPieces && (real.alone !== undefined || copiedBytes === other.sizeBytes);
}

/** `memcpy(&v.x, from, 8)` may be meant to fill the next member too. */
function startsRunOfFloats(lvalue: Expression): boolean {
  if (lvalue.kind !== "member") return false;
  const fields = lvalue.field.parent.definition?.fields ?? [];
  const next = fields[fields.indexOf(lvalue.field) + 1]?.type;
  return [lvalue.type, next].every((type) => type?.kind === "floating" && type.rank === "float");
}

function sideOf({ layoutOf }: RuleContext, [origin, another]: readonly Origin[]): Side | undefined {
  const whole = another ? undefined : (origin?.object?.lvalue.type ?? origin?.storage.type);
  const type = whole && innermostElement(whole);
  const sizeBytes = type && isNumber(type) ? layoutOf(type)?.sizeBytes : undefined;
  return sizeBytes ? { type: type!, sizeBytes, alone: whole === type ? origin!.object?.lvalue : undefined } : undefined;
}

function isReal(type: CType): boolean {
  return type.kind === "floating" && !type.isComplex;
}

function isNumber(type: CType): boolean {
  return isReal(type) || (isInteger(type) && !isByte(type));
}
