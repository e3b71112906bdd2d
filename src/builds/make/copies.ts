/** The folders that a Makefile copies or links into its own before it compiles them. */
import { posix } from "node:path";
import { wordsOf } from "../reading.js";
import type { Makefile } from "./makefile.js";

/** Gives a path within such a copy as that of its original, and any other path as it is. */
export function originalsOf({ rules, variables, reading, folder }: Makefile): (path: string) => string {
  const { listing, budget } = reading;
  const originals = new Map<string, string>();
  for (const [target, own] of rules) {
    for (const { value } of own.flatMap(({ recipe }) => recipe)) {
      budget.spend(0.1);
      if (!/^[@-]*(cp|ln) +-/.test(value)) continue;
      const words = wordsOf(variables.with([["@", target]], () => variables.expand(value)));
      const [from = "", to = ".", further] = words.slice(1).filter((word) => !word.startsWith("-"));
      const original = listing.find(folder, from);
      const isCopy = further === undefined && [to, posix.join(to, posix.basename(from))].includes(target);
      if (isCopy && original !== undefined && listing.isFolder(original) && listing.find(folder, target) === undefined)
        originals.set(target, from.replace(/\/$/, ""));
    }
  }
  return (path) => {
    const [first = ""] = path.split("/", 1);
    return (originals.get(first) ?? first) + path.slice(first.length);
  };
}
