import { LRUCache } from "lru-cache";
import { memoised } from "../base/memoised.js";
import type { Target } from "./target.js";

/**
 * The part of a target that types, layouts and the analysis go by. The Cortex-M0 and the Cortex-M4 have the same, so
 * what is worked out for one holds for the other. Of the macros it has only `macrosOfLayout`.
 */
export type Abi = Omit<Target, (typeof otherFields)[number]>;

const otherFields = ["name", "description", "unalignedAccess", "strictAliasing", "libraryMacros"] as const;

/** The 64-bit Arm ABI and Apple's have rules of their own for `_BitInt` and for base classes. */
const macrosOfLayout = ["__aarch64__", "__APPLE__"];

const known = new LRUCache<string, Abi>({ max: 200 });

/** The same object for targets that agree. */
export const abiOf = memoised((target: Target): Abi => {
  const macros = Object.fromEntries(Object.entries(target.macros).filter(([name]) => macrosOfLayout.includes(name)));
  const fields = Object.entries(target).filter(([field]) => !otherFields.some((other) => other === field));
  const abi = { ...Object.fromEntries(fields), macros } as Abi;
  const key = JSON.stringify(abi);
  if (!known.has(key)) known.set(key, abi);
  return known.get(key)!;
});
