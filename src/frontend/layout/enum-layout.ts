/** The type that each compiler gives an enum. */
import type { Language } from "../../files/language.js";
import { rankHolding, standardRanks, widthOf } from "../../targets/integers.js";
import type { Abi } from "../../targets/abi.js";
import type { IntegerRank } from "../../targets/target.js";
import { makeType } from "../types/make-type.js";
import type { BoolType, EnumAttribute, IntegerType } from "../types/types.js";

export interface EnumShape {
  /** The least and greatest enumerator as written; both zero where there is none. */
  readonly min: bigint;
  readonly max: bigint;
  readonly attributes: readonly EnumAttribute[];
  readonly fixedType: IntegerType | BoolType | undefined;
}

interface EnumLayout {
  readonly underlying: IntegerType | BoolType;
  /** Set where `aligned` takes effect. */
  readonly alignBytes: number | undefined;
}

export function chooseEnumLayout(target: Abi, language: Language, shape: EnumShape): EnumLayout {
  const attributes = attributesInEffect(target, shape.attributes);
  const underlying = shape.fixedType ?? chooseUnderlying(target, language, shape, attributes);
  return { underlying, alignBytes: chooseAlignment(target, language, underlying, attributes) };
}

/** The bits that hold every value from `min` to `max`, with a sign bit if `min` is negative. */
export function bitsToHold(min: bigint, max: bigint): number {
  const magnitudeBits = (value: bigint): number => (value > 0n ? value.toString(2).length : 0);
  return min < 0n ? 1 + Math.max(magnitudeBits(~min), magnitudeBits(max)) : Math.max(1, magnitudeBits(max));
}

/** From version 8, GCC takes `packed` and `aligned` to conflict, and drops whichever comes second. */
function attributesInEffect(target: Abi, attributes: readonly EnumAttribute[]): readonly EnumAttribute[] {
  if (target.compiler !== "gcc" || target.compilerMajorVersion < 8) return attributes;
  const first = attributes.find(({ name }) => name !== "mode");
  return attributes.filter(({ name }) => name === "mode" || name === first?.name);
}

function chooseUnderlying(
  target: Abi,
  language: Language,
  { min, max }: EnumShape,
  attributes: readonly EnumAttribute[],
): IntegerType {
  const mode = attributes.findLast((attribute) => attribute.name === "mode");
  const sign = min < 0n || target.enumsAreInt ? "signed" : "unsigned";
  if (mode) return makeType({ kind: "integer", rank: rankHolding(target, 8 * mode.sizeBytes) ?? "long long", sign });
  if (target.enumsAreInt) return makeType({ kind: "integer", rank: "int", sign });

  const isShort = target.shortEnums || attributes.some(({ name }) => name === "packed");
  const bits = bitsToHold(min, max);
  const candidates = standardRanks.slice(isShort ? 0 : standardRanks.indexOf("int"));
  const lowest: IntegerRank = candidates.find((rank) => widthOf(target, rank) >= bits) ?? "long long";
  if (target.enumsPreferSigned && bits < widthOf(target, lowest))
    return makeType({ kind: "integer", rank: lowest, sign: "signed" });
  // Where `short` is as wide as `int`, GCC's C front end alone takes `int`.
  const prefersInt = target.compiler === "gcc" && language.name === "c";
  return makeType({ kind: "integer", rank: prefersInt ? rankHolding(target, widthOf(target, lowest))! : lowest, sign });
}

function chooseAlignment(
  target: Abi,
  language: Language,
  underlying: IntegerType | BoolType,
  attributes: readonly EnumAttribute[],
): number | undefined {
  const wanted = Math.max(0, ...attributes.map((attribute) => ("alignBytes" in attribute ? attribute.alignBytes : 0)));
  if (wanted === 0) return undefined;
  if (target.compiler !== "gcc") return wanted;
  // GCC once honoured the attribute in C only, and now does in C++ only. It never lowers an alignment.
  if ((language.name === "c") !== isOldGcc(target)) return undefined;
  const natural = underlying.kind === "bool" ? target.bool : target.integers[underlying.rank]!;
  return wanted >= (natural.preferredAlignBytes ?? natural.alignBytes) ? wanted : undefined;
}

/** Before version 6, GCC also pads an aligned enum to a multiple of its alignment. */
export function isOldGcc(target: Abi): boolean {
  return target.compiler === "gcc" && target.compilerMajorVersion < 6;
}
