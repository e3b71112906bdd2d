/**
 * What a declaration means in its unit, as a digest of content: its tokens, the parts of the ABI that they depend on, and
 * the same of every declaration that its names resolve to. A name that resolves to nothing counts as that. Lines and
 * columns play no part, so a meaning is the same in another commit, process or target wherever the typed trees are alike.
 */
import { memoised, memoize } from "../../base/memoised.js";
import type { SourceFile } from "../../files/source-file.js";
import { dataAlignmentAt } from "../../frontend/parse/items/placed-item.js";
import { type Declarer, type NameIndex, nameIndexOf, positionsOf } from "../../frontend/parse/name-index.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { ArgumentUse, type PpToken, useOf } from "../../frontend/preprocess/pp-token.js";
import type { UnitText } from "../../program/lookups.js";
import { type ItemSearch, itemSearches } from "../../program/symbols.js";
import { ReachDigests } from "./reach-digests.js";
import { digestOfCore, digestOfUses } from "./abi-uses.js";
import { Digest, digestOfText } from "./digests.js";

type Text = Omit<UnitText, "files">;

const digestOfPath = memoised(({ path, isBuiltIn }: SourceFile) => (isBuiltIn ? 0 : digestOfText(path)));

/** Rules also go by the macros that a token came out of, as `NULL` is no `0`, and by the file that spells it. */
export const spellingOf = memoised((item: TopLevelItem): number => {
  const digest = new Digest().add(digestOfPath(item.file)).addText(item.namespaces.join("::"));
  let previous: PpToken | undefined;
  let packBytes: number | undefined;
  (item.tokens as readonly PpToken[]).forEach((token, index) => {
    if (token.file !== previous?.file) digest.add(digestOfPath(token.file));
    if (token.expansion !== previous?.expansion) {
      digest.add(token.expansion instanceof ArgumentUse ? 1 : 2);
      for (let use = useOf(token); use; use = useOf(use.first)) digest.addText(use.macro.name);
    }
    if (packBytes !== (packBytes = item.packBytesAt(index))) digest.add(packBytes ?? 0);
    const alignment = dataAlignmentAt(item, index);
    if (alignment !== undefined) digest.addText(JSON.stringify(alignment));
    digest.addText((previous = token).text);
  });
  return digest.value;
});

const ownDigestsOf = memoised((item: TopLevelItem) =>
  memoize((abi: Text["target"]) => new Digest().add(spellingOf(item)).add(digestOfUses(item, abi)).value),
);

/**
 * What C++ calls with no name in sight: for an operator, a destructor, a loop over a range or a structured binding. Or it
 * declares no name of its own, as a `using namespace` or the definition of a static member.
 */
function isUsedUnnamed({ declared, names }: TopLevelItem): boolean {
  return declared.length === 0 || names.some((name) => /^(operator\b|~|(begin|end|get)$)/.test(name));
}

/** A node is an item, by its position, or a name, by its first declarer. */
type Node = number | Declarer;

export class Meanings {
  /** What the names in another unit's item mean in this one. */
  readonly ofNamesIn = memoize(({ identifiers }: TopLevelItem): number => {
    const digest = new Digest().add(this.ambient);
    for (const name of identifiers) {
      const declarer = this.index.get(name);
      digest.add(declarer ? this.reach.of(declarer) : 0);
    }
    return digest.value;
  });
  private readonly index: NameIndex;
  private readonly reach = new ReachDigests<Node>((node) =>
    typeof node === "number" ? this.describeItem(node) : this.describeName(node),
  );
  private readonly searches = new Map<string, number>();
  private knownAmbient: number | undefined;
  private knownWhole: number | undefined;

  constructor(private readonly unit: Text) {
    this.index = nameIndexOf(unit.items);
  }

  at(position: number): number {
    const { items, target } = this.unit;
    return new Digest().add(this.ambient).add(ownDigestsOf(items[position]!)(target)).add(this.reach.of(position))
      .value;
  }

  /** Of the items that a search finds. In C++ it goes on into the instances of templates, which any item may make. */
  ofSearch(kind: ItemSearch, word: string): number {
    if (this.unit.language.name === "c++" && kind !== "declarers") return this.whole;
    const key = `${kind} ${word}`;
    if (!this.searches.has(key)) this.searches.set(key, this.ofEach(itemSearches[kind](this.unit.items, word)));
    return this.searches.get(key)!;
  }

  /** Where this unit has an item that is spelled like another's. */
  positionOf(item: TopLevelItem): number | undefined {
    const { items } = this.unit;
    const name = item.declared[0]?.name;
    const candidates = name === undefined ? items.keys() : positionsOf(this.index.get(name), () => true);
    for (const position of candidates)
      if (items[position] === item || spellingOf(items[position]!) === spellingOf(item)) return position;
    return undefined;
  }

  /** What has a say in every item. */
  get ambient(): number {
    if (this.knownAmbient !== undefined) return this.knownAmbient;
    const { items, target, language } = this.unit;
    const digest = new Digest().add(digestOfCore(target, language)).addText(JSON.stringify(language));
    if (language.name === "c++")
      items.forEach((item, position) => isUsedUnnamed(item) && digest.add(this.reach.of(position)));
    return (this.knownAmbient = digest.value);
  }

  /** Of every item. */
  get whole(): number {
    const { items, target } = this.unit;
    const add = (digest: Digest, item: TopLevelItem): Digest => digest.add(ownDigestsOf(item)(target));
    return (this.knownWhole ??= items.reduce(add, new Digest().add(this.ambient)).value);
  }

  private ofEach(positions: readonly number[]): number {
    return positions.reduce((digest, position) => digest.add(this.at(position)), new Digest()).value;
  }

  /** A name means what is declared above it, so it counts how many of its declarations are. */
  private describeItem(position: number): { ownDigest: number; successors: Node[] } {
    const item = this.unit.items[position]!;
    const digest = new Digest().add(ownDigestsOf(item)(this.unit.target));
    const successors: Node[] = [];
    for (const name of item.identifiers) {
      const first = this.index.get(name);
      let above = 0;
      for (let declarer = first; declarer && declarer.position < position; declarer = declarer.next) above++;
      digest.add(above);
      if (first) successors.push(first);
    }
    return { ownDigest: digest.value, successors };
  }

  /** A class declares its members too, but is only reached through its own name. */
  private describeName(first: Declarer): { ownDigest: number; successors: Node[] } {
    const successors = positionsOf(first, ({ declared }) => declared.isOrdinary || declared.isTag);
    const digest = new Digest().addText(`${first.kind}`);
    for (const position of successors) digest.add(spellingOf(this.unit.items[position]!));
    return { ownDigest: digest.value, successors };
  }
}

const meaningsByItems = memoised((items: Text["items"], { language }: Text) =>
  memoize((target: Text["target"]) => new Meanings({ items, language, target })),
);

export function meaningsIn(unit: Text): Meanings {
  return meaningsByItems(unit.items, unit)(unit.target);
}
