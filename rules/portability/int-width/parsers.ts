/** A number that is parsed as a `long` for a variable of 64 bits, which gets all its bits only where `long` has 64. */
import { type Conversion, replace, type RuleContext, spell, unqualified } from "../../../src/check/rule-api.js";
import { statedWidthOf } from "../../common/widths.js";
import { widestBitsOf } from "./widths.js";

const widerParsers = new Map([
  ["strtol", "strtoll"],
  ["strtoul", "strtoull"],
  ["atol", "atoll"],
]);

export function checkParsedNumber(context: RuleContext, widening: Conversion): void {
  const { operand: call, type } = widening;
  const twin = call.kind === "call" ? widerParsers.get(call.name ?? "") : undefined;
  if (call.kind !== "call" || !twin || statedWidthOf(type) !== 64 || widening.form !== "implicit") return;
  if (!["initializer", "assignment", "return"].includes(widening.context)) return;
  if (context.rangeOf(call.type)?.widthBits !== 32 || widestBitsOf(call.type, context) !== 64) return;
  if (context.flow.usedBitsOf(widening) <= 32 || !context.flow.isReachable(call)) return;
  context.report({
    at: call,
    message: `\`${call.name}\` reads only numbers of up to 32 bits for this ${spell(unqualified(type))}`,
    where: "`long` has 32 bits",
    help: `Call \`${twin}\`.`,
    // Unsafe because small C libraries leave it out, and a test for `LONG_MAX` would no longer see an overflow.
    fixes: () => [
      {
        title: `Call \`${twin}\``,
        safety: "unsafe",
        edits: [replace({ ...call.callee, first: call.callee.last }, twin)],
      },
    ],
  });
}
