/** The other way round from a partial use: bytes that arrived one by one, and are read as one number. */
import {
  type Access,
  type Expression,
  innermostElement,
  isByte,
  type RuleContext,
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

/** What the program stores as a number, or copies from one, is in the target's own order. */
function bringsBytes({ by, type, transfer }: Access): boolean {
  return transfer ? transfer.effect === "io" : by === "unseen" || isByte(type);
}
