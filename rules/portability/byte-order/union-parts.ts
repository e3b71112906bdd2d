/** Finds the reads of a part of a union, such as `u.bytes[0]` or `u.half.low`, after an integer was written to all of it. */
import {
  type Expression,
  isArithmetic,
  isByte,
  isInteger,
  lastPartOf,
  type Member,
  type RuleContext,
  type UnionWrite,
  useOf,
  withContainers,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { usesOfOperand } from "../../common/operands.js";
import { type ByteRange, coversAll, type PartialUse } from "./partial-uses.js";

export function partialUseByUnion(member: Member, context: RuleContext): PartialUse | undefined {
  const { flow, layoutOf, target } = context;
  const access = lastPartOf(member);
  if (!isInteger(access.type) || useOf(access)?.writes !== false) return undefined;
  // Named halves and bytes are how code for one chip spells its byte order, so they count only where that is not so.
  if (
    target.byteOrder !== "big" &&
    (access.kind !== "index" || !isByte(access.type) || withContainers(access)[1] !== member)
  )
    return undefined;
  const range = rangeWithin(member, context);
  const writes = range ? flow.lastUnionWrites(member) : [];
  const [write] = writes;
  if (!range || !write || !writes.every(({ field }) => field === write.field) || !isInteger(write.field.type))
    return undefined;

  const sizeBytes = layoutOf(write.field.type)?.sizeBytes ?? 0;
  const ranges = membersPickedFrom(member.object).flatMap((node): ByteRange[] => {
    if (node.kind !== "member" || node.field !== member.field) return [];
    return [rangeWithin(node, context) ?? { firstByte: 0, byteCount: sizeBytes }];
  });
  if (range.firstByte >= sizeBytes || write.field.widthBits || coversAll(ranges, sizeBytes)) return undefined;
  const integer =
    write.at.kind === "member" ? write.at : write.at.kind === "assignment" ? write.at.left : member.object;
  return { ...range, integer, type: write.field.type, sizeBytes, access, isWrite: false };
}

/** For the read of a bit-field in a union: where a number was last written over all of it. */
export function wholeWriteBefore(member: Member, { flow }: RuleContext): Expression | undefined {
  const read = lastPartOf(member);
  if (read.kind !== "member" || read.field.widthBits === undefined || useOf(read)?.writes !== false) return undefined;
  const writes = flow.lastUnionWrites(member);
  const isNumber = ({ field, at }: UnionWrite): boolean => {
    if (!isArithmetic(field.type) || field.widthBits !== undefined) return false;
    const store = at.kind === "member" ? at.parent : at;
    const given =
      store?.kind === "assignment" ? store.right : at.kind === "initializerList" ? at.elements[0]?.value : at;
    const value = given && withoutConversions(given);
    // Clearing all the bits, and copying them from a union of the same type, work in either order.
    return value !== undefined && value.value !== 0n && !(value.kind === "member" && value.field === field);
  };
  return writes.length > 0 && writes.every(isNumber) ? writes[0]!.at : undefined;
}

const membersPickedFrom = usesOfOperand((node) =>
  node.kind === "member" && node.field.parent.keyword === "union" ? [node.object] : [],
);

/** The bytes that the code goes on to pick from a member. Undefined for a bit-field, and for an index that varies. */
export function rangeWithin(member: Member, context: RuleContext): ByteRange | undefined {
  const parts = withContainers(lastPartOf(member));
  const offsets = parts.slice(0, parts.indexOf(member) + 1).map((part) => offsetOf(part, context));
  const byteCount = context.layoutOf(parts[0]!.type)?.sizeBytes;
  if (byteCount === undefined || !offsets.every((offset) => offset !== undefined)) return undefined;
  return { firstByte: offsets.reduce((sum, offset) => sum + offset), byteCount };
}

function offsetOf(part: Expression, { layoutOf, recordLayoutOf }: RuleContext): number | undefined {
  if (part.kind === "member") {
    const offsetBits = recordLayoutOf(part.field.parent)?.fields.get(part.field)?.offsetBits;
    return offsetBits === undefined || part.field.widthBits !== undefined ? undefined : offsetBits / 8;
  }
  const sizeBytes = layoutOf(part.type)?.sizeBytes;
  const index = part.kind === "index" ? part.index.value : undefined;
  return index === undefined || sizeBytes === undefined ? undefined : Number(index) * sizeBytes;
}
