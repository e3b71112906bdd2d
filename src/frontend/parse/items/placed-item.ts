import type { Token } from "../../preprocess/token.js";
import type { SourceFile } from "../../../files/source-file.js";
import type { DeclaredName, TopLevelItem } from "../syntax-unit.js";
import { type DataAlignment, dataAlignmentOf } from "./data-alignment.js";
import type { PackStack } from "./pack-stack.js";
import type { DeclarationPiece } from "./pieces.js";

/** A declaration in its namespaces, under the `#pragma pack` limits that reach it. */
export class PlacedItem implements TopLevelItem {
  readonly tokens: readonly Token[];
  readonly file: SourceFile;
  readonly names: readonly string[];
  readonly tags: readonly string[];
  readonly declared: readonly DeclaredName[];
  readonly form: TopLevelItem["form"];
  readonly hasContent: boolean;
  private knownIdentifiers: Set<string> | undefined;

  constructor(
    readonly piece: DeclarationPiece,
    readonly namespaces: readonly string[],
    /** The limit at the start, then after each of the piece's pragmas. */
    readonly packBytes: readonly (number | undefined)[],
    /** From a pragma just before its first token. */
    readonly leadingAlignment: DataAlignment | undefined,
  ) {
    this.tokens = piece.tokens;
    this.file = piece.file;
    this.names = piece.names;
    this.tags = piece.tags;
    this.declared = piece.declared;
    this.form = piece.form;
    this.hasContent = piece.tokens.some(({ text }) => text === "{" || text === "=");
  }

  get identifiers(): ReadonlySet<string> {
    if (!this.knownIdentifiers) {
      this.knownIdentifiers = new Set();
      for (const { kind, text } of this.tokens) if (kind === "identifier") this.knownIdentifiers.add(text);
    }
    return this.knownIdentifiers;
  }

  packBytesAt(tokenIndex: number): number | undefined {
    return this.packBytes[this.piece.pragmas.findLastIndex(({ before }) => before <= tokenIndex) + 1];
  }
}

/** What a `#pragma data_alignment` just before the token asks for. */
export function dataAlignmentAt(item: TopLevelItem, tokenIndex: number): DataAlignment | undefined {
  if (!(item instanceof PlacedItem)) return undefined;
  if (tokenIndex === 0) return item.leadingAlignment;
  const pragmas = item.piece.pragmas.filter(({ before }) => before === tokenIndex);
  return pragmas.map(({ text }) => dataAlignmentOf(text)).findLast((alignment) => alignment !== undefined);
}

const maxPlacements = 8;

/** Gives the very same item for the same piece in the same surroundings. Carries out the piece's own pragmas. */
export function place(piece: DeclarationPiece, namespaces: readonly string[], pack: PackStack): PlacedItem {
  const alignment = pack.nextAlignment;
  pack.nextAlignment = undefined;
  // Nearly every piece is placed as it was the last time.
  const latest = piece.pragmas.length === 0 ? piece.placements[0] : undefined;
  const isAlike = (item: PlacedItem): boolean =>
    item.leadingAlignment === alignment && areEqual(item.namespaces, namespaces);
  if (latest && latest.packBytes[0] === pack.bytes && isAlike(latest)) return latest;
  const packBytes = [pack.bytes];
  for (const { text } of piece.pragmas) {
    pack.apply(text);
    packBytes.push(pack.bytes);
  }
  pack.nextAlignment = undefined;
  const known = piece.placements;
  for (const item of known) {
    if (isAlike(item) && areEqual(item.packBytes, packBytes)) return item;
  }
  const item = new PlacedItem(piece, namespaces, packBytes, alignment);
  piece.placements = [item, ...known.slice(0, maxPlacements - 1)];
  return item;
}

function areEqual<T>(left: readonly T[], right: readonly T[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
