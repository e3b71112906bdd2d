import { defineRule, type TypedUnit } from "../../../src/check/rule-api.js";
import { checkArithmetic, checkLoopBound } from "./arithmetic.js";
import { checkComparison } from "./comparisons.js";
import { checkConversion } from "./conversions.js";

export default defineRule({
  id: "portability/int-width",
  level: "warning",
  summary: "A value wraps or is cut on a target where `int`, `long` or `size_t` is narrow.",
  create(context) {
    const hasNoWiderLong = (unit: TypedUnit): boolean =>
      unit.target.integers.long.sizeBytes <= context.target.integers.long.sizeBytes;
    const hasNarrowType = context.target.integers.int.sizeBytes < 4 || !context.allTargets.every(hasNoWiderLong);
    const hasNarrowSize = context.allTargets.some(
      ({ target }) => target.pointer.sizeBytes > context.target.pointer.sizeBytes,
    );
    if (!hasNarrowType && !hasNarrowSize) return {};
    return {
      conversion: (conversion) => checkConversion(context, conversion),
      arithmetic: (operation) => checkArithmetic(context, operation),
      comparison: (comparison) => checkComparison(context, comparison),
      loop: (loop) => checkLoopBound(context, loop),
    };
  },
});
