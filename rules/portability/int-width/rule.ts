import { type Arithmetic, defineRule, type TypedUnit } from "../../../src/check/rule-api.js";
import { checkArithmetic, checkLoopBound, checkNeedlessProduct, checkScaledDividend } from "./arithmetic.js";
import { checkComparison, checkLabel } from "./comparisons.js";
import { checkConversion } from "./conversions.js";
import { checkParsedNumber } from "./parsers.js";
import { checkClockDifference, checkLostSign, checkSignedProduct, checkSignOfDifference } from "./promotions.js";
import { checkSum } from "./sums.js";

export default defineRule({
  id: "portability/int-width",
  level: "warning",
  summary: "A value wraps, is cut or loses its sign because of the width of `int`, `long` or `size_t`.",
  create(context) {
    const hasNoWiderLong = (unit: TypedUnit): boolean =>
      unit.target.integers.long.sizeBytes <= context.target.integers.long.sizeBytes;
    const hasNarrowType = context.target.integers.int.sizeBytes < 4 || !context.allTargets.every(hasNoWiderLong);
    const hasNarrowSize = context.allTargets.some(
      ({ target }) => target.pointer.sizeBytes > context.target.pointer.sizeBytes,
    );
    const checkOnAnyTarget = (operation: Arithmetic): void => {
      checkNeedlessProduct(context, operation);
      checkClockDifference(context, operation);
      checkSignedProduct(context, operation);
    };
    if (!hasNarrowType && !hasNarrowSize) return { arithmetic: checkOnAnyTarget };
    return {
      conversion(conversion) {
        checkConversion(context, conversion);
        checkParsedNumber(context, conversion);
      },
      arithmetic(operation) {
        checkArithmetic(context, operation);
        checkScaledDividend(context, operation);
        checkLostSign(context, operation);
        checkOnAnyTarget(operation);
      },
      comparison(comparison) {
        checkComparison(context, comparison);
        checkLostSign(context, comparison);
        checkSignOfDifference(context, comparison);
      },
      assignment: (assignment) => checkSum(context, assignment),
      case: (label) => checkLabel(context, label),
      loop: (loop) => checkLoopBound(context, loop),
    };
  },
});
