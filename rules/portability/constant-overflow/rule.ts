import {
  defineRule,
  exactResult,
  type Expression,
  type RuleContext,
  spell,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { seriesAround } from "../../common/causes.js";
import { type KnownValues, visitOperations } from "../known-values.js";
import { isWidenedLater, widenFixes } from "../widening.js";

export default defineRule({
  id: "portability/constant-overflow",
  level: "error",
  summary: "Arithmetic on constants overflows a signed type.",
  create: (context) =>
    visitOperations(context, (node, { valueOf, related }) => {
      if (node.kind === "assignment") return;
      const result = overflowOf(node, valueOf, context);
      if (result === undefined || !context.flow.isReachable(node)) return;
      // Only the first overflow of `1000 * 60 * 60` is the fault; the second follows from it.
      if (operandsOf(node).some((operand) => holdsOverflow(operand, valueOf, context))) return;

      const { widthBits, min, max } = context.rangeOf(node.type)!;
      context.report({
        at: node,
        series: seriesAround(node),
        extent: related?.length ? undefined : node,
        message: `${context.quote(node)} is ${result}, which overflows`,
        where: `${spell(node.type)} has ${widthBits} bits and ends at ${result > max ? max : min}`,
        help: "Widen the first operand. The type of the destination plays no part in the arithmetic.",
        related,
        fixes: () =>
          [32, 64]
            .filter((bits) => bits > widthBits)
            .flatMap((bits) =>
              widenFixes(
                node,
                { bits, isSigned: true },
                isWidenedLater(node, bits, context) ? "safe" : "unsafe",
                context,
              ),
            ),
      });
    }),
});

/** The true result, if the node's type cannot hold it. */
function overflowOf(node: Expression, valueOf: KnownValues["valueOf"], { rangeOf }: RuleContext): bigint | undefined {
  const isNegation = node.kind === "unary" && node.operator === "-";
  if (!isNegation && !(node.kind === "arithmetic" && "+-*/".includes(node.operator))) return undefined;
  const range = rangeOf(node.type);
  // A difference of pointers is signed too.
  if (!range?.isSigned || (node.kind === "arithmetic" && node.right.type.kind === "pointer")) return undefined;

  const right = valueOf(node.kind === "unary" ? node.operand : node.right);
  const left = right === undefined ? undefined : node.kind === "unary" ? 0n : valueOf(node.left);
  if (left === undefined || right === undefined) return undefined;
  const result = exactResult(node.kind === "unary" ? "-" : node.operator, left, right, range.widthBits);
  return result !== undefined && (result < range.min || result > range.max) ? result : undefined;
}

function operandsOf(node: Expression): Expression[] {
  if (node.kind === "unary") return [withoutImplicitConversions(node.operand)];
  return node.kind === "arithmetic"
    ? [withoutImplicitConversions(node.left), withoutImplicitConversions(node.right)]
    : [];
}

function holdsOverflow(node: Expression, valueOf: KnownValues["valueOf"], context: RuleContext): boolean {
  return (
    overflowOf(node, valueOf, context) !== undefined ||
    operandsOf(node).some((operand) => holdsOverflow(operand, valueOf, context))
  );
}
