import { defineRule, rangeOfWidth, type RuleContext, spell } from "../../../src/check/rule-api.js";
import { hasNegativeEnumerator, valueBits } from "../enums.js";
import { fixUnderlyingType } from "../fixes.js";
import {
  convertsToEnum,
  type EnumConversion,
  type KnownValue,
  knownValuesAt,
  knownValuesOf,
  whereItComesFrom,
} from "../known-values.js";

export default defineRule({
  id: "enum/out-of-range",
  level: "error",
  language: "c++",
  summary: "A constant is cast to an enum whose range of values does not hold it.",
  create: (context) => ({
    conversion(cast) {
      if (convertsToEnum(cast) && !cast.type.declaration.hasFixedType)
        check(context, cast, knownValuesOf(cast.operand, context.flow));
    },
    call(call) {
      for (const [cast, known] of knownValuesAt(call, context.flow)) check(context, cast, [known]);
    },
  }),
});

function check(context: RuleContext, cast: EnumConversion, values: readonly KnownValue[]): void {
  const { declaration } = cast.type;
  const bits = declaration.hasFixedType || !declaration.underlying ? undefined : valueBits(declaration);
  if (bits === undefined) return;
  // Its values are those of the smallest bit-field that holds every enumerator.
  const { min, max } = rangeOfWidth(bits, hasNegativeEnumerator(declaration));
  const known = values.find(({ value }) => value < min || value > max);
  if (!known || !context.flow.isReachable(cast)) return;
  context.report({
    at: cast,
    message: `Casting ${known.value} to ${spell(cast.type)} is undefined, as its values run from ${min} to ${max}`,
    help: "Add an enumerator for this value, or give the enum an underlying type, all of whose values it may then hold.",
    related: [
      ...whereItComesFrom(known, cast.operand),
      { at: declaration.at, message: "The enum has no fixed underlying type" },
    ],
    fixes: () =>
      ["int", "int32_t", "uint32_t", "int64_t"].flatMap((type) => {
        const edits = fixUnderlyingType(context, declaration, type);
        // Unsafe because the enum grows where enums are short.
        return edits ? { title: `Give the enum the underlying type \`${type}\``, safety: "unsafe", edits } : [];
      }),
  });
}
