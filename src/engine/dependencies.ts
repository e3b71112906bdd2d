/**
 * Which declarations rest on which, told from their tokens alone. A name counts wherever it stands, be it a member's
 * or a local's, so a dependency may be imagined but is never missed.
 */
import { addTo } from "../source/maps.js";
import type { TopLevelItem } from "../syntax/syntax-unit.js";
import { memoised } from "./collections.js";

/** The identifiers in a declaration, and the macros that they came out of. */
export const mentionsOf = memoised((item: TopLevelItem): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const { kind, text, expansion } of item.tokens) {
    if (kind === "identifier") names.add(text);
    if (expansion) names.add(expansion.macro.name);
  }
  return names;
});

/** The declarations that have a say in what each name means. A static assertion has one in all that it names. */
export const declarersIn = memoised((items: readonly TopLevelItem[]): ReadonlyMap<string, readonly TopLevelItem[]> => {
  const declarers = new Map<string, TopLevelItem[]>();
  for (const item of items) {
    for (const name of item.names) addTo(declarers, name, item);
    for (const tag of item.tags) addTo(declarers, tag, item);
  }
  for (const item of items) {
    if (item.form === "staticAssert") for (const name of mentionsOf(item)) declarers.get(name)?.push(item);
  }
  return declarers;
});

/** The names whose meaning may change when this one of `items` does. */
export function namesAffectedBy(item: TopLevelItem, items: readonly TopLevelItem[]): readonly string[] {
  if (item.form !== "staticAssert") return [...item.names, ...item.tags];
  const declarers = declarersIn(items);
  return [...mentionsOf(item)].filter((name) => declarers.has(name));
}

/** Every name that some of `items` lead to, directly or through others, with its declarations. */
export function lookupsFrom(
  roots: readonly TopLevelItem[],
  items: readonly TopLevelItem[],
): Map<string, readonly TopLevelItem[] | undefined> {
  const declarers = declarersIn(items);
  const lookups = new Map<string, readonly TopLevelItem[] | undefined>();
  const reached = new Set(roots);
  for (const item of reached) {
    for (const name of mentionsOf(item)) {
      if (lookups.has(name)) continue;
      const found = declarers.get(name);
      lookups.set(name, found);
      found?.forEach((declarer) => reached.add(declarer));
    }
  }
  return lookups;
}

export function isFunctionItem({ form }: TopLevelItem): boolean {
  return form === "function" || form === "qualifiedFunction";
}
