import {
  type Conversion,
  defineRule,
  type FixCandidate,
  isVoidPointer,
  type RuleContext,
  spell,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { castEdits } from "../../common/fix-text.js";
import { fitsInBits, isUnknownConstant, pointerBits, withAddressInteger } from "../address-casts.js";

export default defineRule({
  id: "pointer/int-size",
  level: "warning",
  summary: "An integer is cast to a pointer of another size.",
  create: (context) => ({
    pointerConversion(cast) {
      const { operand, type } = cast;
      if (cast.form === "implicit" || type.kind !== "pointer") return;
      const from = context.rangeOf(operand.type)?.widthBits;
      const to = context.layoutOf(type)?.sizeBits;
      if (from === undefined || to === undefined || from === to || !context.flow.isReachable(cast)) return;

      if (operand.value !== undefined) {
        if (fitsInBits(operand.value, to)) return;
        context.report({
          at: cast,
          message: `The address ${hex(operand.value, from)} becomes ${hex(operand.value, to)}`,
          where: `a pointer has ${to} bits`,
          help: "Give this target an address of its own, or keep the code out of its build.",
        });
      } else if (operand.type.kind !== "bool" && operand.type.kind !== "enum" && !isUnknownConstant(operand)) {
        if (hasFallbackSize(context, operand.type)) return;
        context.report({
          at: cast,
          message: `This cast ${from < to ? "makes a pointer from an integer too narrow for an address" : "drops the top bits of the integer"}`,
          where: `a pointer has ${to} bits and ${spell(operand.type)} has ${from}`,
          help: "Keep an address in a `uintptr_t`, or cast through `intptr_t` if the pointer only carries a number.",
          fixes: () => intSizeFixes(context, cast),
        });
      }
    },
  }),
});

function hex(value: bigint, bits: number): string {
  return `0x${BigInt.asUintN(bits, value).toString(16).toUpperCase()}`;
}

/** The extra cast changes no value. It is safe where the pointer only carries a number that it has room for. */
function intSizeFixes(context: RuleContext, { operand, type }: Conversion): FixCandidate[] {
  const wasPointer = context.flow
    .sourcesOf(operand)
    .some((source) => source.kind === "conversion" && source.operand.type.kind === "pointer");
  if (wasPointer) return [];
  const { widthBits, isSigned } = context.rangeOf(operand.type)!;
  const hasRoom = context.allTargets.every(({ target }) => widthBits <= pointerBits(target));
  const name = isSigned ? "intptr_t" : "uintptr_t";
  return withAddressInteger(context, name, (integer) => ({
    title: `Cast through \`${name}\``,
    safety: hasRoom && isVoidPointer(type) ? "safe" : "unsafe",
    edits: castEdits(context, operand, [{ type: integer, isNumeric: true }]),
  }));
}
