/** What the rest of the program shows of a member's values. It opens other files, so it is the last question before a report. */
import {
  type Arithmetic,
  exactResult,
  type Expression,
  type Flow,
  holdsPointer,
  type Member,
  type RuleContext,
  type ValueRange,
  withoutImplicitConversions,
} from "../../src/check/rule-api.js";
import { isOffsetOrLength } from "../common/operands.js";
import { likelyRangeOf } from "./value-ranges.js";

/** Whether a product, a sum or a left shift fits after all, by what is stored in its members or by how they are used. */
export function isKeptSmallElsewhere(operation: Arithmetic, { flow, rangeOf }: RuleContext): boolean {
  const { operator, left, right } = operation;
  const members = [left, right].map(withoutImplicitConversions).filter((side) => side.kind === "member");
  if (members.length === 0 || !["*", "+", "<<"].includes(operator)) return false;
  const limits = rangeOf(operation.type)!;
  const [a, b] = [left, right].map((side) => storedRangeOf(side, flow) ?? likelyRangeOf(side, flow));
  const largest =
    a && b && a.min >= 0n && b.min >= 0n ? exactResult(operator, a.max, b.max, limits.widthBits) : undefined;
  if (largest !== undefined && largest <= limits.max) return true;
  // Where `int` has 16 bits, an index of a few hundred is enough to overflow a product.
  return operator === "*" && limits.widthBits >= 32 && members.some((member) => isIndexElsewhere(member, flow));
}

/** A struct with a pointer is not filled from bytes, so its members hold only what is assigned to them, or 0. */
function storedRangeOf(value: Expression, flow: Flow): ValueRange | undefined {
  const member = withoutImplicitConversions(value);
  if (member.kind !== "member" || member.type.isVolatile || !holdsPointer(member.field.parent)) return undefined;
  if (member.field.parent.keyword === "union") return undefined;
  const ranges = flow.valuesStoredIn(member).map((stored) => flow.valueRangeOf(stored));
  // One that is only seen to get a default gets its real values from the library's user.
  if (
    !ranges.every((range) => range !== undefined) ||
    new Set(ranges.flatMap(({ min, max }) => [min, max]).filter(Boolean)).size < 2
  )
    return undefined;
  if (!flow.accessesThroughAny(member)?.every(({ at }) => at.kind === "member")) return undefined;
  return ranges.reduce((a, b) => ({ min: a.min < b.min ? a.min : b.min, max: a.max > b.max ? a.max : b.max }), {
    min: 0n,
    max: 0n,
  });
}

function isIndexElsewhere(member: Member, flow: Flow): boolean {
  return flow.accessesThroughAny(member)?.some(({ at, reads }) => reads && isOffsetOrLength(at)) ?? false;
}
