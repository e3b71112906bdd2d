import {
  type Arithmetic,
  type Assignment,
  defineRule,
  type FixCandidate,
  type RuleContext,
  spell,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { seriesAround } from "../../common/causes.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { visitOperations } from "../known-values.js";
import { macroFaultIn } from "../macro-faults.js";
import { isWidenedLater, widenFixes } from "../widening.js";
import { checkRemainingCount, isRotationByZero } from "./off-by-one.js";

export default defineRule({
  id: "portability/shift-width",
  level: "error",
  summary: "A shift count reaches the width of the type being shifted.",
  create: (context) =>
    visitOperations(context, (shift, { valueOf, related }) => {
      if (shift.operator !== "<<" && shift.operator !== ">>") return;
      const type = shift.kind === "assignment" ? shift.computationType : shift.type;
      const widthBits = context.rangeOf(type)?.widthBits;
      const count = widthBits === undefined ? undefined : valueOf(shift.right);
      if (count === undefined) return related?.length ? undefined : checkRemainingCount(context, shift);
      if ((count >= 0n && count < widthBits!) || !context.flow.isReachable(shift)) return;
      const rotatesByZero = count === BigInt(widthBits!) && isRotationByZero(shift, widthBits!);
      if (rotatesByZero && shift.right.value === undefined) return;
      if (hasFallbackSize(context, withoutImplicitConversions(shift.left).type)) return;

      const message = `${context.quote(shift)} shifts by ${count}, which is undefined`;
      if (count < 0n) {
        context.report({ at: shift, message, related, help: "Shift the other way by a positive count." });
        return;
      }
      if (rotatesByZero) {
        const help = `Clang gives garbage for a rotation by a constant 0. Mask the count, as in \`-bits & ${widthBits! - 1}\`.`;
        context.report({ at: shift, level: "warning", message, where: `${spell(type)} has ${widthBits} bits`, help });
        return;
      }
      // Widening such a shift would silence the finding and leave a value that is still lost.
      const isDiscarded =
        shift.kind === "arithmetic" && shift.operator === "<<" && context.flow.usedBitsOf(shift) <= count;
      context.report({
        at: shift,
        series: seriesAround(shift),
        extent:
          macroFaultIn(shift, context) ??
          (shift.left.value !== undefined && shift.right.value !== undefined ? shift : undefined),
        message,
        where: `${spell(type)} has ${widthBits} bits`,
        help: helpFor(shift, count, isDiscarded),
        related,
        fixes: () =>
          shift.kind === "arithmetic" && count < 64n && !isDiscarded && !isVariadicArgument(shift)
            ? fixesFor(shift, count, context)
            : [],
      });
    }),
});

function helpFor(shift: Arithmetic | Assignment, count: bigint, isDiscarded: boolean): string {
  if (count >= 64n) return "No standard integer has that many bits. Check the count.";
  const wideType = count < 32n ? "`uint32_t`" : "`uint64_t`";
  if (shift.kind === "assignment")
    return `Give the variable a type that has the bits on every target, such as ${wideType}.`;
  return isDiscarded
    ? `What uses the result has no such bit either. Check the count, or widen both it and the left operand, such as to ${wideType}.`
    : `Widen the left operand before the shift, such as to ${wideType}.`;
}

function fixesFor(shift: Arithmetic, count: bigint, context: RuleContext): FixCandidate[] {
  const { value, type } = withoutImplicitConversions(shift.left);
  const isLeft = shift.operator === "<<";
  const result = isLeft && value !== undefined ? value << count : undefined;
  const bits = count < 32n && (result ?? 0n) < 1n << 32n ? 32 : 64;
  // A signed operand stays signed, as it is where the code works today, unless it is shifted into the sign bit.
  const isSigned = context.rangeOf(type)?.isSigned === true && (result ?? 0n) < 1n << BigInt(bits - 1);
  // Shifted right, a widened operand only gives zeros: the variable itself is probably too narrow.
  const safety = isLeft && isWidenedLater(shift, bits, context) ? "safe" : "unsafe";
  return widenFixes(shift, { bits, isSigned }, safety, context);
}

/** A wider argument would no longer match its format. */
function isVariadicArgument(shift: Arithmetic): boolean {
  const { parent } = shift;
  return (
    parent?.kind === "call" && parent.arguments.indexOf(shift) >= (parent.function?.type.parameters.length ?? Infinity)
  );
}
