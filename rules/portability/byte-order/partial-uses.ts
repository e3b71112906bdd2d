/** Finds the places where some bytes of an integer are read or written apart from the others. */
import type { RuleContext } from "../../../src/engine/rule.js";
import { containerOf, pointsToRawMemory, useOf } from "../../../src/flow/expressions.js";
import type { Access, Origin } from "../../../src/flow/flow.js";
import { exactBytes } from "../../../src/flow/offsets.js";
import type { Conversion, Expression, Index } from "../../../src/semantics/tree.js";
import { isByte, isInteger, pointeeOf } from "../../../src/semantics/type-queries.js";
import type { CType } from "../../../src/semantics/types.js";
import { isNamedAsLength, isSameOperand, nodesAround } from "../expressions.js";

export interface PartialUse extends ByteRange {
  /** The integer, where the code names it. */
  readonly integer: Expression | undefined;
  readonly type: CType;
  readonly sizeBytes: number;
  readonly access: Expression;
  readonly isWrite: boolean;
}

interface ByteRange {
  readonly firstByte: number;
  readonly byteCount: number;
}

export function partialUseByPointer(conversion: Conversion, { flow, layoutOf }: RuleContext): PartialUse | undefined {
  const type = pointeeOf(conversion.operand.type);
  if (!type || !isInteger(type) || !pointsToRawMemory(conversion.type)) return undefined;
  const sizeBytes = layoutOf(type)?.sizeBytes ?? 0;
  const origins = sizeBytes > 1 ? flow.originsOf(conversion.operand) : [];
  if (origins.length === 0 || !origins.every((origin) => isOneInteger(origin, conversion.operand))) return undefined;

  // An access as a wider type is a matter of aliasing, and filling with one value has no order.
  const accesses = flow
    .accessesOf(conversion)
    .filter(({ by, type, transfer }) => (by === "lvalue" ? isByte(type) : transfer?.effect !== "fill"));
  const ranges = accesses.map((access) =>
    type.kind === "enum" && isOneByteOut(access) ? { firstByte: 0, byteCount: 1 } : rangeOf(access, flow),
  );
  const [access, range] = [accesses[0], ranges[0]];
  const liesWithin = (each: ByteRange | undefined): each is ByteRange =>
    each !== undefined && each.firstByte >= 0 && each.byteCount > 0 && each.firstByte + each.byteCount <= sizeBytes;
  if (!access || !range || !ranges.every(liesWithin)) return undefined;

  // The other bytes may be reached through other casts of the same address.
  const [{ storage, offset, object }] = origins as [Origin];
  const elsewhere = flow
    .accessesTo(storage, conversion)
    .filter((each) => isByte(each.lvalue.type) && each.offset.strideBytes === offset.strideBytes)
    .map((each) => ({ firstByte: each.offset.bytes - offset.bytes, byteCount: 1 }));
  if (coversAll([...ranges, ...elsewhere], sizeBytes)) return undefined;
  const integer = conversion.operand.kind === "addressOf" ? conversion.operand.operand : object?.lvalue;
  return { ...range, integer, type, sizeBytes, access: access.at, isWrite: access.writes };
}

/** `get_byte((uint8_t *)&mode)`, with no length beside it, works only where the enum is one byte or that byte comes first. */
function isOneByteOut({ by, type, writes, at }: Access): boolean {
  return (
    by === "unseen" &&
    writes &&
    isByte(type) &&
    at.kind === "call" &&
    !at.arguments.some((each) => isInteger(each.type))
  );
}

/** An array of words is as often a buffer of bytes that needs their alignment. */
function isOneInteger({ storage, object, offset }: Origin, pointer: Expression): boolean {
  if (object) return isInteger(object.lvalue.type) || (pointer.kind === "addressOf" && offset.strideBytes !== 0);
  return (
    storage.kind === "parameter" && storage.type !== undefined && isInteger(storage.type) && exactBytes(offset) === 0
  );
}

/** Undefined where it may well be all of them, as in a loop. */
function rangeOf({ at, offset, sizeBytes, calls }: Access, flow: RuleContext["flow"]): ByteRange | undefined {
  const firstByte = exactBytes(offset);
  if (firstByte !== undefined && sizeBytes !== undefined) return { firstByte, byteCount: sizeBytes };
  const indexes = at.kind === "index" && at.index.value === undefined ? flow.valueRangeOf(at.index, calls) : undefined;
  if (indexes?.min === 0n && indexes.max < 8n) return { firstByte: 0, byteCount: Number(indexes.max) + 1 };

  // A helper that steps through `(bytes, length)` is taken at its word.
  const [call] = calls;
  const parameters = call?.function?.definition?.parameters ?? [];
  const position = parameters.findIndex(({ type }) => pointsToRawMemory(type));
  const isOnlyBuffer = parameters.findLastIndex(({ type }) => pointsToRawMemory(type)) === position;
  const length =
    isOnlyBuffer && isNamedAsLength(parameters[position + 1]?.name ?? "") ? call!.arguments[position + 1] : undefined;
  return length?.value === undefined ? undefined : { firstByte: 0, byteCount: Number(length.value) };
}

function coversAll(ranges: readonly ByteRange[], sizeBytes: number): boolean {
  return Array.from({ length: sizeBytes }, (_, byte) => byte).every((byte) =>
    ranges.some(({ firstByte, byteCount }) => firstByte <= byte && byte < firstByte + byteCount),
  );
}

/** `u.bytes[0]`, read after `u.word` was written. */
export function partialUseByUnion(access: Index, { flow, layoutOf }: RuleContext): PartialUse | undefined {
  const array = access.index.value !== undefined && isByte(access.type) ? containerOf(access) : undefined;
  if (array?.kind !== "member" || array.field.parent.keyword !== "union" || useOf(access)?.writes !== false)
    return undefined;
  const writes = flow.lastUnionWrites(array);
  const [write] = writes;
  if (!write || !writes.every(({ field }) => field === write.field) || !isInteger(write.field.type)) return undefined;

  const sizeBytes = layoutOf(write.field.type)?.sizeBytes ?? 0;
  const firstByte = Number(access.index.value);
  const ranges = nodesAround(access).flatMap((node): ByteRange[] => {
    if (node.kind !== "member" || !isSameOperand(node, array)) return [];
    const element = node.parent?.parent;
    const index = element?.kind === "index" ? element.index.value : undefined;
    return [index === undefined ? { firstByte: 0, byteCount: sizeBytes } : { firstByte: Number(index), byteCount: 1 }];
  });
  if (firstByte >= sizeBytes || coversAll(ranges, sizeBytes)) return undefined;
  const integer = write.at.kind === "member" ? write.at : write.at.kind === "assignment" ? write.at.left : array.object;
  return { firstByte, byteCount: 1, integer, type: write.field.type, sizeBytes, access, isWrite: false };
}
