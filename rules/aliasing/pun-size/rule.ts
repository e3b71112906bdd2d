import { defineRule, spell } from "../../../src/check/rule-api.js";
import { mismatchesInCopies, mismatchesInUnion, mismatchesInViews, type Mismatch } from "./mismatches.js";

export default defineRule({
  id: "aliasing/pun-size",
  level: "error",
  summary: "A floating value is reinterpreted as a type of another size.",
  create(context) {
    function report({ real, other, overruns, place }: Mismatch): void {
      const realSize = `${spell(real)} has ${context.layoutOf(real)!.sizeBytes} bytes`;
      const harm = overruns ? ", so the access overruns the object" : "";
      if (typeof other === "number") {
        return context.report({
          ...place,
          message: `This takes ${spell(real)} to have ${other} bytes`,
          where: realSize + harm,
          help: "Use a floating type that has this size on every target, or convert the format where there is none.",
        });
      }
      context.report({
        ...place,
        message: `This reinterprets bytes between ${spell(real)} and ${spell(other)}, which differ in size`,
        where: `${realSize} and ${spell(other)} has ${context.layoutOf(other)!.sizeBytes}${harm}`,
        help: "Pair the floating type with an integer type of the same size on every target, and assert that it is.",
      });
    }

    return {
      unionMember: (member) => mismatchesInUnion(context, member).forEach(report),
      call: (call) => mismatchesInViews(context, call).forEach(report),
      pointerConversion(conversion) {
        if (conversion.type.kind !== "pointer" || conversion.value === 0n) return;
        mismatchesInViews(context, conversion).forEach(report);
        mismatchesInCopies(context, conversion).forEach(report);
      },
    };
  },
});
