/** A tree depends only on its item's text and on which of its names are types, so all items alike in both share it. */
import { LRUCache } from "lru-cache";
import { scaledToMemory } from "../../base/memory.js";
import { isHeaderPath } from "../../files/language.js";
import type { Token } from "../preprocess/token.js";
import type { Dialect } from "./keywords.js";
import { extentOfDeclaration } from "./lookahead/extent.js";
import { readDeclaration, unparsed } from "./read/declaration.js";
import { Reader } from "./reader.js";
import type { NameKind } from "./scope.js";
import type { Declaration } from "./tree.js";
import type { TopLevelItem } from "./syntax-unit.js";

/** The trees for one sequence of tokens, which parses differently as its names are types or not. */
interface Readings {
  readonly dialect: Dialect;
  readonly texts: readonly string[];
  readonly names: readonly string[];
  /** Newest first. `kinds` goes with `names`. */
  trees: { readonly kinds: readonly (NameKind | undefined)[]; readonly declarations: readonly Declaration[] }[];
}

const maxTreesPerText = 4;
const maxTextsPerOutline = 8;
/** The trees of a longer source file would take hundreds of megabytes, so each is dropped once it is typed. */
const longestSharedFile = 500_000;

/** Texts by their length and the first name that they declare. Counted in tokens, whose trees take up to 340 bytes each. */
const byOutline = new LRUCache<string, readonly Readings[]>({
  maxSize: scaledToMemory(1_000_000),
  sizeCalculation: (all) => all.reduce((sum, { texts }) => sum + texts.length, 1),
});
// Spares comparing an item that the preprocessor has kept.
const byTokens = new WeakMap<readonly Token[], Readings>();

export function treeOf(
  item: TopLevelItem,
  dialect: Dialect,
  kindOf: (name: string) => NameKind | undefined,
): readonly Declaration[] {
  const { tokens } = item;
  const isOfHugeSource = item.file.text.length > longestSharedFile && !isHeaderPath(item.file.path);
  const readings = isOfHugeSource ? newReadings(item, dialect) : readingsOf(item, dialect);
  const kinds = readings.names.map(kindOf);
  const known = readings.trees.find((tree) => tree.kinds.every((kind, index) => kind === kinds[index]));
  if (known) return known.declarations;

  const reader = new Reader(tokens, dialect);
  kinds.forEach((kind, index) => kind && reader.scope.declare(readings.names[index]!, kind));
  const declaration = readDeclaration(reader, 0, extentOfDeclaration(reader, 0, tokens.length), "file");
  const declarations = [declaration, ...reader.unreadValues.slice(0, 1).map(unparsed)];
  readings.trees = [{ kinds, declarations }, ...readings.trees.slice(0, maxTreesPerText - 1)];
  return declarations;
}

function readingsOf(item: TopLevelItem, dialect: Dialect): Readings {
  const { tokens } = item;
  let readings = byTokens.get(tokens);
  if (readings?.dialect === dialect) return readings;

  const outline = `${tokens.length} ${item.declared[0]?.name ?? tokens[tokens.length >> 1]?.text}`;
  const alike = byOutline.get(outline) ?? [];
  readings = alike.find((each) => each.dialect === dialect && spell(tokens, each.texts));
  if (!readings) {
    readings = newReadings(item, dialect);
    byOutline.set(outline, [readings, ...alike.slice(0, maxTextsPerOutline - 1)]);
  }
  byTokens.set(tokens, readings);
  return readings;
}

function newReadings({ tokens, identifiers }: TopLevelItem, dialect: Dialect): Readings {
  return { dialect, texts: tokens.map(({ text }) => text), names: [...identifiers], trees: [] };
}

function spell(tokens: readonly Token[], texts: readonly string[]): boolean {
  for (let index = 0; index < tokens.length; index++) if (tokens[index]!.text !== texts[index]) return false;
  return true;
}
