/** A tree depends only on its item's text and on which of its names are types, so all items alike in both share it. */
import { LRUCache } from "lru-cache";
import type { Token } from "../preprocessor/token.js";
import type { Dialect } from "./keywords.js";
import { extentOfDeclaration } from "./outline/extent.js";
import { readDeclaration, unparsed } from "./read/declaration.js";
import { Reader } from "./reader.js";
import type { NameKind } from "./scope.js";
import type { Declaration } from "./tree.js";

/** The trees for one text. */
interface Readings {
  readonly dialect: Dialect;
  readonly names: readonly string[];
  /** Newest first. `kinds` goes with `names`. */
  trees: { readonly kinds: readonly (NameKind | undefined)[]; readonly declarations: readonly Declaration[] }[];
}

const maxTreesPerText = 4;
// Counted in characters, of which SQLite has three million.
const byText = new LRUCache<string, Readings>({ maxSize: 4_000_000, sizeCalculation: (_, text) => text.length });
// Spares spelling out an item that the preprocessor has kept.
const byTokens = new WeakMap<readonly Token[], Readings>();

export function treeOf(
  tokens: readonly Token[],
  dialect: Dialect,
  kindOf: (name: string) => NameKind | undefined,
): readonly Declaration[] {
  const readings = readingsOf(tokens, dialect);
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

function readingsOf(tokens: readonly Token[], dialect: Dialect): Readings {
  let readings = byTokens.get(tokens);
  if (readings?.dialect === dialect) return readings;

  const text = `${dialect.key}\n${tokens.map((token) => token.text).join("\n")}`;
  readings = byText.get(text);
  if (!readings) {
    const names = new Set<string>();
    for (const token of tokens) if (token.kind === "identifier") names.add(token.text);
    readings = { dialect, names: [...names], trees: [] };
    byText.set(text, readings);
  }
  byTokens.set(tokens, readings);
  return readings;
}
