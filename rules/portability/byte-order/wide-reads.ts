/** The other way round from a partial use: bytes that arrived one by one, and are read as one number. */
import {
  type Access,
  type Expression,
  innermostElement,
  isByte,
  isInteger,
  lastPartOf,
  type Member,
  type RuleContext,
  useOf,
  type View,
} from "../../../src/check/rule-api.js";
import { useAsNumberOf } from "../number-uses.js";
import { isChosenForOrder } from "./idioms.js";

/** The array of bytes under a view, and a read of it whose value is used with no swap. */
export function wideReadOf(
  { type, origins, accesses }: View,
  context: RuleContext,
): { bytes: Expression; read: Expression } | undefined {
  const bytes = origins.length === 1 ? origins[0]!.object?.lvalue : undefined;
  if (type.kind !== "integer" || isByte(type) || bytes?.type.kind !== "array" || !isByte(innermostElement(bytes.type)))
    return undefined;
  const bits = context.rangeOf(type)!.widthBits;
  const read = accesses.find(
    ({ by, writes, at }) => by === "lvalue" && !writes && useAsNumberOf(at, bits, context),
  )?.at;
  if (!read || isChosenForOrder(read, context)) return undefined;
  const writes = context.flow
    .accessesThroughAny(bytes)
    ?.filter((access) => access.writes && access.transfer?.effect !== "fill");
  // With no write in sight, a device or a function of a missing header has filled it.
  return writes?.every(bringsBytes) ? { bytes, read } : undefined;
}

/** For the read of a union's whole integer that is used as a number: the last store to one of its narrower parts. */
export function partStoredBefore(member: Member, context: RuleContext): Expression | undefined {
  const bits = member.type.kind === "integer" && !member.field.widthBits && context.rangeOf(member.type)?.widthBits;
  if (!bits || useOf(member)?.writes !== false) return undefined;
  const parts = context.flow.lastUnionWrites(member).map(({ field, at }) => {
    const part = at.kind === "assignment" ? at.left : at.kind === "member" ? lastPartOf(at) : undefined;
    // A part at a place that varies is one of a run of bytes that is copied, or that the code puts in order itself.
    const isNamed = part?.kind === "member" || (part?.kind === "index" && part.index.value !== undefined);
    const isNarrower = isNamed && (context.rangeOf(part.type)?.widthBits ?? bits) < bits;
    return isNarrower && !isInteger(field.type) ? part : undefined;
  });
  if (parts.length === 0 || parts.includes(undefined) || !useAsNumberOf(member, bits, context)) return undefined;
  return [member, parts[0]!].some((each) => isChosenForOrder(each, context)) ? undefined : parts[0];
}

/** What the program stores as a number, or copies from one, is in the target's own order. */
function bringsBytes({ by, type, transfer }: Access): boolean {
  return transfer ? transfer.effect === "io" : by === "unseen" || isByte(type);
}
