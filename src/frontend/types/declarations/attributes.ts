/** What attributes, `alignas` and vendors' keywords do to a type or a declaration. */
import type { Attribute } from "../../parse/tree.js";
import { suggests } from "../../../models/hints.js";
import { rankHolding } from "../../../targets/integers.js";
import { integerType, qualified, unsupportedType } from "../basic-types.js";
import type { Context } from "../context.js";
import { typeExpression } from "../expressions/expression.js";
import { isOldGcc } from "../../layout/enum-layout.js";
import type { CType } from "../types.js";
import { typeOfTypeName } from "./declarators.js";

interface AttributeEffects {
  readonly isPacked: boolean;
  readonly mayAlias: boolean;
  readonly neverReturns: boolean;
  readonly isWeak: boolean;
  /** The strictest that is asked for. */
  readonly alignBytes: number | undefined;
  /** An unknown macro, or an alignment whose value is unknown. */
  readonly isDoubtful: boolean;
}

const noEffects: AttributeEffects = {
  isPacked: false,
  mayAlias: false,
  neverReturns: false,
  isWeak: false,
  alignBytes: undefined,
  isDoubtful: false,
};

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  return attributes.some((attribute) => attribute.name === name);
}

export function isAlignment({ name }: Attribute): boolean {
  return name === "aligned" || name === "alignas";
}

export function effectsOf(context: Context, attributes: readonly Attribute[]): AttributeEffects {
  if (attributes.length === 0) return noEffects;
  const alignments = attributes.filter(isAlignment).map((attribute) => alignmentOf(context, attribute));
  return {
    isPacked: hasAttribute(attributes, "packed"),
    mayAlias: hasAttribute(attributes, "may_alias"),
    neverReturns: hasAttribute(attributes, "noreturn"),
    isWeak: attributes.some(
      ({ name, first }) =>
        name === "weak" || (name === "unknown_macro" && suggests(context.tokens[first]!.text, "weak")),
    ),
    alignBytes: Math.max(0, ...alignments.map((alignBytes) => alignBytes ?? 0)) || undefined,
    isDoubtful: hasAttribute(attributes, "unknown_macro") || alignments.includes(undefined),
  };
}

/** Zero asks for nothing. Undefined when the value is unknown, or is no alignment. */
export function alignmentOf(context: Context, attribute: Attribute): number | undefined {
  const [argument] = attribute.arguments;
  if (!argument) return context.unit.target.biggestAlignBytes;
  if (argument.kind === "typeName") return context.unit.layouts.layoutOf(typeOfTypeName(context, argument))?.alignBytes;
  const { value } = typeExpression(context, argument);
  const isPowerOfTwo = value !== undefined && value >= 0n && (value & (value - 1n)) === 0n;
  if (!isPowerOfTwo || value >= 2n ** 32n) return undefined;
  const { isCpp, target } = context.unit;
  // Old G++ drops a larger `alignas` with a warning, having compared its bytes with a limit in bits.
  const isDropped = attribute.name === "alignas" && isCpp && isOldGcc(target) && value > 8 * target.biggestAlignBytes;
  return isDropped ? 0 : Number(value);
}

/**
 * Keil's `__packed` and MSVC's `__declspec(align())` belong to the type wherever they stand. GNU attributes in the
 * same place belong to the declared name, and are ignored if there is none.
 */
export function bindsToType(context: Context, attribute: Attribute): boolean {
  if (attribute.name === "unknown_macro") return true;
  const { text } = context.tokens[attribute.first]!;
  if (attribute.name === "packed") return text !== "packed" && text !== "__packed__" && !/^(__attribute|\[)/.test(text);
  return attribute.name === "aligned" && (text === "__declspec" || text === "align");
}

const modeBytes: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };

/** The size that `mode(QI)` and its kin ask for. */
export function sizeOfMode(context: Context, attribute: Attribute): number | undefined {
  const [argument] = attribute.arguments;
  const mode = argument && context.tokens[argument.first]!.text.replaceAll("_", "");
  if (mode === "pointer") return context.unit.target.pointer.sizeBytes;
  return mode !== undefined && Object.hasOwn(modeBytes, mode) ? modeBytes[mode] : undefined;
}

/** Applies the attributes that make another type of it: `mode` and `vector_size`. */
export function reshaped(context: Context, type: CType, attributes: readonly Attribute[]): CType {
  if (hasAttribute(attributes, "vector_size") || hasAttribute(attributes, "ext_vector_type")) return unsupportedType;
  const mode = attributes.find((attribute) => attribute.name === "mode");
  if (!mode) return type;

  const { layouts, target } = context.unit;
  const sizeBytes = sizeOfMode(context, mode);
  const range = layouts.rangeOf(type);
  const rank = sizeBytes && rankHolding(target, sizeBytes * 8);
  return range && rank ? qualified(integerType(rank, range.isSigned), type) : unsupportedType;
}
