/** What C, POSIX and vendors promise of the names that they define, from `models/standard-names.json`. */
import { readModel } from "./read-model.js";

interface StandardNames {
  readonly exactWidthTypes: Record<string, number>;
  readonly lengthTypes: readonly string[];
  readonly addressTypes: readonly string[];
  readonly largestMembers: Record<string, Record<string, number>>;
  readonly seedFunctions: readonly string[];
  readonly symbolLookups: readonly string[];
  readonly sizeMacroPatterns: readonly string[];
}

const model = readModel<StandardNames>("standard-names.json");

/** The bits of `uint32_t` and its kin. */
export const exactWidthTypes: ReadonlyMap<string, number> = new Map(Object.entries(model.exactWidthTypes));

/** Typedefs such as `size_t`, which measure objects in memory. */
export const lengthTypes: ReadonlySet<string> = new Set(model.lengthTypes);

/** Typedefs such as `uintptr_t` and `off_t`, which hold a position. */
export const addressTypes: ReadonlySet<string> = new Set(model.addressTypes);

/**
 * The largest value of a member that is never negative, by `tag.member`, such as `tm.tm_hour`. Months and weekdays get
 * one more than C gives them, since firmware often counts them from 1.
 */
export const largestMembers: ReadonlyMap<string, bigint> = new Map(
  Object.entries(model.largestMembers).flatMap(([tag, members]) =>
    Object.entries(members).map(([name, largest]) => [`${tag}.${name}`, BigInt(largest)] as const),
  ),
);

/** Functions such as `srand`, which any value serves. */
export const seedFunctions: ReadonlySet<string> = new Set(model.seedFunctions);

/** Functions such as `dlsym`, whose `void *` the platform guarantees to convert to a function pointer. */
export const symbolLookups: ReadonlySet<string> = new Set(model.symbolLookups);

const sizeMacro = new RegExp(model.sizeMacroPatterns.join("|"));

/** Whether a standard header or the compiler gives a type's size or limits under this name, as with `INT_MAX`. */
export function isSizeMacro(name: string): boolean {
  return sizeMacro.test(name);
}
