/** The sizes and ranges of types that have no members. */
import type { Abi } from "../../targets/abi.js";
import type { ScalarLayout } from "../../targets/target.js";
import type { BitIntType, CType, EnumType } from "../types/types.js";
import { isOldGcc } from "./enum-layout.js";
import type { IntegerRange } from "./layout.js";
import { roundUp } from "./members.js";

export function scalarLayoutOf(target: Abi, type: CType): ScalarLayout | undefined {
  switch (type.kind) {
    case "bool":
      return target.bool;
    case "integer":
      return target.integers[type.rank];
    case "bitInt":
      return bitIntLayout(target, type);
    case "floating": {
      const part = target.floats[type.rank];
      return part && type.isComplex ? { ...part, sizeBytes: 2 * part.sizeBytes } : part;
    }
    case "pointer":
      return target.pointer;
    case "enum":
      return enumLayout(target, type);
    default:
      return undefined;
  }
}

function bitIntLayout(target: Abi, { widthBits }: BitIntType): ScalarLayout {
  const bytes = Math.ceil(widthBits / 8);
  // The 64-bit Arm ABI builds a wide one from units of 128 bits, and every other from units of 64.
  const unit = ("__aarch64__" in target.macros && target.integers.int128) || target.integers["long long"];
  const alignBytes = Math.min(powerOfTwoAbove(bytes), unit.alignBytes);
  return { sizeBytes: roundUp(bytes, alignBytes), alignBytes };
}

function enumLayout(target: Abi, { declaration: { underlying, alignBytes } }: EnumType): ScalarLayout | undefined {
  const layout = underlying && scalarLayoutOf(target, underlying);
  if (!layout || alignBytes === undefined) return layout;
  return { sizeBytes: isOldGcc(target) ? roundUp(layout.sizeBytes, alignBytes) : layout.sizeBytes, alignBytes };
}

/** An atomic object is aligned to its size, so that one instruction can reach it. Clang pads it to get there. */
export function atomicLayout(target: Abi, plain: ScalarLayout): ScalarLayout {
  const sizeBytes = powerOfTwoAbove(plain.sizeBytes);
  if (target.compiler !== "gcc")
    return sizeBytes <= target.atomicAlignBytes ? { sizeBytes, alignBytes: sizeBytes } : plain;
  if (sizeBytes !== plain.sizeBytes || sizeBytes > 16) return plain;
  return { sizeBytes, alignBytes: Math.max(plain.alignBytes, Math.min(sizeBytes, target.atomicAlignBytes)) };
}

function powerOfTwoAbove(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(value, 1)));
}

export function integerRangeOf(target: Abi, type: CType): IntegerRange | undefined {
  switch (type.kind) {
    case "bool":
      return rangeOfWidth(1, false);
    case "integer": {
      const layout = target.integers[type.rank];
      const isSigned = type.sign === "plain" ? target.charIsSigned : type.sign === "signed";
      return layout && rangeOfWidth(8 * layout.sizeBytes, isSigned);
    }
    case "bitInt":
      return rangeOfWidth(type.widthBits, type.sign === "signed");
    case "enum":
      return type.declaration.underlying && integerRangeOf(target, type.declaration.underlying);
    default:
      return undefined;
  }
}

const ranges = new Map<number, IntegerRange>();

/** The values of an integer or bit-field that is at least one bit wide. */
export function rangeOfWidth(widthBits: number, isSigned: boolean): IntegerRange {
  const key = isSigned ? -widthBits : widthBits;
  let range = ranges.get(key);
  if (!range) {
    const end = 1n << BigInt(isSigned ? widthBits - 1 : widthBits);
    range = { widthBits, isSigned, min: isSigned ? -end : 0n, max: end - 1n };
    if (widthBits <= 128) ranges.set(key, range);
  }
  return range;
}

/** What is left of a value once it is stored in an integer with this range. */
export function wrapInto({ widthBits, isSigned }: IntegerRange, value: bigint): bigint {
  return isSigned ? BigInt.asIntN(widthBits, value) : BigInt.asUintN(widthBits, value);
}
