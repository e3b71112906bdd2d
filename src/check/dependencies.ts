/**
 * Which declarations rest on which, told from their tokens alone. A name counts wherever it stands, be it a member's
 * or a local's, so a dependency may be imagined but is never missed.
 */
import type { Expansion } from "../frontend/preprocess/token.js";
import { addTo } from "../base/maps.js";
import { memoised } from "../base/memoised.js";
import { type NameIndex, nameIndexOf, positionsOf, type Declarer } from "../frontend/parse/name-index.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";

/** The identifiers in a declaration, and the macros that they came out of. */
export const mentionsOf = memoised((item: TopLevelItem): ReadonlySet<string> => {
  if (!item.tokens.some(({ expansion }) => expansion)) return item.identifiers;
  const names = new Set(item.identifiers);
  let latest: Expansion | undefined;
  for (const { expansion } of item.tokens) {
    if (expansion && expansion !== latest) names.add((latest = expansion).macro.name);
  }
  return names;
});

/** The declarations that have a say in what each name means. A static assertion has one in all that it names. */
export class Declarers {
  private readonly index: NameIndex;
  private readonly assertions = new Map<string, TopLevelItem[]>();

  constructor(private readonly items: readonly TopLevelItem[]) {
    this.index = nameIndexOf(items);
    for (const item of items) {
      if (item.form === "staticAssert") for (const name of mentionsOf(item)) addTo(this.assertions, name, item);
    }
  }

  of(name: string): readonly TopLevelItem[] {
    const found = positionsOf(this.index.get(name), isOwnName).map((position) => this.items[position]!);
    return found.length > 0 ? found.concat(this.assertions.get(name) ?? []) : nobody;
  }

  /** Whether `of` would give these. It makes no list, since every unit asks it of thousands of names. */
  are(name: string, expected: readonly TopLevelItem[]): boolean {
    let count = 0;
    for (let declarer = this.index.get(name); declarer; declarer = declarer.next) {
      if (isOwnName(declarer) && this.items[declarer.position] !== expected[count++]) return false;
    }
    const assertions = count > 0 && this.assertions.size > 0 ? this.assertions.get(name) : undefined;
    if (assertions?.some((assertion) => assertion !== expected[count++])) return false;
    return count === expected.length;
  }
}

const nobody: readonly TopLevelItem[] = [];

function isOwnName({ declared }: Declarer): boolean {
  return declared.isOrdinary || declared.isTag;
}

export const declarersIn = memoised((items: readonly TopLevelItem[]) => new Declarers(items));

/** The names whose meaning may change when this one of `items` does. */
export function namesAffectedBy(item: TopLevelItem, items: readonly TopLevelItem[]): readonly string[] {
  if (item.form !== "staticAssert") return [...item.names, ...item.tags];
  const declarers = declarersIn(items);
  return [...mentionsOf(item)].filter((name) => declarers.of(name).length > 0);
}

const tagKeywords = new Set(["struct", "union", "class", "enum"]);
/** What may follow the tag in a definition: the body, an attribute's brackets, or a base. */
const towardsBody = new Set(["{", "(", "[", ":", "::", "<"]);

/** Whether a record or an enum may be defined in it, at any depth. */
export const mayDefineType = memoised(({ tokens }: TopLevelItem): boolean => {
  let isAfterKeyword = false;
  for (const { kind, text } of tokens) {
    if (isAfterKeyword && towardsBody.has(text)) return true;
    isAfterKeyword = kind === "identifier" && (isAfterKeyword || tagKeywords.has(text));
  }
  return false;
});

export function isFunctionItem({ form }: TopLevelItem): boolean {
  return form === "function" || form === "qualifiedFunction";
}
