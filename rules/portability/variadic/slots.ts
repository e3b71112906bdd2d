/** How a value travels among variadic arguments: its kind and its size after the default promotions. */
import {
  type CType,
  type Expression,
  intType,
  isArithmetic,
  type Report,
  type RuleContext,
  withoutImplicitConversions,
} from "../../../src/check/rule-api.js";
import { hasFallbackSize } from "../../common/configuration.js";
import { bytes } from "../../enum/enums.js";

export interface Slot {
  readonly kind: "integer" | "pointer" | "floating";
  readonly sizeBytes: number;
}

/** Undefined for a struct, and for a type that is unknown or that the real build may choose otherwise. */
export function slotOf(type: CType, context: RuleContext): Slot | undefined {
  const { integers, floats, pointer } = context.target;
  if (type.kind === "pointer") return { kind: "pointer", sizeBytes: pointer.sizeBytes };
  const sizeBytes =
    isArithmetic(type) && !hasFallbackSize(context, type) ? context.layoutOf(type)?.sizeBytes : undefined;
  if (sizeBytes === undefined) return undefined;
  return type.kind === "floating"
    ? { kind: "floating", sizeBytes: Math.max(sizeBytes, floats.double!.sizeBytes) }
    : { kind: "integer", sizeBytes: Math.max(sizeBytes, integers.int.sizeBytes) };
}

export function slotOfArgument(argument: Expression, context: RuleContext): Slot | undefined {
  // C++'s `NULL` is an integer, but as wide as a pointer.
  const isNull = argument.value === 0n && context.siteOf(argument).macros.some(({ name }) => name === "NULL");
  if (isNull) return { kind: "pointer", sizeBytes: context.target.pointer.sizeBytes };
  const written = withoutImplicitConversions(argument);
  // GCC gives a narrow bit-field the type `int`, whatever it was declared as.
  const widthBits = written.kind === "member" ? written.field.widthBits : undefined;
  const isNarrow = widthBits !== undefined && widthBits <= 8 * context.target.integers.int.sizeBytes;
  return slotOf(isNarrow ? intType : written.type, context);
}

/** Integers and pointers of one size travel alike. */
export function agree(passed: Slot, taken: Slot): boolean {
  return passed.sizeBytes === taken.sizeBytes && (passed.kind === "floating") === (taken.kind === "floating");
}

/** What a mismatch does on this target, and how grave that is. */
export function consequenceOf(
  argument: Expression,
  passed: Slot,
  taken: Slot,
  context: RuleContext,
): { level: Report["level"]; where: string } {
  const { target, flow } = context;
  const sizes = `it is passed in ${bytes(passed.sizeBytes)} and taken as ${taken.sizeBytes}`;
  if ((passed.kind === "floating") !== (taken.kind === "floating"))
    return {
      level: "error",
      where: "a floating value and an integer are passed in different ways, so it comes out as garbage",
    };
  if (passed.sizeBytes < taken.sizeBytes) return { level: "error", where: `${sizes}, so the rest is garbage` };
  // A 64-bit target gives each argument eight bytes, so a narrow read gets the low half and moves no other argument.
  const hasOwnWord = target.pointer.sizeBytes >= 8 && passed.sizeBytes <= 8;
  if (target.byteOrder === "big" || !(hasOwnWord || isLastAndUnpadded(argument, passed, taken, context)))
    return { level: "error", where: `${sizes}, so it and the arguments after it come out wrong` };
  const range = flow.valueRangeOf(argument);
  const limit = 1n << BigInt(8 * taken.sizeBytes - 1);
  if (!hasOwnWord && range && (range.min >= 2n * limit || range.max < -limit))
    return { level: "error", where: `${sizes}, which this value does not survive` };
  return range && range.min >= -limit && range.max < limit
    ? { level: "note", where: `${sizes}, which this value survives` }
    : { level: "warning", where: `${sizes}, so its high half is lost` };
}

/**
 * The last integer moves no other. Its low half lies where the reader looks unless it is aligned more strictly than the
 * reader's type, as a 64-bit one is on Arm. Other compilers may grow the stack upwards.
 */
function isLastAndUnpadded(
  argument: Expression,
  passed: Slot,
  taken: Slot,
  { layoutOf, target }: RuleContext,
): boolean {
  const { parent, type } = argument;
  if (parent?.kind !== "call" || parent.arguments.at(-1) !== argument) return false;
  if (passed.kind !== "integer" || taken.kind !== "integer" || !["gcc", "clang"].includes(target.compiler))
    return false;
  return (layoutOf(type)?.alignBytes ?? Infinity) <= taken.sizeBytes;
}
