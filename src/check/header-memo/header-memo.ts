import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { type Footprint, Footprints, holdsIn, namesIn } from "./footprint.js";
import { resolutionsIn } from "./resolutions.js";

/** What an item came to where it had one meaning. */
interface Meaning<Value> {
  readonly value: Value;
  readonly footprints: readonly { readonly target: number; readonly footprint: Footprint }[];
}

/** One for the file that implements a header, and a few for the ways in which other headers complete its types. */
const meaningsKept = 12;

/**
 * Lets a header's item be worked on once, and not for each includer. A result is reused only where the item is the very
 * same, and so is all that the work resolved, failed look-ups included. So it never depends on which units came before.
 */
export class HeaderMemo<Value> {
  private readonly footprints = new Footprints();
  private readonly meanings = new Map<string, Map<TopLevelItem, Meaning<Value>[]>>();

  /** `circumstances` is whatever else the work may go by, for each of the units, which are one file on several targets. */
  forUnits(units: readonly TypedUnit[], circumstances: readonly string[]): UnitMemo<Value> {
    const all = circumstances.join("\n");
    const tables = units.map((_, target) => entryOf(this.meanings, `${target} ${all}`, () => new Map()));
    return new UnitMemo(units, tables, this.footprints);
  }
}

/** Of a unit, only what stays when it is typed afresh. */
type Outline = Pick<TypedUnit, "items" | "lookups" | "language">;

export class UnitMemo<Value> {
  private readonly units: readonly Outline[];
  private pending: { target: number; index: number; value: Value }[] = [];

  constructor(
    units: readonly TypedUnit[],
    private readonly tables: readonly Map<TopLevelItem, Meaning<Value>[]>[],
    private readonly footprints: Footprints,
  ) {
    this.units = units.map(({ items, lookups, language }) => ({ items, lookups, language }));
  }

  recall(target: number, index: number): Value | undefined {
    const { items } = this.units[target]!;
    const meanings = this.tables[target]!.get(items[index]!);
    if (!meanings || resolutionsIn(items).positionOf(items[index]!) !== index) return undefined;
    const rank = meanings.findIndex(({ footprints }) =>
      footprints.every(({ target, footprint }) => holdsIn(footprint, this.units[target]!.items)),
    );
    if (rank > 0) meanings.unshift(...meanings.splice(rank, 1));
    return rank < 0 ? undefined : meanings[0]!.value;
  }

  /** It is kept by the next `settle`. */
  note(target: number, index: number, value: Value): void {
    if (!isSourceFile(this.units[target]!.items[index]!.file)) this.pending.push({ target, index, value });
  }

  /** Best called once the noted items have been worked on for every target, as they then share their footprints. */
  settle(): void {
    const known = this.units.map(() => new Map<TopLevelItem, Footprint | undefined>());
    const footprintOn = (target: number, item: TopLevelItem): Footprint | undefined =>
      entryOf(known[target]!, item, () => this.footprints.ofItem(this.units[target]!, item));
    for (const { target, index, value } of this.pending) {
      const item = this.units[target]!.items[index]!;
      const footprints = this.footprintsFor(target, (each) => footprintOn(each, item));
      if (!footprints) continue;
      const meanings = entryOf(this.tables[target]!, item, () => []);
      meanings.unshift({ value, footprints });
      meanings.splice(meaningsKept);
    }
    this.pending = [];
  }

  /** A rule may look up, on another target, any declaration that it has met on its own. */
  private footprintsFor(
    own: number,
    footprintOn: (target: number) => Footprint | undefined,
  ): Meaning<Value>["footprints"] | undefined {
    const ofOwn = footprintOn(own);
    if (!ofOwn) return undefined;
    const all: { target: number; footprint: Footprint }[] = [];
    for (const [target, unit] of this.units.entries()) {
      const footprint = footprintOn(target);
      if (!footprint) return undefined;
      all.push({ target, footprint });
      const others = target === own ? [] : namesBeyond(ofOwn, footprint);
      if (others.length === 0) continue;
      const ofOthers = this.footprints.ofNames(unit, others);
      if (!ofOthers) return undefined;
      all.push({ target, footprint: ofOthers });
    }
    return all;
  }
}

const distinctNamesIn = memoised((footprint: Footprint) => new Set(namesIn(footprint)));

function namesBeyond(footprint: Footprint, other: Footprint): string[] {
  const covered = distinctNamesIn(other);
  return [...distinctNamesIn(footprint)].filter((name) => !covered.has(name));
}
