import { defineRule, type Report, type RuleContext, withoutImplicitConversions } from "../../../src/check/rule-api.js";
import { castEdits } from "../../common/fix-text.js";
import { switchAround } from "../../common/switches.js";
import { checkConversion, checkIndex, checkPrinted } from "./extensions.js";
import { holdsPlainChar } from "./plain-chars.js";
import { fixedOutcomeOf, isEquality, isHalfOfRangeCheck, type Test, testOf } from "./tests.js";

export default defineRule({
  id: "portability/char-sign",
  level: "error",
  summary: "A test or a value depends on whether plain `char` is signed on a target.",
  create: (context) => ({
    comparison(comparison) {
      const test = testOf(comparison);
      const outcome = test && outcomeOf(test, context);
      if (outcome === undefined || isHalfOfRangeCheck(comparison, test!)) return;
      context.report({
        at: comparison,
        message: `${context.quote(comparison)} is always ${outcome}`,
        ...adviceOn(test!, context),
      });
    },
    conversion: (conversion) => checkConversion(context, conversion),
    index: (element) => checkIndex(context, element),
    call: (call) => checkPrinted(context, call),
    case({ match, upTo, parent }) {
      const subject = match?.value === undefined || upTo ? undefined : switchAround(parent)?.condition;
      const test = subject && { subject, operator: "==" as const, constant: match! };
      if (!test || outcomeOf(test, context) === undefined) return;
      // The other cases may count on the sign that it has now, so no cast is offered.
      context.report({
        at: match!,
        message: `The case ${context.quote(match!)} never matches`,
        ...adviceOn(test, context),
        fixes: undefined,
      });
    },
  }),
});

/** What the test always gives here, though not with the other kind of `char`. */
function outcomeOf(test: Test, context: RuleContext): boolean | undefined {
  const { value } = test.constant;
  const range = context.rangeOf(test.subject.type);
  const isHeldByBoth = (value! > 0n && value! < 127n) || (value === 0n && isEquality(test));
  if (!range || isHeldByBoth || !holdsPlainChar(test.subject, context)) return undefined;
  const { charIsSigned } = context.target;
  const outcome = fixedOutcomeOf(test, range, charIsSigned);
  const dependsOnSign = outcome !== undefined && fixedOutcomeOf(test, range, !charIsSigned) === undefined;
  return dependsOnSign && context.flow.isReachable(test.subject) ? outcome : undefined;
}

function adviceOn({ subject, constant }: Test, context: RuleContext): Pick<Report, "where" | "help" | "fixes"> {
  const { charIsSigned } = context.target;
  const typeName = charIsSigned ? "unsigned char" : "signed char";
  // As a `signed char`, the byte 0xFF would pass for the end of the input.
  const isEndOfInput = constant.value === -1n;
  return {
    where: `plain \`char\` is ${charIsSigned ? "signed and holds -128 to 127" : "unsigned and holds 0 to 255"}`,
    help: isEndOfInput
      ? "Keep the value in an `int` until it has been tested, or in a `signed char` if it is a small number."
      : `Declare it as \`${typeName}\`, or cast it to that for the test.`,
    fixes: () => [
      {
        title: `Test it as \`${typeName}\``,
        safety: isEndOfInput ? "unsafe" : "safe",
        edits: castEdits(context, withoutImplicitConversions(subject), [{ type: typeName, isNumeric: true }]),
      },
    ],
  };
}
