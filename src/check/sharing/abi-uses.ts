/**
 * Which parts of an ABI a declaration's types can depend on. Two targets that differ only in the size of an enum, say,
 * have the same typed tree for C that leads to no enum.
 */
import { memoised } from "../../base/memoised.js";
import type { Language } from "../../files/language.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { Token } from "../../frontend/preprocess/token.js";
import type { Abi } from "../../targets/abi.js";
import { digestOfText } from "./digests.js";

type Tokens = readonly Token[];

const has = (tokens: Tokens, pattern: RegExp): boolean =>
  tokens.some(({ kind, text }) => kind === "identifier" && pattern.test(text));

const isLiteral = ({ kind }: Token): boolean => kind === "string" || kind === "character";

/** How each feature shows in a declaration. A built-in function may take or return any type, so it counts for all. */
const features = {
  plainChar: (tokens: Tokens) =>
    has(tokens, /^__(func|FUNCTION|PRETTY_FUNCTION)__$|^__int8$/) ||
    tokens.some(
      (token, at) => isLiteral(token) || (token.text === "char" && !/signed/.test(tokens[at - 1]?.text ?? "")),
    ),
  wideLiteral: (tokens: Tokens) => tokens.some((token) => isLiteral(token) && /^\w/.test(token.text)),
  enum: (tokens: Tokens) => has(tokens, /^enum$/),
  rareFloat: (tokens: Tokens) =>
    (has(tokens, /^double$/) && has(tokens, /^long$/)) ||
    has(tokens, /^(_Float|__float|__fp16|_*mode_*$)/) ||
    tokens.some(({ kind, text }) => kind === "number" && /[.ep].*[lq]$|f\d+x?$/i.test(text)),
  bitField: (tokens: Tokens) => has(tokens, /^(struct|union)$/) && tokens.some(({ text }) => text === ":"),
  aligned: (tokens: Tokens) => has(tokens, /align/i),
  atomic: (tokens: Tokens) => has(tokens, /^_Atomic$/),
  bitInt: (tokens: Tokens) =>
    has(tokens, /^_BitInt$/) || tokens.some(({ kind, text }) => kind === "number" && /wb/i.test(text)),
};

type Feature = keyof typeof features;

/**
 * `always` for a field that any code may depend on. One with no features plays no part in a typed tree: the rules have their
 * own target's, and the analysis notes when it reads one.
 */
const dependsOn: Readonly<Record<keyof Abi, "always" | readonly Feature[]>> = {
  compiler: "always",
  integers: "always",
  bool: "always",
  pointer: "always",
  sizeType: "always",
  ptrdiffType: "always",
  packsStructs: "always",
  packBytes: "always",
  enumsAreInt: "always",
  charIsSigned: ["plainChar"],
  wcharType: ["wideLiteral"],
  char16Type: ["wideLiteral"],
  char32Type: ["wideLiteral"],
  shortEnums: ["enum"],
  enumsPreferSigned: ["enum"],
  compilerMajorVersion: ["enum"],
  floats: ["rareFloat"],
  bitFields: ["bitField"],
  biggestAlignBytes: ["aligned", "bitField"],
  atomicAlignBytes: ["atomic"],
  macros: ["bitInt"],
  // One by one, in `digestOfUses`.
  typedefs: [],
  // The built-in headers spell it out.
  vaList: [],
  byteOrder: [],
  bareMetal: [],
  heapAlignBytes: [],
};

const digestOfValue = (value: unknown): number => digestOfText(JSON.stringify([value]));

const digestsOf = memoised((abi: Abi) => {
  const valuesOf = (passes: (uses: "always" | readonly Feature[]) => boolean): unknown[] =>
    Object.entries(dependsOn).flatMap(([field, uses]) => (passes(uses) ? [abi[field as keyof Abi]] : []));
  const { floats, bitFields } = abi;
  const byFeature = (Object.keys(features) as Feature[]).map(
    (feature) => [feature, digestOfValue(valuesOf((uses) => uses !== "always" && uses.includes(feature)))] as const,
  );
  return {
    whole: digestOfValue(abi),
    core: digestOfValue([valuesOf((uses) => uses === "always"), floats.float, floats.double, bitFields === "msvc"]),
    byFeature: new Map(byFeature),
  };
});

/** Equal for two ABIs on which some code may be alike. C++ makes types that no token shows, so there all of it counts. */
export function digestOfCore(abi: Abi, language: Language): number {
  return digestsOf(abi)[language.name === "c" ? "core" : "whole"];
}

const usesOf = memoised(({ tokens, identifiers }: TopLevelItem) => {
  const names = [...identifiers];
  const callsBuiltIn = names.some((name) => /^__(builtin|atomic|sync)_/.test(name));
  return {
    shown: (Object.keys(features) as Feature[]).filter((feature) => callsBuiltIn || features[feature](tokens)),
    typedefs: callsBuiltIn ? undefined : names.flatMap((name) => (name.endsWith("_t") ? name.replace(/^u/, "") : [])),
  };
});

/** Of the fields beyond the core that this one item depends on. */
export function digestOfUses(item: TopLevelItem, abi: Abi): number {
  const { shown, typedefs } = usesOf(item);
  const { byFeature } = digestsOf(abi);
  const named = (typedefs ?? Object.keys(abi.typedefs)).flatMap((name) => abi.typedefs[name] ?? []);
  return shown.length + named.length === 0 ? 0 : digestOfValue([shown.map((each) => byFeature.get(each)), named]);
}
