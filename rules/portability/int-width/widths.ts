/** How wide a type is on the targets where code that assumes too much of it works. */
import { type CType, type RuleContext, type Abi, typedefsOf } from "../../../src/check/rule-api.js";
import { isLengthType, statedWidthOf } from "../../common/widths.js";

/** Nearly all code is written with an `int` of 32 bits in mind. For `long` and `size_t`, the declared targets tell. */
export function widestBitsOf(type: CType, { allTargets, rangeOf }: RuleContext): number | undefined {
  const own = rangeOf(type)?.widthBits;
  if (type.kind !== "integer" || own === undefined || statedWidthOf(type) !== undefined) return own;
  const widest = (bytesOn: (target: Abi) => number): number =>
    Math.max(own, ...allTargets.map(({ target }) => 8 * bytesOn(target)));
  if (isLengthType(type)) return widest(({ pointer }) => pointer.sizeBytes);
  // `uint_fast16_t`, `time_t` and a port's own word are each as wide as their library finds right.
  if (typedefsOf(type).some(({ at }) => at.tokens[at.first]!.file.isBuiltIn)) return own;
  if (type.rank === "long") return widest(({ integers }) => integers.long.sizeBytes);
  return type.rank === "int" ? Math.max(own, 32) : own;
}
