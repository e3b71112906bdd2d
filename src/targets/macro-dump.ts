/** The output of `cc -dM -E`. */
import { derivedMacros } from "./derived-macros.js";
import type { Target } from "./target.js";

/** By name, with the parameters of a function-like macro: `__INT8_C(c)`. */
export function parseMacroDump(text: string): Record<string, string> {
  const definitions = text.matchAll(/^[ \t]*#[ \t]*define[ \t]+([A-Za-z_]\w*(?:\([^)\r\n]*\))?)[ \t]*(.*?)[ \t]*$/gm);
  return Object.fromEntries([...definitions].map(([, name, value]) => [name!, value!]));
}

/** These depend on the language or the moment, not on the target. */
const situational =
  /^(__STDC(_HOSTED|_VERSION)?__|__cplusplus|__cpp_.*|__STRICT_ANSI__|__GNUC_.*_INLINE__|__GNUG__|_STDC_PREDEF_H|__(DATE|TIME|TIMESTAMP)__)$/;

/** Hundreds of macros for fixed-point, decimal and interchange types and for Clang's own headers, which we do not read. */
const unread = new RegExp(
  "^__(U?(S|L|LL)?(FRACT|ACCUM)_|U?[QHSDT][QA]_[FI]BIT|DEC(32|64|128|_EVAL)|B?FLT(16|32|64|128)X?_|.*_FMT[a-zA-Z]__|" +
    "(FLT|DBL|LDBL)_(HAS_|NORM_MAX|IS_IEC)|OPENCL_|MEMORY_SCOPE_|FPCLASS_|CLANG_ATOMIC_|OBJC_|UINT(MAX|PTR)_WIDTH)",
);

/** What a target file has to list: the compiler's macros, less those that the target's fields already give. */
export function macrosToKeep(dump: Readonly<Record<string, string>>, target: Target): Record<string, string> {
  const derived = derivedMacros({ ...target, macros: dump });
  const isImplied = (name: string, value: string): boolean => {
    // Compilers print floating limits to differing lengths, so the format is told by its precision.
    const precision = `__${/^__(FLT|DBL|LDBL)_/.exec(name)?.[1] ?? (name === "__DECIMAL_DIG__" ? "LDBL" : "")}_MANT_DIG__`;
    return name in derived && (precision in dump ? derived[precision] === dump[precision] : derived[name] === value);
  };
  const kept = Object.entries(dump).filter(
    ([name, value]) => !situational.test(name) && !unread.test(name) && !isImplied(name, value),
  );
  return Object.fromEntries(kept.sort(([left], [right]) => (left < right ? -1 : 1)));
}
