import {
  codeUnitsOf,
  type IntegerLiteral,
  type LiteralPrefix,
  parseIntegerLiteral,
  prefixOf,
  type UnitBits,
} from "../../preprocess/literals.js";
import type { Language } from "../../../files/language.js";
import { entryOf } from "../../../base/maps.js";
import { memoised } from "../../../base/memoised.js";
import type { SyntaxNode } from "../../parse/tree.js";
import type { Abi } from "../../../targets/abi.js";
import type { FloatingRank } from "../../../targets/target.js";
import { firstTypeHolding } from "../arithmetic-types.js";
import {
  arrayOf,
  charType,
  floatingType,
  integerType,
  intType,
  qualified,
  standardInteger,
  unsupportedType,
} from "../basic-types.js";
import { wrapped } from "../constants.js";
import type { Context, UnitContext } from "../context.js";
import { wideCharacterType } from "../declarations/specifiers.js";
import { makeType, typeWith } from "../make-type.js";
import { literal, opaque } from "../nodes.js";
import type { Expression } from "../tree.js";
import type { CType, IntegerType } from "../types.js";

const floatingLiteral = /^(?:0x[\da-f.']+p[+-]?\d+|[\d.']+(?:e[+-]?\d+)?)(f|l|q|f16|f32|f64|f128|)$/i;
const floatingSuffixes: Readonly<Record<string, FloatingRank>> = {
  "": "double",
  f: "float",
  l: "long double",
  q: "float128",
  f16: "half",
  f32: "float",
  f64: "double",
  f128: "float128",
};

export function typeNumber(context: Context, at: SyntaxNode): Expression {
  const { text } = context.tokens[at.first]!;
  const integer = integerOf(context.unit, text);
  if (integer) return literal(context, at, "integer", integer.type, integer.value);
  const suffix = floatingLiteral.exec(text)?.[1]?.toLowerCase();
  if (suffix === undefined) return opaque(context, at, [], unsupportedType);
  return literal(context, at, "floating", floatingType(floatingSuffixes[suffix]!), undefined);
}

type TypedInteger = Pick<Expression, "type" | "value">;

const mostIntegersKept = 10_000;
const integersByLanguage = memoised((_target: Abi) => new Map<string, Map<string, TypedInteger>>());

/** The table that all the units of a target and a language share. */
export function integerLiteralsOf(target: Abi, { name, year }: Language): Map<string, TypedInteger> {
  return entryOf(integersByLanguage(target), `${name} ${year}`, () => new Map());
}

function integerOf(unit: UnitContext, text: string): TypedInteger | undefined {
  const known = unit.integerLiterals;
  let typed = known.get(text);
  const integer = typed ? undefined : parseIntegerLiteral(text);
  if (integer) {
    const type = integerLiteralType(unit, integer);
    typed = { type, value: wrapped(unit, integer.value, type) };
    if (known.size < mostIntegersKept) known.set(text, typed);
  }
  return typed;
}

function integerLiteralType(unit: UnitContext, integer: IntegerLiteral): CType {
  const { value, isUnsigned, isDecimal, longCount, suffix } = integer;
  if (/z/i.test(suffix)) return standardInteger(isUnsigned ? unit.target.sizeType : unit.target.ptrdiffType);
  if (/wb/i.test(suffix)) {
    const widthBits = value.toString(2).length + (isUnsigned ? 0 : 1);
    return makeType({ kind: "bitInt", widthBits, sign: isUnsigned ? "unsigned" : "signed" });
  }

  const isC89 = !unit.isCpp && unit.language.year < 1999;
  const candidates = (["int", "long", "long long"] as const).slice(longCount).flatMap((rank) => {
    if (isUnsigned) return [integerType(rank, false)];
    const mayBeUnsigned = !isDecimal || (isC89 && rank !== "int");
    return mayBeUnsigned ? [integerType(rank, true), integerType(rank, false)] : [integerType(rank, true)];
  });
  // For a decimal past `long long`, Clang turns to the unsigned type and GCC to a wider one.
  const lastResort = unit.target.compiler === "gcc" ? integerType("int128", true) : integerType("long long", false);
  return firstTypeHolding(unit.layouts, [...candidates, lastResort], value, value) ?? unsupportedType;
}

export function typeCharacter(context: Context, at: SyntaxNode): Expression {
  const { unit } = context;
  const { text } = context.tokens[at.first]!;
  const prefix = prefixOf(text);
  const element = codeUnitType(unit, prefix);
  const units = codeUnitsOf(text, unitBitsOf(unit, element));
  if (prefix === "" && units.length > 1) {
    const packed = units.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
    return literal(context, at, "character", intType, wrapped(unit, packed, intType));
  }
  const value = units.length === 1 ? wrapped(unit, BigInt(units[0]!), element) : undefined;
  return literal(context, at, "character", prefix === "" && !unit.isCpp ? intType : element, value);
}

export function typeString(context: Context, at: SyntaxNode): Expression {
  const { unit } = context;
  const plainLength = at.first === at.last ? plainLengthOf(context.tokens[at.first]!.text) : undefined;
  if (plainLength !== undefined) {
    const type = entryOf(unit.stringTypes, plainLength, () =>
      arrayOf(qualified(charType, { isConst: unit.isCpp }), BigInt(plainLength + 1)),
    );
    return literal(context, at, "string", type, undefined);
  }
  const pieces = context.tokens.slice(at.first, at.last + 1);
  const element = codeUnitType(unit, pieces.map(({ text }) => prefixOf(text)).find(Boolean) ?? "");
  const unitBits = unitBitsOf(unit, element);
  const length = pieces.reduce((sum, { text }) => sum + (plainLengthOf(text) ?? codeUnitsOf(text, unitBits).length), 1);
  const type = arrayOf(qualified(element, { isConst: unit.isCpp }), BigInt(length));
  // An unknown macro between the pieces, such as `PRIu32` without its header, adds an unknown length.
  const isWhole = pieces.every(({ kind }) => kind === "string");
  return literal(
    context,
    at,
    "string",
    isWhole ? type : typeWith(type, { length: undefined, hasUnknownLength: true }),
    undefined,
  );
}

/** Nearly all strings are ASCII with no escape but `\n` and its like, and need no decoding. */
function plainLengthOf(text: string): number | undefined {
  const plain = text.includes("\\") ? text.replace(/\\[nrt"\\]/g, " ") : text;
  return /^"[ -[\]-~]*"$/.test(plain) ? plain.length - 2 : undefined;
}

function codeUnitType(unit: UnitContext, prefix: LiteralPrefix): IntegerType {
  switch (prefix) {
    case "":
      return charType;
    case "u8":
      return unit.language.year >= 2020 ? wideCharacterType(unit, "char8_t") : charType;
    case "L":
      return wideCharacterType(unit, "wchar_t");
    case "u":
      return wideCharacterType(unit, "char16_t");
    case "U":
      return wideCharacterType(unit, "char32_t");
  }
}

function unitBitsOf(unit: UnitContext, element: IntegerType): UnitBits {
  return (unit.layouts.layoutOf(element)?.sizeBits ?? 8) as UnitBits;
}
