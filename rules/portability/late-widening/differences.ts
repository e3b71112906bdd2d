/** An unsigned difference is never negative, and widening it to a signed type does not make it so. */
import {
  type Arithmetic,
  type Conversion,
  type Expression,
  type RuleContext,
  withConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { measuresMemory } from "../../common/operands.js";
import { statedWidthOf } from "../../common/widths.js";

/** Differences wrap on purpose as a rule, so it takes a sign that the code expects a negative one. */
export function lostSigns(
  widening: Conversion,
  context: RuleContext,
): { operation: Arithmetic; loss: string; level: undefined }[] {
  const { flow, rangeOf } = context;
  const { operand: operation, type } = widening;
  if (operation.kind !== "arithmetic" || operation.operator !== "-" || operation.value !== undefined) return [];
  if (rangeOf(operation.type)!.isSigned || !rangeOf(type)!.isSigned) return [];
  const isExpected = flow.copiesOf(widening).some(asksForSign) || isSignedElsewhere(operation, widening, context);
  const [left, right] = isExpected ? [operation.left, operation.right].map((side) => flow.valueRangeOf(side)) : [];
  if (!left || !right || left.min >= right.max) return [];
  return [{ operation, loss: "wraps to a large positive number in place of a negative one", level: undefined }];
}

function asksForSign(value: Expression): boolean {
  const operand = withConversions(value);
  const { parent } = operand;
  if (parent?.kind === "call") return /^(l|ll|imax)?abs$/.test(parent.name ?? "");
  if (parent?.kind !== "comparison" || parent.left !== operand || parent.right.value === undefined) return false;
  return (
    parent.right.value < 0n || (parent.right.value === 0n && (parent.operator === "<" || parent.operator === ">="))
  );
}

/** Two `uint16_t` are promoted to a signed `int` where that has 32 bits. A variable of a wide signed type expects as much. */
function isSignedElsewhere(
  { left, right, type }: Arithmetic,
  widening: Conversion,
  { rangeOf, flow }: RuleContext,
): boolean {
  if (rangeOf(type)!.widthBits >= 32 || !["initializer", "assignment", "return"].includes(widening.context))
    return false;
  const isPromoted = (side: Expression): boolean => {
    const written = withoutImplicitConversions(side);
    return written.value === undefined && (statedWidthOf(written.type) ?? 32) < 32;
  };
  const isInOrder = (side: Expression): boolean => flow.guardsOn(side).length > 0 || measuresMemory(side, flow);
  return [left, right].every(isPromoted) && ![left, right].some(isInOrder);
}
