import type { Token } from "../preprocess/token.js";
import type { Language } from "../../files/language.js";

/**
 * A token's part in the syntax. For a punctuator or a keyword it is the one standard spelling, so `__const__` is
 * `const` and `bitand` is `&`. The other tokens fall into classes, written in angle brackets.
 */
export type Terminal = string;

export const NAME = "<name>";
export const NUMBER = "<number>";
export const CHARACTER = "<character>";
export const STRING = "<string>";
/** A keyword with no bearing on types or layout, such as `inline` or `__cdecl`. */
export const IGNORED = "<ignored>";
/** A vendor's keyword that acts as an attribute. */
export const VENDOR = "<vendor>";
/** A type that we do not model, such as `_Decimal32` or `__sbit`. */
export const EXOTIC_TYPE = "<exotic type>";

export function wordsOf(text: string): string[] {
  return text.trim().split(/\s+/);
}

function allAs<T>(meaning: T, spellings: string): [string, T][] {
  return wordsOf(spellings).map((spelling) => [spelling, meaning]);
}

function asSpelled(spellings: string): [string, Terminal][] {
  return wordsOf(spellings).map((spelling) => [spelling, spelling]);
}

interface VendorWord {
  readonly attribute: string;
  /** It may be followed by a number or by brackets: `__at 0x20`, `__align(4)`. */
  readonly takesArgument: boolean;
}

const addressSpace = { attribute: "address_space", takesArgument: false };

/** The keywords of IAR, Keil, MSVC, XC, SDCC, TI and avr-gcc that say something about an object. */
export const vendorKeywords: ReadonlyMap<string, VendorWord> = new Map([
  ...allAs({ attribute: "packed", takesArgument: false }, "__packed __pack _Packed"),
  ...allAs({ attribute: "noreturn", takesArgument: false }, "_Noreturn __noreturn"),
  ...allAs({ attribute: "weak", takesArgument: false }, "__weak"),
  ...allAs({ attribute: "unaligned", takesArgument: false }, "__unaligned _unaligned"),
  ...allAs({ attribute: "aligned", takesArgument: true }, "__align __aligned"),
  ...allAs({ attribute: "at", takesArgument: true }, "__at _at_"),
  ...allAs({ attribute: "section", takesArgument: true }, "__section"),
  ...allAs({ attribute: "interrupt", takesArgument: true }, "__interrupt __using __svc __swi __svc_indirect __trap"),
  ...allAs({ attribute: "registers", takesArgument: true }, "__global_reg __preserves_regs"),
  ...allAs({ attribute: "address_space", takesArgument: true }, "__based"),
  ...allAs(
    addressSpace,
    `__far __near __huge _far _near _huge __tiny __ptr32 __ptr64 __memx __eds__ __psv__ __prog__ __flash __flash1
     __flash2 __flash3 __flash4 __flash5 __farflash __hugeflash __tinyflash __eeprom __generic __xdata __idata __pdata
     __bdata __data16 __data20 __data24 __rom __ram __seg_fs __seg_gs __far_func __near_func`,
  ),
]);

/** Keywords of some compilers that are ordinary names elsewhere. They count only where a name makes no sense. */
export const contextualWords: ReadonlyMap<string, string> = new Map([
  ...allAs("address_space", "far near huge code data xdata idata pdata bdata rom ram eeprom __code __data"),
  ...allAs("interrupt", "interrupt using reentrant high_priority low_priority"),
  ...allAs("persistent", "persistent"),
  ...allAs("virtual", "override final"),
]);

const arithmeticTypes = `void char short int long signed unsigned float double _Complex __int8 __int16 __int32 __int64
  __int128 _Float16 _Float32 _Float64 _Float128`;
const cppCharacterTypes = "wchar_t char16_t char32_t";

export const typeKeywords: ReadonlySet<Terminal> = new Set([
  ...wordsOf(`${arithmeticTypes} ${cppCharacterTypes} char8_t bool __auto_type`),
  EXOTIC_TYPE,
]);
/** Type specifiers that are followed by an operand in brackets. */
export const typeOperators: ReadonlySet<Terminal> = new Set(wordsOf("typeof typeof_unqual decltype _BitInt"));
export const tagKeywords: ReadonlySet<Terminal> = new Set(wordsOf("struct union class enum"));
export const qualifierKeywords: ReadonlySet<Terminal> = new Set(["const", "volatile", "_Atomic", IGNORED]);
export const storageKeywords: ReadonlySet<Terminal> = new Set(
  wordsOf("typedef extern static auto constexpr virtual friend explicit typename"),
);
export const attributeKeywords: ReadonlySet<Terminal> = new Set(["__attribute__", "__declspec", "alignas", VENDOR]);
export const specifierKeywords: ReadonlySet<Terminal> = new Set(
  [typeKeywords, typeOperators, tagKeywords, qualifierKeywords, storageKeywords, attributeKeywords].flatMap((set) => [
    ...set,
  ]),
);
export const accessKeywords: ReadonlySet<Terminal> = new Set(wordsOf("public protected private"));
export const namedCasts: ReadonlySet<Terminal> = new Set(
  wordsOf("static_cast reinterpret_cast const_cast dynamic_cast"),
);

const common: [string, Terminal][] = [
  ...asSpelled(`${arithmeticTypes} struct union enum const volatile _Atomic typedef extern static auto __auto_type
    _BitInt _Generic sizeof if else switch case default while do for goto break continue return __label__
    __builtin_offsetof __builtin_va_arg __builtin_types_compatible_p __finally __leave __except`),
  ...allAs("bool", "_Bool"),
  ...allAs("signed", "__signed __signed__"),
  ...allAs("_Complex", "__complex __complex__"),
  ...allAs("_Float128", "__float128"),
  ...allAs("const", "__const __const__"),
  ...allAs("volatile", "__volatile __volatile__"),
  ...allAs("typeof", "__typeof __typeof__"),
  ...allAs("typeof_unqual", "__typeof_unqual __typeof_unqual__"),
  ...allAs("alignas", "_Alignas"),
  ...allAs("alignof", "_Alignof __ALIGNOF__"),
  ...allAs("__alignof__", "__alignof __alignof__ _alignof"),
  ...allAs("static_assert", "_Static_assert static_assert"),
  ...allAs("__attribute__", "__attribute __attribute__"),
  ...allAs("__declspec", "__declspec _declspec"),
  ...allAs("asm", "__asm __asm__ _asm"),
  // CMSIS's name for it, whose header is seldom in the repository.
  ...allAs("asm", "__ASM"),
  ...allAs("__endasm", "__endasm _endasm"),
  ...allAs("try", "__try"),
  ...allAs("__real__", "__real __real__ __imag __imag__"),
  ...allAs(
    EXOTIC_TYPE,
    `_Decimal32 _Decimal64 _Decimal128 _Float32x _Float64x __float80 __ibm128 __fp16 __bf16 _Imaginary _Accum _Fract
     _Sat __int20 __int24 __uint24 __sbit __sfr __sfr16 __sfr32`,
  ),
  ...allAs(
    IGNORED,
    `register inline __inline __inline__ _inline __forceinline _Thread_local __thread __restrict
     __restrict__ __extension__ _Nonnull _Nullable _Null_unspecified __cdecl _cdecl __stdcall _stdcall __fastcall
     __thiscall __vectorcall __clrcall __w64 __sptr __uptr __irq __fiq __arm __thumb __interwork __nested __task
     __monitor __ramfunc __root __no_init __intrinsic __stackless __naked __pure __softfp __value_in_regs
     __reentrant __critical __banked __nonbanked __persistent __ro_placement __regvar __cregister`,
  ),
  ...allAs(VENDOR, [...vendorKeywords.keys()].join(" ")),
];

const sinceC23 = [...asSpelled("bool true false nullptr constexpr alignas alignof"), ...allAs(IGNORED, "thread_local")];

const cpp: [string, Terminal][] = [
  ...sinceC23,
  ...asSpelled(`${cppCharacterTypes} ${[...namedCasts, ...accessKeywords].join(" ")} class namespace using template
    typename virtual friend explicit operator this new delete throw try catch noexcept typeid decltype asm`),
  ...allAs("decltype", "__decltype"),
  ...allAs(IGNORED, "mutable"),
  ...Object.entries({ and: "&&", or: "||", not: "!", not_eq: "!=", bitand: "&", bitor: "|", xor: "^", compl: "~" }),
  ...Object.entries({ and_eq: "&=", or_eq: "|=", xor_eq: "^=" }),
];

const sinceCpp20: [string, Terminal][] = [
  ...asSpelled("char8_t concept requires co_await co_yield"),
  ...allAs("return", "co_return"),
  ...allAs("constexpr", "consteval"),
  ...allAs(IGNORED, "constinit"),
];

/** What of a language's standard matters to its syntax. Equal dialects are the same object. */
export interface Dialect {
  readonly key: string;
  readonly isCpp: boolean;
  /** `auto x = 1` deduces a type. */
  readonly deducesAuto: boolean;
  readonly keywords: ReadonlyMap<string, Terminal>;
}

const dialects = new Map<string, Dialect>();

export function dialectOf({ name, year, gnu }: Language): Dialect {
  const key = `${name} ${year} ${gnu}`;
  let dialect = dialects.get(key);
  if (!dialect) {
    const isCpp = name === "c++";
    const isC23 = !isCpp && year >= 2023;
    const keywords = new Map([
      ...common,
      ...(gnu ? asSpelled("typeof asm") : []),
      ...(!isCpp && year >= 1999 ? allAs(IGNORED, "restrict") : []),
      ...(isC23 ? [...sinceC23, ...asSpelled("typeof typeof_unqual")] : []),
      ...(isCpp ? cpp : []),
      ...(isCpp && year >= 2020 ? sinceCpp20 : []),
    ]);
    dialect = { key, isCpp, deducesAuto: isCpp || isC23, keywords };
    dialects.set(key, dialect);
  }
  return dialect;
}

// A C library's members and a linker script's symbols are sometimes spelled like another vendor's keywords.
const alsoNames = new Set(
  wordsOf(`__align __at __section __trap __using __rom __ram __flash __eeprom __generic __data16 __xdata __root __task
    __arm __thumb __irq __nested __monitor __pack __tiny _far _near __sfr`),
);

export function terminalsOf(tokens: readonly Token[], dialect: Dialect): Terminal[] {
  const terminals = new Array<Terminal>(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const terminal = token.kind === "punctuator" ? token.text : terminalOf(token, dialect);
    const isVendors = terminal === VENDOR || terminal === IGNORED || terminal === EXOTIC_TYPE;
    terminals[index] = isVendors && isUsedAsName(tokens, index) ? NAME : terminal;
  }
  return terminals;
}

function isUsedAsName(tokens: readonly Token[], index: number): boolean {
  if (!alsoNames.has(tokens[index]!.text)) return false;
  const next = tokens[index + 1];
  const modifiesNext = next?.kind !== "punctuator" || next.text === "*" || next.text === "(";
  return !modifiesNext && !(tokens[index - 1]?.text === ")" && (next.text === ";" || next.text === "{"));
}

function terminalOf(token: Token, dialect: Dialect): Terminal {
  switch (token.kind) {
    case "identifier":
      return dialect.keywords.get(token.text) ?? NAME;
    case "number":
      return NUMBER;
    case "character":
      return CHARACTER;
    case "string":
      return STRING;
    default:
      return token.text;
  }
}
