/** Adds to the flow analysis what standards promise of a member: `tm_hour` is below 24, and `tv_nsec` below a second. */
import {
  type Expression,
  type Flow,
  largestMembers,
  type ValueRange,
  withoutConversions,
} from "../../src/check/rule-api.js";

export function likelyRangeOf(value: Expression, flow: Flow): ValueRange | undefined {
  const known = flow.valueRangeOf(value);
  const largest = largestValueOf(value, flow);
  if (!known || largest === undefined || known.min > largest || known.max < 0n) return known;
  return { min: known.min < 0n ? 0n : known.min, max: known.max < largest ? known.max : largest };
}

function largestValueOf(value: Expression, flow: Flow, mayFollowCopy = true): bigint | undefined {
  const inner = withoutConversions(value);
  if (inner.kind === "variable" && mayFollowCopy) {
    const [source, ...others] = flow.sourcesOf(inner);
    return others.length === 0 ? largestValueOf(source!, flow, false) : undefined;
  }
  if (inner.kind === "member") return largestMembers.get(`${inner.field.parent.tag}.${inner.field.name}`);
  if (inner.kind !== "arithmetic" || (inner.right.value ?? 0n) <= 0n) return undefined;
  const [left, right] = [largestValueOf(inner.left, flow, mayFollowCopy), inner.right.value!];
  if (left === undefined) return undefined;
  if (inner.operator === "%") return left < right ? left : right - 1n;
  return inner.operator === "/" ? left / right : inner.operator === "+" ? left + right : undefined;
}
