import {
  type Case,
  type Comparison,
  defineRule,
  type EnumType,
  type Expression,
  type Guard,
  insertBefore,
  isSameOperand,
  type RuleContext,
  spell,
  withoutConversions,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { lacksEnumerators } from "../../common/configuration.js";
import { hasNegativeEnumerator } from "../enums.js";
import { isBoundedAboveNearby, openEnumIn, type Test, testOf, testsOf } from "./tests.js";

export default defineRule({
  id: "enum/signedness",
  level: "warning",
  summary: "A test depends on whether the compiler made an enum signed.",
  create: (context) => ({
    comparison(comparison) {
      if (!openEnumIn(comparison.left) && !openEnumIn(comparison.right)) return;
      for (const test of testsOf(comparison)) checkNegativeTest(context, comparison, test);
    },
    case: (label) => checkLabel(context, label),
    index({ index }) {
      checkIndex(context, index);
    },
    arithmetic({ operator, left, right }) {
      if (operator === "+" && left.type.kind === "pointer") checkIndex(context, right);
    },
  }),
});

function checkNegativeTest(context: RuleContext, comparison: Comparison, test: Test): void {
  const { rangeOf, siteOf } = context;
  const { operator, constant } = test;
  const subject = openEnumIn(test.operand);
  if (!subject || constant === undefined) return;
  const isEquality = operator === "==" || operator === "!=";
  if (constant > (operator === "<" || operator === ">=" ? 0n : -1n)) return;
  // `state >= FIRST_STATE` asks how far things have come, and `i < COUNT` is right for a count of 0 too.
  const isNamed = [comparison.left, comparison.right].some(
    (side) => withoutImplicitConversions(side).kind === "enumerator",
  );
  if (isNamed && !endsCountdown(comparison) && !mayBeGivenNegative(subject, context)) return;
  // In an unsigned comparison, -1 is converted just as it was when it was stored, and so is still found.
  if (isEquality ? !rangeOf(test.operand.type)?.isSigned : isBoundedAboveNearby(comparison, subject)) return;
  // A macro such as `ABS` or `MAX` is written for every type.
  if (comparison.parent?.kind === "conditional" && !isEquality && isValueMacro(comparison)) return;
  reportNegative(context, comparison, subject.type, constant < 0n ? constant : -1n);

  function isValueMacro({ parent }: Comparison): boolean {
    return siteOf(comparison).macros.length > 0 && parent?.kind === "conditional" && parent.type.kind !== "void";
  }
}

/** A negative constant reaches it, from its own function or from one that it calls. */
function mayBeGivenNegative(subject: Expression, { flow }: RuleContext): boolean {
  const sourcesOf = (value: Expression): Expression[] => flow.sourcesOf(value).map(withoutConversions);
  return sourcesOf(subject)
    .flatMap((source) => (source.kind === "call" ? flow.resultsOf(source).flatMap(sourcesOf) : source))
    .some(({ value }) => value !== undefined && value < 0n);
}

/** The test of a loop such as `for (e = LAST; e >= FIRST; e--)`, which never ends if the enum is unsigned. */
function endsCountdown({ parent, left, right }: Comparison): boolean {
  const step = parent?.kind === "loop" ? parent.step : undefined;
  if (step?.kind !== "increment" || step.operator !== "--") return false;
  return [left, right].some((side) => isSameOperand(side, step.operand));
}

/** A label is converted to the promoted type, so it fails only where an enum that is unsigned is promoted to `int`. */
function checkLabel(context: RuleContext, label: Case): void {
  const constant = label.match?.value;
  if (constant === undefined || constant >= 0n) return;
  let outer = label.parent;
  while (outer && outer.kind !== "switch") outer = outer.parent;
  const subject = outer && openEnumIn(outer.condition);
  if (!outer || !subject || !context.rangeOf(outer.condition.type)?.isSigned) return;
  reportNegative(context, label.match!, subject.type, constant);
}

function reportNegative(context: RuleContext, test: Expression, type: EnumType, constant: bigint): void {
  const range = context.rangeOf(type);
  if (!range || range.isSigned || hasNegativeEnumerator(type.declaration) || lacksEnumerators(context, type)) return;
  if (test.kind === "comparison" && !context.flow.isReachable(test)) return;
  context.report({
    at: test,
    message: `${context.quote(test)} looks for a negative value, but ${spell(type)} has no negative enumerator`,
    where: `the enum is unsigned and a stored ${constant} becomes ${BigInt.asUintN(range.widthBits, constant)}`,
    help: "Add a negative enumerator for the error, which makes the enum signed everywhere, or keep the value in an `int` until it is checked.",
    related: [{ at: type.declaration.at, message: "The compiler chooses this enum's sign" }],
  });
}

function checkIndex({ rangeOf, flow, report, quote }: RuleContext, index: Expression): void {
  const subject = openEnumIn(index);
  if (!subject || !rangeOf(subject.type)?.isSigned) return;
  const guards = flow.guardsOn(subject).map((guard) => ({ guard, test: testOf(guard.comparison, guard.operand) }));
  const bound = guards.find(({ guard, test }) => boundsFromAbove(guard, test));
  if (!bound || (flow.valueRangeOf(subject)?.min ?? 0n) >= 0n) return;
  const turnsBackNegatives = ({ guard, test }: (typeof guards)[number]): boolean =>
    (test.constant ?? 0n) < 0n ||
    (boundsFromAbove(guard, test) && !rangeOf(test.operand.type)?.isSigned) ||
    (!boundsFromAbove(guard, test) && !["==", "!="].includes(test.operator));
  if (guards.some(turnsBackNegatives)) return;
  const tested = openEnumIn(bound.test.operand);
  report({
    at: bound.guard.comparison,
    message: `${quote(bound.guard.comparison)} checks the index from above only, so a negative ${spell(subject.type)} gets through`,
    where: "the enum is signed",
    help: "Compare it as `unsigned`, or check the lower bound too.",
    related: [{ at: index, message: "It is used as an index here" }],
    fixes: () =>
      tested && bound.test.constant !== undefined && tested.kind !== "assignment"
        ? [{ title: "Compare it as `unsigned`", safety: "safe", edits: [insertBefore(tested, "(unsigned)")] }]
        : [],
  });
}

function boundsFromAbove({ holds }: Guard, { operator }: Test): boolean {
  return operator.startsWith(holds ? "<" : ">");
}
