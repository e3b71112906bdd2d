/** The predefined macros that follow from a target's fields, spelled as its compiler spells them. */
import { literalSuffix, maxOf, spellInteger, widthOf } from "./integers.js";
import type { StandardInteger, Target } from "./target.js";
import { hasUnsignedTwin } from "./typedefs.js";

type Macros = Record<string, string>;

export function derivedMacros(target: Target): Macros {
  return { ...sizeMacros(target), ...limitMacros(target), ...floatingMacros(target), ...conventionMacros(target) };
}

function sizeMacros(target: Target): Macros {
  const { integers, floats, typedefs } = target;
  const layouts = {
    SHORT: integers.short,
    INT: integers.int,
    LONG: integers.long,
    LONG_LONG: integers["long long"],
    INT128: integers.int128,
    FLOAT: floats.float,
    DOUBLE: floats.double,
    LONG_DOUBLE: floats["long double"],
    POINTER: target.pointer,
    SIZE_T: integers[target.sizeType.rank],
    PTRDIFF_T: integers[target.ptrdiffType.rank],
    WCHAR_T: integers[target.wcharType.rank],
    WINT_T: integers[typedefs.wint_t!.rank],
  };
  const macros: Macros = { __CHAR_BIT__: "8", __BIGGEST_ALIGNMENT__: `${target.biggestAlignBytes}` };
  for (const [name, layout] of Object.entries(layouts)) {
    if (layout) macros[`__SIZEOF_${name}__`] = `${layout.sizeBytes}`;
  }
  if (target.compiler !== "gcc") macros.__POINTER_WIDTH__ = `${8 * target.pointer.sizeBytes}`;
  return macros;
}

const describedTypedefs = /^(int|size|ptrdiff|wchar|wint|sig_atomic|char\d)/;

function limitMacros(target: Target): Macros {
  const macros: Macros = {};
  const isGcc = target.compiler === "gcc";
  const addLimits = (stem: string, type: StandardInteger, hasWidth: boolean): void => {
    const max = maxOf(target, type);
    macros[`__${stem}_MAX__`] = (isGcc ? `0x${max.toString(16)}` : `${max}`) + literalSuffix(target, type);
    if (hasWidth) macros[`__${stem}_WIDTH__`] = `${widthOf(target, type.rank)}`;
  };
  const stems = { SCHAR: "char", SHRT: "short", INT: "int", LONG: "long", LONG_LONG: "long long" } as const;
  for (const [stem, rank] of Object.entries(stems)) addLimits(stem, { rank, isSigned: true }, true);
  if (!isGcc) macros.__LLONG_WIDTH__ = macros.__LONG_LONG_WIDTH__!;

  for (const [name, type] of Object.entries(target.typedefs)) {
    if (!describedTypedefs.test(name)) continue;
    const stem = name.slice(0, -2).toUpperCase();
    const variants: [string, StandardInteger][] = [[stem, type]];
    if (hasUnsignedTwin(name)) variants.push([`U${stem}`, { ...type, isSigned: false }]);
    for (const [variant, variantType] of variants) {
      macros[`__${variant}_TYPE__`] = compilerSpelling(variantType, isGcc);
      if (!variant.startsWith("CHAR")) addLimits(variant, variantType, !/^U|^INT\d/.test(variant));
      if (!/^U?INT(\d+|MAX)$/.test(variant)) continue;
      const suffix = literalSuffix(target, variantType);
      if (isGcc) macros[`__${variant}_C(c)`] = suffix ? `c ## ${suffix}` : "c";
      else macros[`__${variant}_C_SUFFIX__`] = suffix;
    }
    if (/^(WCHAR|WINT|SIG_ATOMIC)$/.test(stem)) {
      macros[`__${stem}_MIN__`] = type.isSigned ? `(-__${stem}_MAX__ - 1)` : `0${literalSuffix(target, type)}`;
    }
  }
  return macros;
}

/** `long unsigned int` */
function compilerSpelling(type: StandardInteger, isGcc: boolean): string {
  const isSpelledInFull = type.rank.startsWith("long") || (isGcc && type.rank === "short");
  return isSpelledInFull ? `${type.rank} ${type.isSigned ? "" : "unsigned "}int` : spellInteger(type);
}

/** IEEE 754's binary formats, by size. A target with another format lists its macros itself. */
const floatingFormats: Readonly<Record<number, { integers: readonly number[]; values: readonly string[] }>> = {
  4: {
    integers: [24, 6, 9, -125, 128, -37, 38],
    values: ["3.40282347e+38", "1.17549435e-38", "1.19209290e-7", "1.40129846e-45"],
  },
  8: {
    integers: [53, 15, 17, -1021, 1024, -307, 308],
    values: ["1.7976931348623157e+308", "2.2250738585072014e-308", "2.2204460492503131e-16", "4.9406564584124654e-324"],
  },
  16: {
    integers: [113, 33, 36, -16381, 16384, -4931, 4932],
    values: [
      "1.18973149535723176508575932662800702e+4932",
      "3.36210314311209350626267781732175260e-4932",
      "1.92592994438723585305597794258492732e-34",
      "6.47517511943802511092443895822764655e-4966",
    ],
  },
};
const floatingIntegerNames = ["MANT_DIG", "DIG", "DECIMAL_DIG", "MIN_EXP", "MAX_EXP", "MIN_10_EXP", "MAX_10_EXP"];
const floatingValueNames = ["MAX", "MIN", "EPSILON", "DENORM_MIN"];

function floatingMacros({ floats }: Target): Macros {
  const macros: Macros = { __FLT_RADIX__: "2", __DECIMAL_DIG__: "__LDBL_DECIMAL_DIG__" };
  const kinds = [
    ["FLT", floats.float, "F"],
    ["DBL", floats.double, ""],
    ["LDBL", floats["long double"], "L"],
  ] as const;
  for (const [stem, layout, suffix] of kinds) {
    const format = layout && floatingFormats[layout.sizeBytes];
    format?.integers.forEach((value, index) => {
      macros[`__${stem}_${floatingIntegerNames[index]}__`] = value < 0 ? `(${value})` : `${value}`;
    });
    format?.values.forEach((value, index) => (macros[`__${stem}_${floatingValueNames[index]}__`] = value + suffix));
  }
  return macros;
}

/** Each CPU family has names of its own for the byte order: the macro that marks the family, then big and little. */
const byteOrderNames: readonly (readonly [string, string, string])[] = [
  ["__arm__", "__ARMEB__ __ARM_BIG_ENDIAN", "__ARMEL__"],
  ["__thumb__", "__THUMBEB__", "__THUMBEL__"],
  ["__aarch64__", "__AARCH64EB__ __ARM_BIG_ENDIAN", "__AARCH64EL__"],
  ["__mips__", "__MIPSEB__ __MIPSEB _MIPSEB MIPSEB", "__MIPSEL__ __MIPSEL _MIPSEL MIPSEL"],
  ["__XTENSA__", "__XTENSA_EB__", "__XTENSA_EL__"],
  ["__powerpc__", "__BIG_ENDIAN__ _BIG_ENDIAN", "__LITTLE_ENDIAN__ _LITTLE_ENDIAN"],
  ["__clang__", "__BIG_ENDIAN__", "__LITTLE_ENDIAN__"],
];

function conventionMacros(target: Target): Macros {
  const isBig = target.byteOrder === "big";
  const order = isBig ? "__ORDER_BIG_ENDIAN__" : "__ORDER_LITTLE_ENDIAN__";
  const macros: Macros = {
    __ORDER_LITTLE_ENDIAN__: "1234",
    __ORDER_BIG_ENDIAN__: "4321",
    __ORDER_PDP_ENDIAN__: "3412",
    __BYTE_ORDER__: order,
  };
  const has = (name: string): boolean => name in target.macros;
  const setIf = (condition: boolean, names: string): void => {
    if (condition) for (const name of names.split(" ")) macros[name] = "1";
  };
  for (const [family, big, little] of byteOrderNames) setIf(has(family), isBig ? big : little);
  if (target.compiler === "gcc") macros.__FLOAT_WORD_ORDER__ = order;
  setIf(!target.charIsSigned, target.compiler === "msvc" ? "__CHAR_UNSIGNED__ _CHAR_UNSIGNED" : "__CHAR_UNSIGNED__");
  setIf(target.compiler !== "gcc" && !target.wcharType.isSigned, "__WCHAR_UNSIGNED__");
  setIf(target.pointer.sizeBytes === 8 && widthOf(target, "long") === 64, "__LP64__ _LP64");
  if (has("__arm__") || has("__aarch64__")) {
    macros.__ARM_SIZEOF_MINIMAL_ENUM = target.shortEnums ? "1" : "4";
    macros.__ARM_SIZEOF_WCHAR_T = `${widthOf(target, target.wcharType.rank) / 8}`;
    setIf(has("__aarch64__") || target.unalignedAccess !== "traps", "__ARM_FEATURE_UNALIGNED");
  }
  return macros;
}
