/** What speaks against the alignment of an address. */
import {
  type Access,
  alignmentOf,
  type CType,
  type Expression,
  functionAround,
  innermostElement,
  isSameOperand,
  isVoidPointer,
  isByte,
  isNeverMultipleOf,
  type Level,
  modulo,
  type Offset,
  type Origin,
  pointeeOf,
  type RuleContext,
  spell,
  type View,
} from "../../../src/check/rule-api.js";
import { scalarsIn } from "../../aliasing/alias-types.js";
import { typedViewsIn } from "../../aliasing/hosts.js";
import { isByteOrderProbe } from "../../common/byte-order-probe.js";
import { lacksMembers } from "../../common/configuration.js";
import { nameOf } from "../../common/evidence.js";
import { isOpenEnded } from "../../common/subobjects.js";
import { isAtRoundedMark, unevenRequestBefore } from "./arenas.js";
import {
  isAmongRecords,
  isArrayOfTaggedType,
  isCarvedUp,
  isElementOfAnySize,
  isEnclosingRecord,
  isFromAligningCall,
  isFromAllocator,
  isHeaderInPacketBuffer,
  isHeapBlockFor,
  isInRows,
  isMovedByAnyLength,
  isMovedByOffsetof,
  isOneOfSeveralKinds,
  isRoomForPointers,
  isRoundedIntoOwnBlock,
  mayBeOwnBuffer,
} from "./idioms.js";

export interface Doubt {
  readonly level: Level;
  readonly origin: Origin;
  /** Completes "the address ...". */
  readonly reason: string;
}

/** By its address, or because the file tests the pointers that it keeps in this member or variable. */
export function isKnownAligned(
  { flow }: RuleContext,
  { storage, address, offset }: Origin,
  alignBytes: number,
): boolean {
  if (address && alignmentOf(address) >= alignBytes) return true;
  const isKept = storage.kind === "outside" && alignmentOf(offset) >= alignBytes;
  if (!isKept) return false;
  const stored = flow.valuesStoredIn(storage.at);
  // A member that starts aligned does not stay so if it is also moved by any number of bytes, as past a header.
  const isMoved = (value: Expression): boolean =>
    !flow.isAlignmentTested(value) &&
    flow
      .originsOf(value)
      .some((each) => each.offset.strideBytes === 1 && alignmentOf(each.address ?? each.offset) === 1);
  return flow.isAlignmentTested(storage.at) || (stored.some(flow.isAlignmentTested) && !stored.some(isMoved));
}

/** The signs that take other functions' flow to see are only sought where there is a doubt for them to lift. */
export function doubtAbout(context: RuleContext, view: View, origin: Origin, alignBytes: number): Doubt | undefined {
  const doubt = doubtAtFirstSight(context, view, origin, alignBytes);
  const isOpen = doubt?.level !== "error" && !(origin.address && alignmentOf(origin.address) >= alignBytes);
  const request = isOpen ? unevenRequestBefore(context.flow, view, alignBytes) : undefined;
  if (request) {
    const reason = `comes from an allocator that rounds no size, and is also asked for ${context.quote(request)} bytes`;
    return { level: "warning", origin, reason };
  }
  const isLifted =
    doubt &&
    doubt.level !== "error" &&
    (isKnownAligned(context, origin, alignBytes) ||
      isArrayOfTaggedType(context, view) ||
      isFromAllocator(origin, alignBytes) ||
      isRoundedIntoOwnBlock(context, view, origin, alignBytes) ||
      isAtRoundedMark(context.flow, view, origin, alignBytes) ||
      isFromAligningCall(context, view, alignBytes));
  return isLifted ? undefined : doubt;
}

function doubtAtFirstSight(context: RuleContext, view: View, origin: Origin, alignBytes: number): Doubt | undefined {
  const { storage, address, offset } = origin;
  if (storage.kind === "unknown" || (address && alignmentOf(address) >= alignBytes)) return undefined;
  if (isHeapBlockFor(context, origin, alignBytes)) return undefined;
  // A constant among real objects is a tag, such as an interpreter's `None`, which is tested for first.
  const isTag = storage.kind === "fixed" && view.origins.some((other) => other.storage.kind !== "fixed");
  if (isTag || isOneOfSeveralKinds(view, origin)) return undefined;
  if (isEnclosingRecord(context, view, origin)) return proofInCaller(context, view, origin, alignBytes);
  if (isByteOrderProbe(context, view, origin)) return undefined;
  const doubt = (level: Doubt["level"], reason: string): Doubt => ({ level, origin, reason });
  const proof = proofAgainst(origin, alignBytes);
  if (proof) return proof;
  // Steps over a type that we do not know are of no known size.
  if (pointeeOf(view.cast.operand.type)?.kind === "unknown") return undefined;
  if (storage.kind === "fixed" || isMovedByOffsetof(context, view.cast.operand)) return undefined;

  const name = nameOf(context, origin);
  if (storage.kind === "variable" || storage.kind === "literal") {
    if (!address || lacksMembers(context, storage.type)) return undefined;
    const declared = context.preferredAlignOf(innermostElement(storage.type)) ?? 1;
    const isUnderAligned =
      Math.max(declared, (storage.kind === "variable" && storage.variable.alignBytes) || 1) < alignBytes;
    // A pool may be aligned by hand, and then cut into blocks whose pointers are kept elsewhere.
    const isFromPool = offset.strideBytes !== 0 && origin.route.some(({ kind }) => kind === "stored");
    if (isUnderAligned && isFromPool)
      return doubt("warning", `lies at an offset into ${name} that ${whatIsKnownOf(offset)}`);
    if (isUnderAligned)
      return doubt("error", `is in ${name}, which is not declared with an alignment of ${alignBytes}`);
  }
  const isOffsetInDoubt =
    alignmentOf(offset) < alignBytes &&
    !context.flow.isMovedByRoundedCount(view.cast.operand, alignBytes) &&
    !isElementOfAnySize(context.flow, view.cast.operand);
  // A register's offset comes from a data sheet, which aligns it, and nobody makes a word in a message atomic.
  if ((view.type.isVolatile || view.type.isAtomic || isInRows(context, view)) && !isNeverMultipleOf(offset, alignBytes))
    return undefined;
  const member = origin.object?.lvalue.kind === "member" ? origin.object.lvalue.field : undefined;
  if (member && !context.recordLayoutOf(member.parent) && origin.object!.offset.strideBytes !== 1) return undefined;
  if (isOffsetInDoubt && offset.strideBytes === 1 && isMovedByAnyLength(context, view.cast.operand))
    return doubt("warning", `lies at an offset into ${name} that ${whatIsKnownOf(offset)}`);
  if (!address) {
    const from = pointeeOf(view.cast.operand.type);
    if (
      from?.kind === "record" &&
      from.declaration.definition?.isPacked &&
      view.type.kind !== "record" &&
      context.layoutOf(from)?.alignBytes === 1
    ) {
      return doubt("warning", `is that of a packed ${spell(from)}, which may lie anywhere`);
    }
    if (isNeverMultipleOf(offset, alignBytes)) return doubt("warning", `is ${distanceText(offset)} into ${name}`);
    const packed = packedViewBeside(context, view, origin);
    if (packed) return doubt("warning", `is also used for a packed ${spell(packed)}, which may lie anywhere`);
    if (isWalkedWithByteTail(context, view))
      return doubt("warning", "comes from a buffer of bytes whose alignment is not known");
    return isWalkedAsBytes(view, origin, isOffsetInDoubt)
      ? doubt("warning", "comes from a byte pointer whose alignment is not known")
      : undefined;
  }
  const stated = origin.object?.lvalue.type ?? storage.type;
  if (offset.strideBytes !== 0 && alignmentOf(offset) < alignBytes && !(stated && isByte(stated))) {
    return !isOffsetInDoubt || isCarvedUp(view, origin) || isHeaderInPacketBuffer(view, origin, alignBytes)
      ? undefined
      : doubt("warning", `lies at an offset into ${name} that ${whatIsKnownOf(offset)}`);
  }
  if (!stated)
    return doubt("warning", `comes from a pool of bytes that is not declared with an alignment of ${alignBytes}`);
  // The room at the end of a struct, which is as aligned as the struct's pointers are.
  if (
    member &&
    isOpenEnded(member) &&
    alignmentOf(address) >= context.target.pointer.alignBytes &&
    view.type.kind === "record"
  )
    return undefined;
  if (isRoomForPointers(view, origin) || isAmongRecords(view)) return undefined;
  if (storage.kind === "outside" && !origin.object && isElementOfAnySize(context.flow, view.cast.operand))
    return undefined;
  if (isByte(innermostElement(stated))) {
    const isOffByKnownBytes = !origin.object && isNeverMultipleOf(offset, alignBytes);
    if (isOffByKnownBytes) return doubt("warning", `is ${distanceText(offset)} into ${name}`);
    const level = mayBeOwnBuffer(context, view, origin, alignBytes) ? "note" : "warning";
    return doubt(level, "comes from a byte pointer whose alignment is not known");
  }
  // What follows a record, or shares its start, was put there by code that knew the alignment of both.
  const isBehindRecord = stated.kind === "record" && alignmentOf(address) > 1 && alignmentOf(offset) >= alignBytes;
  if (isBehindRecord) return undefined;
  const isPacked = member && (context.layoutOf(innermostElement(stated))?.alignBytes ?? 1) > alignmentOf(address);
  return doubt(
    "warning",
    isPacked
      ? `is that of the packed member ${name}`
      : `is only known to be aligned for ${spell(innermostElement(stated))}`,
  );
}

function proofAgainst(origin: Origin, alignBytes: number): Doubt | undefined {
  const { address } = origin;
  if (!address || !isNeverMultipleOf(address, alignBytes)) return undefined;
  const boundary = Math.min(alignBytes, alignmentOf({ bytes: 0, strideBytes: address.strideBytes }));
  return {
    level: "error",
    origin,
    reason: `lies ${bytesText(modulo(address.bytes, boundary))} past a multiple of ${boundary}`,
  };
}

/** A function takes a base for its "subclass" with no test of a tag, and a caller passes one that cannot be part of any. */
function proofInCaller({ flow }: RuleContext, view: View, origin: Origin, alignBytes: number): Doubt | undefined {
  if (origin.storage.kind !== "parameter" || view.calls.length > 0) return undefined;
  const isSure = ({ at, calls, route }: Access): boolean =>
    calls.length + route.length === 0 && flow.openTestsBefore(at, []).length === 0;
  if (!view.accesses.every(isSure)) return undefined;
  return flow
    .originsInCallers(origin)
    .passed.flatMap(
      (each) => (each.origin.storage.kind === "variable" && proofAgainst(each.origin, alignBytes)) || [],
    )[0];
}

/** The function takes one `void *` for a packed struct too, so its author does not count on the address being aligned. */
function packedViewBeside(
  { flow, layoutOf }: RuleContext,
  { cast, type }: View,
  { storage }: Origin,
): CType | undefined {
  const owner = functionAround(cast);
  if (!owner || type.kind !== "record" || storage.kind !== "outside" || !isVoidPointer(cast.operand.type))
    return undefined;
  const isPacked = (other: CType): boolean =>
    other.kind === "record" && layoutOf(other)?.alignBytes === 1 && !scalarsIn(other).every(isByte);
  const twin = typedViewsIn(owner).find(
    (other) =>
      other.kind === "conversion" &&
      isPacked(pointeeOf(other.type)!) &&
      isSameOperand(other.operand, cast.operand) &&
      (flow.mayFollow(other, cast) || flow.mayFollow(cast, other)),
  );
  return twin && pointeeOf(twin.type);
}

function bytesText(count: number): string {
  return count === 1 ? "1 byte" : `${count} bytes`;
}

function distanceText({ bytes, strideBytes }: Offset): string {
  if (strideBytes === 0) return bytesText(bytes);
  const past = modulo(bytes, strideBytes);
  return past % 2 === 1 && strideBytes % 2 === 0
    ? "an odd number of bytes"
    : `${bytesText(past)} plus a multiple of ${strideBytes}`;
}

function whatIsKnownOf(offset: Offset): string {
  const multiple = alignmentOf(offset);
  return multiple === 1 ? "may be any number of bytes" : `is only known to be a multiple of ${multiple}`;
}

/**
 * A `void *` that the function treats as a run of bytes, and then loads a number from. A caller may pass any bytes,
 * but a block that the program keeps is as aligned as it needs, and whole steps leave it so.
 */
function isWalkedAsBytes({ type, cast }: View, { storage, offset }: Origin, isOffsetInDoubt: boolean): boolean {
  const from = pointeeOf(cast.operand.type);
  if (!from || !isByte(from) || (type.kind !== "integer" && type.kind !== "floating")) return false;
  return offset.strideBytes !== 0 && (storage.kind === "parameter" || isOffsetInDoubt);
}

/**
 * A `void *` parameter is walked in words, and what is left over is moved as bytes. So it is any run of bytes, and no array of
 * words, which would have no remainder.
 */
function isWalkedWithByteTail({ flow }: RuleContext, view: View): boolean {
  const { cast, type, origins, accesses } = view;
  const storage = origins[0]?.storage;
  if (storage?.kind !== "parameter" || type.kind !== "integer" || view.calls.length > 0) return false;
  const walk = accesses.find(
    ({ by, calls, offset }) =>
      by === "lvalue" &&
      calls.length === 0 &&
      [offset, ...origins.map((each) => each.offset)].some(({ strideBytes }) => strideBytes !== 0),
  );
  if (!walk) return false;
  const isTail = (at: Expression, { strideBytes }: Offset): boolean => strideBytes !== 0 && flow.mayFollow(walk.at, at);
  return (
    flow.accessesTo(storage, cast).some(({ lvalue, offset }) => isByte(lvalue.type) && isTail(lvalue, offset)) ||
    flow
      .accessesOf(cast)
      .some(({ at, transfer, offset }) => transfer?.effect === "copy" && !transfer.sizeBytes && isTail(at, offset))
  );
}
