/**
 * All that an answer can rest on besides the declarations that its own function names. Each look-up is noted in the
 * [basis](../base/basis.ts) of the work that made it. Where all of them come out the same, so does the answer.
 */
import { Basis, leavesOf, restOn } from "../base/basis.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { WordUse } from "../index/words.js";
import type { ItemSearch } from "./symbols.js";

export type LookupKind =
  /** The files that use `word` so, by the index. */
  | WordUse
  /** The source files that are named as the header at `path` is. */
  | "implementers"
  /** Whether the file at `path` may define `word`, by its outline. */
  | "outline"
  /** That the file at `path` cannot be checked. */
  | "unreadable"
  /** The items of a unit that have to do with `word`. */
  | ItemSearch
  /** The field `word` of the ABI. */
  | "abi"
  /** What the visited declaration's names mean on the unit's other targets. */
  | "other targets"
  /** Anything in the visited unit, its directives included. */
  | "whole unit";

/** Plain data. What a kind does not use is empty. */
export interface Question {
  readonly kind: LookupKind;
  readonly path: string;
  readonly word: string;
}

/** A unit without its trees, which a basis must not keep alive. */
export interface UnitText extends Pick<TypedUnit, "language" | "target"> {
  readonly items: readonly TopLevelItem[];
  /** The repository's files that it read. Empty until another unit is linked to it. */
  files: readonly string[];
}

export class Lookup extends Basis implements Question {
  constructor(
    readonly kind: LookupKind,
    readonly path: string,
    readonly word: string,
    /** For a search of items. */
    readonly unit?: UnitText,
  ) {
    super();
  }
}

const wholeUnit = new Lookup("whole unit", "", "");

const otherTargets = new Lookup("other targets", "", "");

export function restOnOtherTargets(): void {
  restOn(otherTargets);
}

export function restOnWholeUnit(): void {
  restOn(wholeUnit);
}

/** For a rule that looks at declarations which the visited one does not name. */
export function everyItemOf({ items }: TypedUnit): readonly TopLevelItem[] {
  restOnWholeUnit();
  return items;
}

export function lookupsIn(basis: Basis | undefined): readonly Lookup[] {
  // An array that `filter` has made has room to spare, and a huge unit keeps one for each visit.
  return basis ? (leavesOf(basis).slice() as Lookup[]) : none;
}

const none: readonly Lookup[] = [];

export function isWordUse(kind: LookupKind): kind is WordUse {
  return kind === "named" || kind === "declared" || kind === "filled";
}
