/**
 * A small integer is promoted to `int` before any arithmetic, so the width of `int` decides whether the result is signed
 * and where it wraps. A `uint16_t` becomes a signed `int` where that has 32 bits, and stays unsigned where it has 16.
 */
import {
  type Arithmetic,
  type Comparison,
  type Expression,
  type Flow,
  include,
  type RuleContext,
  spell,
  spellingOf,
  typeText,
  unqualified,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { castEdits } from "../../common/fix-text.js";
import { statedWidthOf } from "../../common/widths.js";
import { hasFullOperands } from "../overflow.js";
import { widenFixes } from "../widening.js";

/** `error / divisor` or `error < limit`, with a `uint16_t` on the other side. */
export function checkLostSign(context: RuleContext, operation: Arithmetic | Comparison): void {
  const { flow, rangeOf, quote } = context;
  if (operation.value !== undefined || !["/", "%", "<", "<=", ">", ">="].includes(operation.operator)) return;
  const common = rangeOf(operation.left.type);
  if (common?.widthBits !== 16 || common.isSigned) return;
  const sides = [operation.left, operation.right].map(withoutImplicitConversions);
  const signed = sides.find(({ type }) => type.kind === "integer" && rangeOf(type)?.isSigned);
  const unsigned = sides.find((side) => side !== signed);
  // An `unsigned int` takes the sign away on every target.
  if (!signed || statedWidthOf(unsigned!.type) !== 16 || !isMadeNegative(signed, flow)) return;
  // A divisor that is a difference is the length of a range, which is not negative.
  if ((operation.kind === "arithmetic" && signed !== sides[0]) || !flow.isReachable(operation)) return;
  context.report({
    at: operation,
    message: `A negative ${quote(signed)} counts as a large positive number when it meets ${quote(unsigned!)}`,
    where: `${spell(unqualified(unsigned!.type))} is as wide as \`int\`, and so makes the other operand unsigned`,
    help: `Convert ${quote(unsigned!)} to \`int32_t\`, or to \`int16_t\` if it is known to fit.`,
    fixes: () => [
      {
        title: "Do it in 32 signed bits",
        // A quotient gets a wider type.
        safety: operation.kind === "comparison" ? "safe" : "unsafe",
        edits: [...castEdits(context, unsigned!, [{ type: "int32_t", isNumeric: true }]), include("stdint.h")],
      },
    ],
  });
}

/** `wanted - measured < 0`, with two `uint16_t`, or the same test inside a macro for the absolute value. */
export function checkSignOfDifference(context: RuleContext, test: Comparison): void {
  const { flow, rangeOf, quote } = context;
  const difference = withoutImplicitConversions(test.left);
  if (test.right.value !== 0n || difference.kind !== "arithmetic" || difference.operator !== "-") return;
  const own = difference.value === undefined ? rangeOf(difference.type) : undefined;
  if (own?.widthBits !== 16 || own.isSigned || !(["<", ">="].includes(test.operator) || choosesNegation(test))) return;
  const isSignedElsewhere = (side: Expression): boolean => {
    const { type } = withoutImplicitConversions(side);
    return statedWidthOf(type) === 16 || rangeOf(type)?.isSigned === true || rangeOf(type)?.widthBits === 8;
  };
  const sides = [difference.left, difference.right];
  if (!sides.every(isSignedElsewhere) || sides.every((side) => flow.guardsOn(side).length > 0)) return;
  const [left, right] = sides.map((side) => flow.valueRangeOf(side));
  if (!left || !right || left.min >= right.max || !flow.isReachable(test)) return;
  context.report({
    at: difference,
    message: `${quote(difference)} is tested for its sign, but wraps to a large positive number in place of a negative one`,
    where: "a 16-bit unsigned operand is as wide as `int`, and so makes the difference unsigned",
    help: "Convert an operand to `int32_t` first, or compare the two operands.",
  });
}

/** `x > 0 ? x : -x` */
function choosesNegation(test: Comparison): boolean {
  const { parent } = withConversions(test);
  const negation = parent?.kind === "conditional" ? withoutConversions(parent.otherwise) : undefined;
  return (
    test.operator === ">" &&
    negation?.kind === "unary" &&
    negation.operator === "-" &&
    spellingOf(withoutConversions(negation.operand)) === spellingOf(withoutConversions(test.left))
  );
}

/** Most signed variables never go below zero, so it takes a difference, a negation or a negative constant that reaches it. */
function isMadeNegative(value: Expression, flow: Flow): boolean {
  if ((flow.valueRangeOf(value)?.min ?? 0n) >= 0n) return false;
  return flow.sourcesOf(value).some((source) => {
    const node = withoutImplicitConversions(source);
    if (node.value !== undefined) return node.value < 0n;
    if (node.kind === "unary") return node.operator === "-";
    return node.kind === "arithmetic" && node.operator === "-" && node.right.value === undefined;
  });
}

/** `ticks - started > 100`, where the clock is narrower than `int`, or was made signed before the subtraction. */
export function checkClockDifference(context: RuleContext, difference: Arithmetic): void {
  const { flow, rangeOf, quote } = context;
  const { left, right, operator, type } = difference;
  if (operator !== "-" || left.kind !== "conversion" || right.kind !== "conversion" || right.value !== undefined)
    return;
  const test = withConversions(difference);
  if (test.parent?.kind !== "comparison" || withoutImplicitConversions(test) !== difference) return;
  const [own, now, then] = [type, left.operand.type, right.operand.type].map((each) => rangeOf(each));
  if (!own?.isSigned || !now || now.isSigned || then?.isSigned !== false || now.widthBits !== then.widthBits) return;
  const isPromoted = now.widthBits < own.widthBits && left.form === "implicit";
  const isMadeSigned = now.widthBits === own.widthBits && test.parent.right.value === 0n;
  if (/^[=!]=$/.test(test.parent.operator) || !(isPromoted || isMadeSigned)) return;
  if (!runsFreely(left.operand, flow) || flow.guardsOn(right.operand).length > 0 || !flow.isReachable(difference))
    return;
  context.report({
    at: difference,
    message: `${quote(test.parent)} gives the wrong answer once ${quote(left.operand)} wraps round`,
    where: isPromoted
      ? `the difference is a signed \`int\` of ${own.widthBits} bits, which goes negative`
      : "the compiler takes a signed difference not to overflow, and compares the operands instead",
    help: isPromoted
      ? `Cast the difference to ${spell(unqualified(left.operand.type))}.`
      : "Subtract the unsigned values, and cast only the difference.",
    fixes: () => {
      const cast = { type: typeText(unqualified(left.operand.type)), isNumeric: true };
      return isPromoted
        ? [{ title: "Let the difference wrap", safety: "unsafe", edits: castEdits(context, difference, [cast]) }]
        : [];
    },
  });
}

/** The program does nothing to it but count it up, so it wraps. It may be read through a local or a function. */
function runsFreely(clock: Expression, flow: Flow): boolean {
  const sourcesOf = (value: Expression): Expression[] => flow.sourcesOf(value).map(withoutConversions);
  const counters = sourcesOf(clock).flatMap((each) =>
    each.kind === "call" ? flow.resultsOf(each).flatMap(sourcesOf) : each,
  );
  const stores = counters.map((counter) => flow.valuesStoredIn(counter));
  const countsUp = (store: Expression): boolean => store.kind === "increment" && store.operator === "++";
  return stores.length > 0 && stores.every((each) => each.length > 0 && each.every(countsUp));
}

/** GCC takes the product of two `uint16_t` to fit in a signed `int`, and drops a test for a larger one. */
export function checkSignedProduct(context: RuleContext, product: Arithmetic): void {
  const { flow, rangeOf, quote } = context;
  const own = product.operator === "*" ? rangeOf(product.type) : undefined;
  if (!own?.isSigned || !hasFullOperands(product, own.widthBits / 2)) return;
  const kept = withConversions(product);
  if (rangeOf(kept.type)?.isSigned !== false || rangeOf(kept.type)!.widthBits !== own.widthBits) return;
  const test = flow
    .copiesOf(kept)
    .map((copy) => withConversions(copy).parent)
    .find((user) => user?.kind === "comparison" && (user.right.value ?? user.left.value ?? 0n) >= own.max);
  const [left, right] = test ? [product.left, product.right].map((side) => flow.valueRangeOf(side)?.max ?? 0n) : [];
  if (!test || left! * right! <= own.max || !flow.isReachable(product)) return;
  context.report({
    at: product,
    message: `${quote(product)} can overflow, and the compiler may then drop the test ${quote(test)}`,
    where: `both operands are promoted to a signed \`int\`, which ends at ${own.max}`,
    help: "Convert an operand to an unsigned type of that width first.",
    related: [{ at: test, message: "The product is tested here" }],
    fixes: () => widenFixes(product, { bits: own.widthBits, isSigned: false }, "safe", context),
  });
}
