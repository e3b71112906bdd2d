/** A sum of samples that is kept in an `int`, and divided afterwards. A checksum is not divided, and may wrap. */
import {
  type Assignment,
  type Expression,
  isPlaceExpression,
  type RuleContext,
  spell,
  type TreeNode,
  unqualified,
  withConversions,
  withoutConversions,
} from "../../../src/check/rule-api.js";
import { usesOfOperand } from "../../common/operands.js";
import { widestBitsOf } from "./widths.js";

/** What is taken of a sample whose bounds are not known: the 10 bits of the smallest usual converter. */
const largestUnknownSample = 1023n;

export function checkSum(context: RuleContext, addition: Assignment): void {
  const { flow } = context;
  const { left: sum, right, operator } = addition;
  const limits = operator === "+" && sum.type.kind === "integer" ? context.rangeOf(sum.type) : undefined;
  if (!limits || limits.widthBits !== 16 || widestBitsOf(sum.type, context) === 16) return;
  const sample = withoutConversions(right);
  const turns = sample.value === undefined && quotientsOf(sum).length > 0 && turnsAround(addition, context);
  const values = turns && flow.valueRangeOf(sample);
  if (!values) return;
  const isBounded = values.max < limits.max >> 1n;
  const extreme = turns * (isBounded ? values.max : largestUnknownSample);
  if (extreme <= limits.max || !flow.isReachable(addition)) return;
  context.report({
    at: addition,
    message: `This sum of ${turns} values overflows once they are above ${limits.max / turns} on average`,
    where: `${spell(unqualified(sum.type))} ends at ${limits.max}`,
    help: "Keep the sum in a type of 32 bits, such as `int32_t`.",
    related: [{ at: quotientsOf(sum)[0]!, message: "It is divided here" }],
  });
}

const quotientsOf = usesOfOperand((node) => {
  const isDivision = (node.kind === "arithmetic" || node.kind === "assignment") && node.operator === "/";
  return isDivision ? [withoutConversions(node.left)].filter(isPlaceExpression) : [];
});

/** Of a `for` loop that counts up by one to a constant, and runs the addition in each turn. */
function turnsAround(addition: Expression, { flow }: RuleContext): bigint | undefined {
  let loop: TreeNode | undefined = withConversions(addition).parent;
  while (loop && loop.kind !== "loop" && !["if", "switch", "conditional"].includes(loop.kind)) loop = loop.parent;
  if (loop?.kind !== "loop" || loop.step?.kind !== "increment" || loop.condition?.kind !== "comparison")
    return undefined;
  const { left: counter, operator, right } = loop.condition;
  const first = flow.valueRangeOf(counter)?.min;
  if (first === undefined || first < 0n || right.value === undefined || !operator.startsWith("<")) return undefined;
  return right.value - first + BigInt(operator === "<=");
}
