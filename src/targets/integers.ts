/** The standard integer types of a target: their spellings, widths and limits. */
import type { IntegerRank, StandardInteger, Target } from "./target.js";

type IntegerSizes = Pick<Target, "integers">;

export const standardRanks = ["char", "short", "int", "long", "long long"] as const satisfies IntegerRank[];

/** Zero for `__int128` where the target has none. */
export function widthOf(target: IntegerSizes, rank: IntegerRank): number {
  return 8 * (target.integers[rank]?.sizeBytes ?? 0);
}

export function maxOf(target: IntegerSizes, { rank, isSigned }: StandardInteger): bigint {
  return (1n << BigInt(widthOf(target, rank) - (isSigned ? 1 : 0))) - 1n;
}

/** The narrowest type with at least that many bits. Among equals GCC takes `int`, then the lowest rank. */
export function rankHolding(target: IntegerSizes, bits: number): IntegerRank | undefined {
  const narrowest = [...standardRanks, "int128" as const].find((rank) => widthOf(target, rank) >= bits);
  return narrowest && widthOf(target, narrowest) === widthOf(target, "int") ? "int" : narrowest;
}

export function spellInteger({ rank, isSigned }: StandardInteger): string {
  const name = rank === "int128" ? "__int128" : rank;
  return !isSigned ? `unsigned ${name}` : rank === "char" ? "signed char" : name;
}

/** Reads `unsigned long` or `long unsigned int`. Plain `char` counts as signed. */
export function parseInteger(spelling: string): StandardInteger | undefined {
  const words = spelling.trim().split(/\s+/);
  const signs = words.filter((word) => word === "signed" || word === "unsigned");
  const rest = words.filter((word) => !signs.includes(word as "signed")).sort();
  const name = rest.join(" ").replace(/^int (?=long|short)/, "") || "int";
  const rank = standardRanks.find((candidate) => candidate === name);
  return rank && signs.length <= 1 ? { rank, isSigned: signs[0] !== "unsigned" } : undefined;
}

/** The suffix that gives a literal the type that a value of this type is promoted to. */
export function literalSuffix(target: IntegerSizes, { rank, isSigned }: StandardInteger): string {
  const staysUnsigned = !isSigned && widthOf(target, rank) >= widthOf(target, "int");
  return (staysUnsigned ? "U" : "") + (rank === "long" ? "L" : rank === "long long" ? "LL" : "");
}
